package ppu

import (
	"strconv"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/ppu/internal/clip"
	"github.com/prometeu-emu/prometeu/ppu/internal/font"
	"github.com/prometeu-emu/prometeu/ppu/internal/overlay"
)

// The overlay's prices.
const (
	overlayPixelsPerCycle = 4
	textPixelsPerCycle    = 3
	cyclesPerRectRow      = 2
	cyclesPerCircleRow    = 8
)

// rectArg reads x, y, width and height, from argument i on.
func rectArg(c *bus.Call, i int) clip.Rect {
	return clip.Rect{X: c.Args[i].Int(), Y: c.Args[i+1].Int(), Width: c.Args[i+2].Int(), Height: c.Args[i+3].Int()}
}

func (p *PPU) drawPixel(c *bus.Call) {
	x, y, color := c.Args[0].Pixel()
	p.overlay.Plot(int64(x), int64(y), color)
}

func (p *PPU) drawLine(c *bus.Call) {
	c.Charge(p.overlay.Line(c.Args[0].Int(), c.Args[1].Int(), c.Args[2].Int(), c.Args[3].Int(), c.Args[4].Color()))
}

func (p *PPU) fillRect(c *bus.Call) { c.Charge(p.fill(rectArg(c, 0), c.Args[4].Color())) }

func (p *PPU) drawRect(c *bus.Call) {
	r, color := rectArg(c, 0), c.Args[4].Color()
	if r.Width <= 0 || r.Height <= 0 {
		return
	}
	top, left := r, r
	top.Height, left.Width = 1, 1
	bottom, right := top, left
	bottom.Y, right.X = clip.Advance(r.Y, r.Height-1), clip.Advance(r.X, r.Width-1)
	c.Charge(p.fill(top, color) + p.fill(bottom, color) + p.fill(left, color) + p.fill(right, color))
}

func (p *PPU) fill(r clip.Rect, color bus.Color) (cycles int) {
	box := r.OnScreen()
	p.overlay.Fill(box, color)
	return cyclesPerRectRow*box.Height() + box.Area()/overlayPixelsPerCycle
}

func (p *PPU) drawCircle(c *bus.Call) { p.circle(c, false) }

func (p *PPU) fillCircle(c *bus.Call) { p.circle(c, true) }

func (p *PPU) circle(c *bus.Call, filled bool) {
	shape := overlay.Circle{X: c.Args[0].Int(), Y: c.Args[1].Int(), Radius: c.Args[2].Int(), Filled: filled}
	rows, area := p.overlay.Circle(shape, c.Args[3].Color())
	c.Charge(cyclesPerCircleRow*rows + area/overlayPixelsPerCycle)
}

func (p *PPU) drawText(c *bus.Call) {
	var digits [len("-9223372036854775808")]byte
	var text []byte
	if c.Args[2].Kind() == bus.KindInt {
		text = strconv.AppendInt(digits[:0], c.Args[2].Int(), 10)
	} else {
		text = c.Bytes(2)
	}
	color := c.Args[3].Color()
	area := font.Write(text, c.Args[0].Int(), c.Args[1].Int(), c.Int(4), func(ink clip.Box) { p.overlay.Fill(ink, color) })
	c.Charge(len(text) + area/textPixelsPerCycle)
}
