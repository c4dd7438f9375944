package main

import (
	"math"
	"math/rand/v2"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
)

// particle plays its animation once.
type particle struct {
	body
	look *animation
	age  int // below 0 while it waits to appear
}

// halo is a circle that grows to its reach.
type halo struct {
	center        gfx.Vec2
	radius, reach float32
}

var (
	particles = newPool[particle](300)
	halos     = newPool[halo](16)

	// shake moves the whole scene, and quake is how far it may.
	shake gfx.Vec2
	quake float32
	// flash is the level of a fade to white.
	flash int

	banner       string
	bannerFrames int
)

// anyWay returns a random vector that is no longer than the limit.
func anyWay(limit float32) gfx.Vec2 {
	return gfx.Polar(limit*(0.2+0.8*rand.Float32()), 2*math.Pi*rand.Float32())
}

func spray(from gfx.Vec2, count int, speed float32) {
	for range count {
		particles.add(particle{body{from, anyWay(speed)}, &spark, rand.IntN(8)})
	}
}

func puff(at gfx.Vec2) { particles.add(particle{body{at, anyWay(1)}, &smallFire, -rand.IntN(10)}) }

// explode suits the fire, shake and sound to the radius of what blew up.
func explode(at gfx.Vec2, radius float32) {
	particles.add(particle{body{position: at}, &largeFire, 0})
	for range int(radius) - 6 {
		puff(at.Add(anyWay(radius * 1.4)))
	}
	spray(at, int(radius*1.5), 2+radius/5)
	quake = max(quake, radius/3-1.5)
	if radius < 10 {
		popSound.playAt(at, 1.3+rand.Float64()/2)
	} else {
		blastSound.playAt(at, float64(11/radius))
	}
}

func ripple(at gfx.Vec2, reach float32) { halos.add(halo{center: at, reach: reach}) }

func shockwave(at gfx.Vec2) {
	ripple(at, 160)
	ripple(at, 260)
	ripple(at, 380)
	flash, quake = 20, 7
	blastSound.playAt(at, 0.4)
}

func announce(text string) { banner, bannerFrames = text, 150 }

func updateEffects() {
	particles.update((*particle).update)
	halos.update((*halo).update)
	quake *= 0.9
	if shake = (gfx.Vec2{}); quake > 0.6 {
		shake = anyWay(quake)
	}
	flash, bannerFrames = max(flash-1, 0), max(bannerFrames-1, 0)
}

func (p *particle) update() bool {
	p.age++
	p.speed = p.speed.Lerp(gfx.V(-0.5, 0), 0.06)
	return p.move(16) && p.age < p.look.frames*p.look.pace
}

func (h *halo) update() bool {
	h.radius += (h.reach - h.radius) * 0.09
	return h.radius < 0.9*h.reach
}
