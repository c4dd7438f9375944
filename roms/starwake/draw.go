package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

// Sprite priorities. The layers are the nebula, the skyline and the deck.
const (
	skyPriority   = 1
	enemyPriority = 3
)

func startScenery() {
	gfx.Layer(0).SetPicture(nebulaBank)
	gfx.Layer(1).SetPicture(skylineBank)
	gfx.Layer(2).SetPicture(deckBank)
	addHurtPalettes()
}

// drawScenery moves what is nearer faster, and shakes it more.
func drawScenery() {
	for layer, speed := range [...]float32{0.12, 0.7, 2} {
		gfx.Layer(layer).Scroll(gfx.V(float32(clock)*speed, 0).Sub(shake.Scale(speed / 2)).Ints())
	}
	gfx.Sprite{X: gfx.Width - (clock/5+200)%640, Y: 14, Bank: planetBank, Columns: 7, Rows: 4, Priority: skyPriority}.Draw()
	for i := range 16 {
		streak.draw(i, gfx.V(gfx.Width+8-(i*i*29+clock*(5-i%2*2))%400, i*67%160), skyPriority)
	}
}

// drawField draws what matters most first. Past gfx.MaxSprites the console refuses more, and then only sparks and
// gems go missing. Priorities keep the bullets on top all the same.
func drawField() {
	drawScenery()
	for i := range ships {
		ships[i].draw()
	}
	for _, b := range bullets.all {
		b.look.draw(clock, b.position, gfx.Front)
	}
	drawHUD()
	if royal.visible {
		drawQueen()
	}
	for i := range enemies.all {
		enemies.all[i].draw()
	}
	for _, s := range shots.all {
		shotLooks[s.pad].draw(0, s.position, enemyPriority)
	}
	for _, g := range gems.all {
		gemLook.draw(g.age, g.position, enemyPriority)
	}
	drawEffects()
}

func (s *ship) draw() {
	if !s.flying() {
		return
	}
	_, lean := s.pad.Direction()
	flameLooks[s.pad].draw(clock, s.position.Add(gfx.V(-17, 0)), gfx.Front)
	shipLooks[s.pad].draw(1+lean, s.position.Add(gfx.V(-2, 0)), gfx.Front)
	if x, y := s.position.Ints(); s.shield > 40 || s.shield%4 > 1 {
		gfx.StrokeCircle(x-3, y, 15+clock/4%2, playerColors[s.pad])
	}
}

func (e *enemy) draw() {
	if e.species == &queen {
		drawHealthBar(e.health, e.fullHealth())
		return
	}
	sprite := e.look.sprite(e.age/e.look.pace%e.look.frames, enemyPriority)
	sprite.Palette = e.palette()
	sprite.DrawAt(e.position.Add(shake))
}

func (e *enemy) palette() int {
	if clock-e.hurtAt < 2 {
		return hurtPalette
	}
	return 0
}

func drawEffects() {
	for _, p := range particles.all {
		if p.age >= 0 {
			p.look.draw(p.age, p.position, enemyPriority)
		}
	}
	for _, h := range halos.all {
		x, y := h.center.Ints()
		color := gfx.White.Mix(playerColors[0], int(300*h.radius/h.reach))
		gfx.StrokeCircle(x, y, int(h.radius), color)
		gfx.StrokeCircle(x, y, int(h.radius*0.97), color)
	}
}

func drawGame() {
	drawField()
	drawBanner()
	if allLost() {
		gfx.FadeScene(18, night)
	} else {
		gfx.FadeScene(flash, gfx.White)
	}
	endFrame()
}

func endFrame() {
	gfx.Present()
	sys.EndFrame()
}
