package main

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/prometeu-emu/prometeu/sdk/audio"
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/music"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

const (
	logoBank, tableBank, pieceBank = 4, 5, 6 // the slots in cart.toml, after one for each layer
	iceRow, cursorRow, noGem       = 6, 7, 8 // rows of the sheet of pieces, after one for each gem
	flashPose, splinterPose, poses = 4, 5, 8 // its columns
	auroraLayer, snowLayer         = gfx.Layer(1), gfx.Layer(3)
	behindGems                     = gfx.Front - 1
	cellSize                       = 20
)

type splinter struct {
	position, speed gfx.Vec2
	row, age        int
}

var (
	area      = gfx.Rect{X: 80, Y: 10, W: size * cellSize, H: size * cellSize}
	firstHome = gfx.V(area.X+cellSize/2, area.Y+cellSize/2)
	splinters = make([]splinter, 0, 300)
	shake     gfx.Vec2
	bell      = audio.Find("bell").Volume(90)
	swish     = audio.Find("swish").Volume(60)
	pale      = gfx.Style{Color: gfx.Hex(0xc2ecfa), Align: gfx.AlignCenter, Shadow: true}
	gold      = gfx.Style{Color: gfx.Hex(0xffcb47), Align: gfx.AlignCenter, Shadow: true}
	large     = gfx.Style{Color: gold.Color, Align: gfx.AlignCenter, Shadow: true, Scale: 2}
)

func startScenery() {
	for i := range gfx.Layers {
		gfx.Layer(i).SetPicture(gfx.Bank(i))
	}
	music.Play(music.Song{Tempo: 90, Loop: true, Tracks: []music.Track{
		{Instrument: music.Instrument{Sound: bell, Volume: 70}, Notes: "E5:6 D5:2 C5:4 B4:4 | A4:6 C5:2 E5:8 |" +
			"G5:6 E5:2 D5:4 C5:4 | D5:16 | E5:6 G5:2 A5:4 B5:4 | C6:6 B5:2 A5:8 | G5:4 E5:4 C5:4 E5:4 | D5:8 B4:8"},
		{Instrument: music.Instrument{Sound: audio.Find("harp"), Volume: 60}, Notes: "A3 - E4 - A4 - E4 - C5:4 A4:4 |" +
			"F3 - C4 - F4 - C4 - A4:4 F4:4 | C4 - E4 - G4 - E4 - C5:4 G4:4 | G3 - D4 - G4 - D4 - B4:4 G4:4"},
		{Instrument: music.Instrument{Sound: audio.Find("flute").Loop(), Volume: 30, Attack: 8, Release: 20},
			Notes: "A2:14 .:2 | F2:14 .:2 | C3:14 .:2 | G2:14 .:2"},
	}})
}

// explode shows a cell bursting. Each adds to the shake, so a large match hits harder.
func explode(c *cell) {
	shake.Y = min(shake.Y+0.4, 6)
	audio.Find("blast").Volume(int(shake.Y * 16)).PlayOn(10)
	scatter(c.position, c.kind, 7)
	if c.ice {
		scatter(c.position, iceRow, 6)
		audio.Find("shatter").Volume(70).Pitch(0.8 + rand.Float64()/2).Pan(int(c.position.X) - 32).PlayOn(11)
	}
}

func scatter(from gfx.Vec2, row, count int) {
	for range min(count, cap(splinters)-len(splinters)) {
		speed := gfx.Polar(0.5+2*rand.Float32(), 2*math.Pi*rand.Float32())
		splinters = append(splinters, splinter{from, speed, row, rand.IntN(12)})
	}
}

// animate pulls each gem home on a spring, which is all there is to swapping, falling and bouncing.
func animate() {
	for _, s := range spots {
		g := s.cell()
		g.speed = g.speed.Scale(0.62).Add(s.home().Sub(g.position).Scale(0.16)).Clamp(gfx.V(-7, -7), gfx.V(7, 7))
		g.position = g.position.Add(g.speed)
	}
	for i := range splinters {
		s := &splinters[i]
		s.position, s.speed.Y, s.age = s.position.Add(s.speed), s.speed.Y+0.09, s.age+1
	}
	splinters = slices.DeleteFunc(splinters, func(s splinter) bool { return s.age >= 45 })
	shake = shake.Scale(-0.85)
}

// draw rounds to the nearest pixel, so that what has nearly come to rest stays still.
func draw(sprite gfx.Sprite, at gfx.Vec2) { sprite.DrawAt(at.Add(shake).Add(gfx.V(0.5, 0.5))) }

func piece(row, pose, priority int) gfx.Sprite {
	return gfx.Sprite{X: -16, Y: -16, Bank: pieceBank, Tile: row*poses + pose, Priority: priority}
}

func showGame() {
	draw(gfx.Sprite{Bank: tableBank, Columns: 10, Rows: 6, Priority: behindGems}, gfx.Vec2{})
	for _, s := range spots {
		c, pose := s.cell(), 0
		if glint := sys.Frame()/3%100 - s.x - s.y; c.marked {
			pose = flashPose
		} else if glint > 0 && glint < flashPose {
			pose = glint
		}
		if c.ice {
			draw(piece(iceRow, pose, behindGems), s.home())
		}
		draw(piece(c.kind, pose, gfx.Front), c.position)
	}
	if !holding || sys.Frame()%8 < 5 {
		draw(piece(cursorRow, sys.Frame()/20%2, gfx.Front), cursor.home())
	}
	for _, s := range splinters {
		draw(piece(s.row, splinterPose+s.age/15, gfx.Front), s.position)
	}
	drawCounter(37, 21, "LEVEL", level, large)
	drawCounter(37, 53, "MOVES", moves, large)
	drawCounter(283, 26, "SCORE", score, gold)
	drawCounter(283, 55, "BEST", best, gold)
	if paused || message != "" {
		gfx.FillRect(area.X, 70, area.W, 2*cellSize, gfx.Hex(0x140f26))
		large.Text(gfx.Width/2, 83, cmp.Or(message, "PAUSED"))
	}
	endFrame()
}

func drawCounter(x, y int, label string, value int, style gfx.Style) {
	pale.Text(x, y, label)
	style.Number(x, y+11, value)
}

func showTitle() {
	gfx.Sprite{X: 80, Y: 14, Bank: logoBank, Columns: 10, Rows: 3, Priority: gfx.Front}.Draw()
	for kind := range gemKinds {
		draw(piece(kind, 0, gfx.Front), gfx.V(100+24*kind, 76).Add(gfx.Polar(3, float32(sys.Frame())/16+float32(kind))))
	}
	pale.Text(gfx.Width/2, 91, "Line up three to melt the ice\nPress Start, or tap")
	drawCounter(296, 6, "BEST", best, gold)
	endFrame()
}

// endFrame moves the scenery, shows the picture and waits for the next frame.
func endFrame() {
	auroraLayer.Scroll(sys.Frame()/6, 0)
	snowLayer.Scroll(sys.Frame()/4, -sys.Frame()/2)
	gfx.Present()
	sys.EndFrame()
}
