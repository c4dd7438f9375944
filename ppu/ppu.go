// Package ppu is the console's picture chip. It serves the gfx syscalls, and composes tile layers, sprites, fades
// and an overlay into a 320×180 picture. docs/picture.md gives its exact arithmetic.
package ppu

import (
	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/ppu/internal/canvas"
	"github.com/prometeu-emu/prometeu/ppu/internal/overlay"
	"github.com/prometeu-emu/prometeu/ppu/internal/pixels"
)

// Layers counts the four scrolling layers and the HUD.
const Layers = bus.HUDLayer + 1

// PPU is one console's picture chip.
type PPU struct {
	backdrop           bus.Color
	sceneFade, hudFade fade
	banks              [bus.TileSlots]*bank
	layers             [Layers]layer

	// What has been submitted since the last present.
	sprites []sprite
	overlay overlay.Plane

	shown        *Picture
	shownSprites int
	hash         uint64
	hashIsFresh  bool
	// canvas is the back buffer, made by the first present.
	canvas *canvas.Canvas
}

type fade struct {
	level int
	color bus.Color
}

// New returns a PPU with empty banks and layers, showing black.
func New() *PPU { return &PPU{shown: new(Picture)} }

// Attach serves the gfx syscalls.
func (p *PPU) Attach(reg *bus.Registry) {
	reg.Serve("gfx.present@1", p.present)
	reg.Serve("gfx.clear@1", p.setBackdrop)
	reg.Serve("gfx.fade_scene@1", p.sceneFade.set)
	reg.Serve("gfx.fade_hud@1", p.hudFade.set)

	reg.Serve("gfx.sprite@1", p.submitOne)
	reg.Serve("gfx.submit@1", p.submitArray)

	reg.Serve("gfx.bank@1", p.describeBank)
	reg.Serve("gfx.set_color@1", p.setColor)
	reg.Serve("gfx.color@1", p.getColor)
	reg.Serve("gfx.tile_palette@1", p.tilePalette)

	reg.Serve("gfx.layer@1", p.setUpLayer)
	reg.Serve("gfx.map@1", p.loadMap)
	reg.Serve("gfx.layer_size@1", p.layerSize)
	reg.Serve("gfx.show@1", p.showLayer)
	reg.Serve("gfx.scroll@1", p.scrollLayer)
	reg.Serve("gfx.set_cell@1", p.setCell)
	reg.Serve("gfx.cell@1", p.getCell)
	reg.Serve("gfx.fill_cells@1", p.fillCells)

	reg.Serve("gfx.pixel@1", p.drawPixel)
	reg.Serve("gfx.line@1", p.drawLine)
	reg.Serve("gfx.rect@1", p.drawRect)
	reg.Serve("gfx.fill_rect@1", p.fillRect)
	reg.Serve("gfx.circle@1", p.drawCircle)
	reg.Serve("gfx.fill_circle@1", p.fillCircle)
	reg.Serve("gfx.text@1", p.drawText)
}

// Picture returns what is shown. The next present overwrites it, and callers must not.
func (p *PPU) Picture() *Picture { return p.shown }

// Hash returns the picture's hash, which is worked out at most once for each present.
func (p *PPU) Hash() uint64 {
	if !p.hashIsFresh {
		p.hash, p.hashIsFresh = p.shown.hash(), true
	}
	return p.hash
}

func (p *PPU) setBackdrop(c *bus.Call) { p.backdrop = c.Args[0].Color() }

func (f *fade) set(c *bus.Call) { *f = fade{c.Int(0), c.Args[1].Color()} }

func (p *PPU) present(*bus.Call) {
	p.compose()
	p.flip()
	p.shownSprites = len(p.sprites)
	p.sprites = p.sprites[:0]
	p.overlay.Clear()
}

// compose paints back to front. It reads the banks directly, with no cache, so that changing a palette, a bank
// or a whole state leaves no work behind.
func (p *PPU) compose() {
	if p.canvas == nil {
		p.canvas = new(canvas.Canvas)
	}
	p.canvas.Fill(p.backdrop)
	for n := range bus.HUDLayer {
		p.paintSprites(n)
		p.paintLayer(&p.layers[n])
	}
	p.paintSprites(bus.MaxPriority)
	p.canvas.Fade(p.sceneFade.level, p.sceneFade.color)
	p.paintLayer(&p.layers[bus.HUDLayer])
	for y := range bus.ScreenHeight {
		p.overlay.Paint(p.canvas.Row(y), y)
	}
	p.canvas.Fade(p.hudFade.level, p.hudFade.color)
}

// flip shows the canvas. Comparing rows costs what copying them would, and a picture that stands still keeps its hash.
func (p *PPU) flip() {
	y := 0
	for y < bus.ScreenHeight && *(*pixels.Row)(p.shown.row(y)) == *p.canvas.Row(y) {
		y++
	}
	p.hashIsFresh = p.hashIsFresh && y == bus.ScreenHeight
	for ; y < bus.ScreenHeight; y++ {
		copy(p.shown.row(y), p.canvas.Row(y)[:])
	}
}
