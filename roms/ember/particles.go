package main

import (
	"math"
	"math/rand/v2"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

// effect is a kind of particle, which shrinks through four tiles.
type effect struct {
	tile, frames int
	gravity      float32
}

var (
	dust    = effect{puffTile, 18, -0.01}
	glints  = effect{glintTile, 26, 0.02}
	cinders = effect{cinderTile, 30, -0.015}
	rockets = effect{glintTile, 64, 0.018}
)

type particle struct {
	effect
	position, speed gfx.Vec2
	left            int // frames
}

// The particles are a ring, in which a new one takes the place of the oldest. So none is ever allocated.
var (
	particles [96]particle
	oldest    int
)

func emit(e effect, position, speed gfx.Vec2) {
	particles[oldest] = particle{e, position, speed, e.frames}
	oldest = (oldest + 1) % len(particles)
}

func burst(e effect, center gfx.Vec2, count int, speed float32) {
	turn := rand.Float32()
	for i := range count {
		emit(e, center, gfx.Polar(speed*(0.7+0.3*rand.Float32()), (turn+float32(i))*2*math.Pi/float32(count)))
	}
}

// scatter returns a random offset of up to reach on each axis.
func scatter(reach float32) gfx.Vec2 {
	return gfx.V(2*rand.Float32()-1, 2*rand.Float32()-1).Scale(reach)
}

func updateParticles() {
	for i := range particles {
		if p := &particles[i]; p.left > 0 {
			p.left--
			p.speed = p.speed.Scale(0.95).Add(gfx.V(0, p.gravity))
			p.position = p.position.Add(p.speed)
		}
	}
}

func drawParticles() {
	for i := range particles {
		if p := &particles[i]; p.left > 0 {
			x, y := p.position.Ints()
			camera.draw(gfx.Sprite{Tile: p.tile + 4*(p.frames-p.left)/p.frames, Priority: gfx.Front}, x-tileSize/2, y-tileSize/2)
		}
	}
}

// fireworks go on for as long as a level does.
func fireworks(over *level) {
	for side := 0; world == over; side = 1 - side {
		center := gfx.V(camera.x+40+240*side, camera.y+44).Add(scatter(24))
		burst(rockets, center, 14, 1.9)
		burst(cinders, center, 8, 0.9)
		crackSound.Volume(30).Pan(64 + 128*side).Play()
		sys.Sleep(30 + rand.IntN(30))
	}
}
