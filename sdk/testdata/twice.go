package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

func show() {
	gfx.Present()
	sys.EndFrame()
}

func main() {
	const red, bank = gfx.Color(0xF800), gfx.Bank(0)
	sprites := []gfx.Sprite{{X: 5, Y: 6, Tile: 2}, {X: 50, Y: 9, Tile: 6, Columns: 3, Rows: 2, Flip: gfx.FlipX}}
	show()

	gfx.Submit(sprites)
	show()
	bank.Draw(2, 5, 6)
	sprites[1].Draw()
	show()

	gfx.Sprite{X: -8, Tile: 1, Flip: gfx.Rotate90}.DrawAt(gfx.V(24.5, 32))
	show()
	gfx.Layer(1).Reset(bank, 40, 40)
	gfx.Layer(1).SetCell(2, 2, gfx.Cell{Tile: 1, Flip: gfx.Rotate90})
	gfx.Layer(1).Scroll(16, 0)
	show()
	gfx.Layer(1).SetVisible(false)

	gfx.Style{Color: red, Align: gfx.AlignCenter, Shadow: true, ShadowColor: gfx.White}.Text(100, 10, "été\nx")
	show()
	gfx.Text(92, 11, "été\n x", gfx.White)
	gfx.Text(91, 10, "été\n x", red)
	show()

	gfx.Style{Color: red, Align: gfx.AlignRight}.Number(100, 10, -120)
	show()
	gfx.Number(76, 10, -120, red)
	show()

	gfx.StrokeRect(3, 4, 5, 2, red)
	show()
	gfx.FillRect(3, 4, 5, 1, red)
	gfx.Line(3, 5, 5, 5, red)
	gfx.Plot(6, 5, red)
	gfx.Pixel{X: 7, Y: 5, Color: red}.Draw()
	show()

	gfx.FillCircle(30, 30, 9, red)
	show()
	gfx.StrokeCircle(30, 30, 9, red)
	gfx.FillCircle(30, 30, 9, red)
	show()

	gfx.Clear(red)
	gfx.Plot(0, 0, gfx.White)
	show()
	gfx.Clear(gfx.Black)
	gfx.FadeScene(99, red)
	gfx.Plot(0, 0, gfx.White)
	show()

	gfx.FillRect(0, 0, gfx.Width, gfx.Height, gfx.White)
	show()
	gfx.Plot(0, 0, red)
	gfx.FadeAll(gfx.MaxFade, gfx.White)
	show()
}
