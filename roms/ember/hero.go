package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/input"
)

// How the hero feels, in pixels and frames. A full jump clears three tiles up, or four across.
const (
	runSpeed   = 1.8
	groundGrip = 0.24
	airGrip    = 0.16

	jumpSpeed    = 4.8
	floatGravity = 0.21 // on the way up, while the button is held
	gravity      = 0.36
	cutGravity   = 0.7 // on the way up, once it is let go
	maxFall      = 4.6

	coyoteFrames = 6 // a jump still works this long after leaving an edge
	bufferFrames = 7 // and this long before landing
	cornerPixels = 4 // a head slips past a corner that it clips by this much

	jumpButtons = input.A | input.B
)

type mood int

const (
	waiting mood = iota
	playing
	snuffed
	cheering
)

var hero player

type player struct {
	body
	mood   mood
	thrown bool // by a spring, so letting go does not cut the flight short
	// These count down.
	coyote, buffer, squash, shield int
}

func (p *player) appear(feet gfx.Vec2) {
	*p = player{body: body{facing: 1}}
	p.standAt(feet, 8, 15)
	camera.jump()
}

func (p *player) update() {
	if p.mood == snuffed {
		return
	}
	var held, pressed input.Button
	if p.mood == playing {
		held, pressed, _ = input.Pad(0).Buttons()
	}
	p.squash, p.shield = max(p.squash-1, 0), max(p.shield-1, 0)
	p.run(held)
	p.jump(held, pressed)
	p.fall(held)
	if world.age%7 == 0 {
		emit(cinders, p.feet().Add(gfx.V(0, -17)).Add(scatter(3)), gfx.V(0, -0.3))
	}
	// Spikes fill only the lower half of their tile, so the test is well above the feet.
	belly := gfx.Rect{X: p.box.X + 3, Y: p.box.Y + 6, W: 2, H: 1}
	if world.has(world.hurts, belly) || belly.Y > world.height-seaDepth {
		p.snuff()
	}
}

func (p *player) run(held input.Button) {
	dx, _ := held.Direction()
	grip := float32(airGrip)
	if p.grounded() {
		grip = groundGrip
		if float32(dx)*p.speed.X < -1 {
			emit(dust, p.feet(), gfx.V(p.speed.X/3, -0.3))
		}
	}
	p.speed.X = approach(p.speed.X, float32(dx)*runSpeed, grip)
	if dx != 0 {
		p.facing = dx
	}
}

func (p *player) jump(held, pressed input.Button) {
	p.coyote, p.buffer = max(p.coyote-1, 0), max(p.buffer-1, 0)
	if p.grounded() {
		p.coyote, p.thrown = coyoteFrames+1, false
	}
	if pressed&jumpButtons != 0 {
		p.buffer = bufferFrames + 1
	}
	switch soles := solesOf(p.box); {
	case p.buffer == 0 || p.coyote == 0:
	case held&input.Down != 0 && world.has(world.ledge, soles) && !world.blocks(soles):
		p.box.Y++
		p.launch(0)
	default:
		p.launch(jumpSpeed)
		p.kickUpDust()
		jumpSound.Play()
	}
}

func (p *player) launch(speed float32) { p.speed.Y, p.coyote, p.buffer = -speed, 0, 0 }

func (p *player) fall(held input.Button) {
	pull := float32(gravity)
	if floating := held&jumpButtons != 0 || p.thrown; floating && p.speed.Y < 1 {
		pull = floatGravity
	} else if p.speed.Y < 0 {
		pull = cutGravity
	}
	p.speed.Y = min(p.speed.Y+pull, maxFall)
	p.slipPastCorner()
	impact := p.speed.Y
	if p.move(); impact > 2 && p.grounded() {
		p.squash = 6
		p.kickUpDust()
		landSound.Play()
	}
}

func (p *player) slipPastCorner() {
	above := p.box.Move(0, int(p.speed.Y)-1)
	if p.speed.Y >= 0 || !world.blocks(above) {
		return
	}
	for dx := -cornerPixels; dx <= cornerPixels; dx++ {
		if !world.blocks(above.Move(dx, 0)) {
			p.shift(dx, 0)
			return
		}
	}
}

func (p *player) kickUpDust() {
	emit(dust, p.feet(), gfx.V(-0.6, -0.15))
	emit(dust, p.feet(), gfx.V(0.6, -0.15))
}

// snuff puts the hero out, until the main loop starts again from the last torch.
func (p *player) snuff() {
	if p.mood != playing {
		return
	}
	p.mood = snuffed
	trip.falls++
	burst(cinders, p.box.Center(), 14, 2.4)
	burst(dust, p.box.Center(), 8, 1)
	camera.shake = 12
	fizzleSound.Play()
}

func (p *player) draw() {
	if p.mood == snuffed || p.shield%8 >= 6 {
		return
	}
	pose, nod := p.pose()
	face := faceTile
	if p.mood == cheering {
		face = happyFaceTile
	} else if world.age%200 > 192 {
		face = blinkFaceTile
	}
	camera.drawStanding(gfx.Sprite{Tile: pose, Flip: p.flip()}, p.feet())
	camera.drawStanding(gfx.Sprite{Tile: face + cycle(4, 6), Flip: p.flip(), Y: nod - 6}, p.feet())
}

// pose returns the body's tile, and how far the head sinks into it.
func (p *player) pose() (tile, nod int) {
	switch {
	case p.speed.Y < 0:
		return riseTile, -1
	case !p.grounded():
		return dropTile, 0
	case p.squash > 0:
		return standTile, (p.squash + 1) / 2
	case p.speed.X != 0:
		return runTile + cycle(4, 5), cycle(2, 5)
	case p.mood == cheering:
		return cheerTile, cycle(2, 12)
	}
	return standTile, cycle(2, 32)
}
