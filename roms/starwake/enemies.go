package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
)

// species is what enemies of one kind share.
type species struct {
	look            animation
	radius          float32
	toughness, gems int
	// act steers and fires, once in each frame.
	act func(*enemy)
}

type enemy struct {
	*species
	body
	age, health int
	hurtAt      int // on the clock
}

type bullet struct {
	body
	look *animation
}

var (
	enemies = newPool[enemy](64)
	bullets = newPool[bullet](256)

	wasp    = species{look: craft(waspRow, 2, 3), radius: 7, toughness: 1, gems: 1, act: (*enemy).weave}
	dart    = species{look: craft(dartRow, 2, 2), radius: 7, toughness: 2, gems: 1, act: (*enemy).dive}
	rock    = species{look: craft(rockRow, 8, 9), radius: 11, toughness: 8, gems: 2, act: (*enemy).tumble}
	mine    = species{look: craft(mineRow, 4, 3), radius: 10, toughness: 30, gems: 5, act: (*enemy).bloom}
	gunship = species{look: craft(gunshipRow, 2, 3), radius: 13, toughness: 60, gems: 8, act: (*enemy).strafe}
)

// fullHealth grows with each round, and with a second player.
func (s *species) fullHealth() int {
	if ships[0].joined && ships[1].joined {
		return s.toughness * (round + 2) / 2
	}
	return s.toughness * (round + 1) / 2
}

func (e *enemy) update() bool {
	if e.health <= 0 {
		score += 50 * e.gems
		explode(e.position, e.radius)
		for range e.gems {
			gems.add(gem{body: body{e.position, anyWay(3)}})
		}
		return false
	}
	e.act(e)
	e.age++
	if crash(e.position, e.radius-2) {
		e.hurt(10)
	}
	return e.move(80)
}

func (e *enemy) hurt(damage int) { e.health, e.hurtAt = e.health-damage, clock }

// sway swings from -1 to 1 and back in so many frames.
func sway(age, period int) float32 {
	return float32(math.Cos(2 * math.Pi * float64(age) / float64(period)))
}

func (e *enemy) weave() {
	e.speed = gfx.V(-1.5, 1.3*sway(e.age, 120))
	if e.age == 50 {
		fan(e.position, aim(e.position), 1, 0, 1.3, &redBullet)
	}
}

// dive creeps in, and then throws itself at a ship.
func (e *enemy) dive() {
	switch {
	case e.age < 35:
		e.speed = gfx.V(float32(e.age-35)/11, 0)
	case e.age == 35:
		e.speed = gfx.Polar(3.2, aim(e.position))
	}
}

func (e *enemy) tumble() {
	if e.age == 0 {
		e.speed = gfx.V(-1.3, 0).Add(anyWay(0.5))
	}
}

func (e *enemy) bloom() {
	e.speed = gfx.V(-0.5-max(0, float32(40-e.age)/20), 0)
	if e.age%55 == 30 && e.position.X > 60 {
		ring(e.position, float32(e.age), 16, 0.9, &pinkBullet)
	}
}

// strafe holds its ground for a while, firing in bursts.
func (e *enemy) strafe() {
	e.speed = gfx.V(-max(0, float32(50-e.age)/20, float32(e.age-360)/60), 0.4*sway(e.age, 200))
	if beat := e.age % 80; beat >= 40 && beat < 64 && beat%8 == 0 && e.age < 360 {
		muzzle := e.position.Add(gfx.V(-14, 0))
		fan(muzzle, aim(muzzle), 5, 0.3, 1.4, &redBullet)
	}
}

func aim(from gfx.Vec2) float32 { return nearestShip(from).position.Sub(from).Angle() }

// fan fires bullets that are a gap apart, in radians, on both sides of an angle.
func fan(from gfx.Vec2, angle float32, count int, gap, speed float32, look *animation) {
	speed *= float32(round+4) / 5
	for i := range count {
		bullets.add(bullet{body{from, gfx.Polar(speed, angle+gap*float32(2*i+1-count)/2)}, look})
	}
	spitSound.play(from)
}

func ring(from gfx.Vec2, angle float32, count int, speed float32, look *animation) {
	fan(from, angle, count, 2*math.Pi/float32(count), speed, look)
}

func (b *bullet) update() bool { return b.move(4) && !crash(b.position, 2) }

// cashBullets turns every bullet into a gem.
func cashBullets() {
	for _, b := range bullets.all {
		gems.add(gem{body: b.body, age: 200})
	}
	bullets.clear()
}
