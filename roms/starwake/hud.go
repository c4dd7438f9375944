package main

import "github.com/prometeu-emu/prometeu/sdk/gfx"

var (
	night, slate    = gfx.Hex(0x140f26), gfx.Hex(0x41456e)
	steel, mist     = gfx.Hex(0x6f7ba3), gfx.Hex(0xaebbd6)
	gold, red, lime = gfx.Hex(0xffcb47), gfx.Hex(0xd43a47), gfx.Hex(0xb5e061)
	playerColors    = [2]gfx.Color{gfx.Hex(0x69b8f5), gold}
	invitations     = [2]string{"1P press A", "2P press A"}

	plain    = gfx.Style{Color: mist, Align: gfx.AlignCenter, Shadow: true, ShadowColor: night}
	bright   = gfx.Style{Color: gfx.White, Align: gfx.AlignCenter, Shadow: true, ShadowColor: night}
	headline = gfx.Style{Color: gold, Align: gfx.AlignCenter, Shadow: true, ShadowColor: gfx.Hex(0x7d2345), Scale: 2}
)

func drawHUD() {
	gfx.Sprite{Bank: panelBank, Columns: 20, Priority: gfx.Front}.Draw()
	gfx.Text(87, 4, "ROUND", steel)
	gfx.Number(120, 4, round, mist)
	bright.Number(gfx.Width/2, 4, score)
	gfx.Text(186, 4, "HI", steel)
	gfx.Number(201, 4, max(best, score), mist)
	ships[0].drawPanel(6)
	ships[1].drawPanel(gfx.Width - 72)
}

// drawPanel shows the lives and bombs, over a bar for the power of the guns.
func (s *ship) drawPanel(x int) {
	if !s.inGame() {
		if !s.joined && !allLost() && clock%90 < 60 {
			plain.Text(x+33, 4, invitations[s.pad])
		}
		return
	}
	for i := range s.lives {
		lifeLooks[s.pad].sprite(0, gfx.Front).DrawAt(gfx.V(x+4+10*i, 6))
	}
	for i := range s.bombs {
		bombLook.sprite(0, gfx.Front).DrawAt(gfx.V(x+63-8*i, 5))
	}
	drawBar(gfx.Rect{X: x, Y: 11, W: 66, H: 2}, s.charge, maxCharge, lime)
}

func drawHealthBar(health, full int) {
	drawBar(gfx.Rect{X: 100, Y: 18, W: 120, H: 3}, health, full, red)
}

func drawBar(box gfx.Rect, value, full int, color gfx.Color) {
	gfx.FillRect(box.X-1, box.Y-1, box.W+2, box.H+2, night)
	gfx.FillRect(box.X, box.Y, box.W, box.H, slate)
	gfx.FillRect(box.X, box.Y, box.W*value/full, box.H, color)
}

// drawBanner slides the text in from the right, holds it, and slides it out to the left.
func drawBanner() {
	if bannerFrames == 0 {
		return
	}
	in, out := max(bannerFrames-130, 0), max(20-bannerFrames, 0)
	slide, half := in*in-out*out, headline.Width(banner)/2+8
	headline.Text(gfx.Width/2+slide, 44, banner)
	gfx.FillRect(gfx.Width/2-slide-half, 63, 2*half, 1, gold)
}

func drawTitle() {
	drawScenery()
	gfx.Sprite{X: 32, Y: 22, Bank: logoBank, Columns: 16, Rows: 3, Priority: gfx.Front}.Draw()
	for i := range ships {
		at := gfx.V(72+40*i, 88+14*i).Add(gfx.V(9*sway(clock+90*i, 310), 6*sway(clock+60*i, 170)))
		flameLooks[i].draw(clock, at.Add(gfx.V(-15, 0)), gfx.Front)
		shipLooks[i].draw(1, at, gfx.Front)
	}
	if clock%60 < 45 {
		bright.Text(gfx.Width/2, 122, "Press Start")
	}
	gfx.FillRect(0, 166, gfx.Width, 14, night)
	plain.Text(gfx.Width/2, 169, "A fires   B bombs   Pad 2 joins at any time")
	gfx.Text(6, 4, "HI", mist)
	gfx.Number(21, 4, best, gold)
	gfx.FadeScene(0, gfx.White)
	endFrame()
}
