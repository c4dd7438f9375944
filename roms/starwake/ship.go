package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/input"
)

const (
	shipSpeed = 1.9
	// Only the cockpit can be hit, which makes a screen full of bullets fair.
	shipRadius = 2

	gemsPerGun, maxGuns = 30, 5
	maxCharge           = (maxGuns - 2) * gemsPerGun
	bombsPerLife        = 2
)

type ship struct {
	body
	pad          input.Pad
	joined       bool
	lives, bombs int
	charge       int // the gems that power its guns
	// These count frames down.
	reload, shield, away int
}

type shot struct {
	body
	pad input.Pad
}

type gem struct {
	body
	age int
}

var (
	ships [2]ship
	shots = newPool[shot](96)
	gems  = newPool[gem](256)
)

func (s *ship) inGame() bool { return s.lives > 0 }
func (s *ship) flying() bool { return s.inGame() && s.away == 0 }

func allLost() bool { return !ships[0].inGame() && !ships[1].inGame() }

// join lets a player in, at any time but only once, and reports whether it just did.
func (s *ship) join() bool {
	if s.joined || !s.pad.Pressed(input.A|input.Start) {
		return false
	}
	println("player", s.pad+1, "joins")
	s.joined, s.lives = true, 4
	s.launch()
	return true
}

func (s *ship) launch() {
	s.position = gfx.V(40, 70+40*int(s.pad))
	s.shield, s.bombs = 150, bombsPerLife
	ripple(s.position, 30)
	powerSound.play(s.position)
}

func (s *ship) update() {
	switch {
	case !s.inGame():
		if !allLost() {
			s.join()
		}
	case s.away > 0:
		if s.away--; s.away == 0 {
			s.launch()
		}
	default:
		s.fly()
	}
}

func (s *ship) fly() {
	s.speed = gfx.V(s.pad.Direction()).Unit().Scale(shipSpeed)
	s.position = s.position.Add(s.speed).Clamp(gfx.V(12, 20), gfx.V(gfx.Width-12, gfx.Height-10))
	s.reload, s.shield = max(s.reload-1, 0), max(s.shield-1, 0)
	if s.pad.Held(input.A) && s.reload == 0 {
		s.fire()
	}
	if s.pad.Pressed(input.B) && s.bombs > 0 {
		s.bomb()
	}
}

func (s *ship) fire() {
	guns := 2 + s.charge/gemsPerGun
	for gun := range guns {
		side := float32(2*gun+1-guns) / 2
		shots.add(shot{body{s.position.Add(gfx.V(10, 5*side)), gfx.V(7, side*float32(guns-2)/6)}, s.pad})
	}
	s.reload = 7
	laserSound.play(s.position)
}

func (s *ship) bomb() {
	s.bombs--
	s.shield = 60
	for i := range enemies.all {
		enemies.all[i].hurt(20)
	}
	cashBullets()
	shockwave(s.position)
}

// crash reports whether something of that radius has just wrecked a ship.
func crash(at gfx.Vec2, radius float32) bool {
	for i := range ships {
		if s := &ships[i]; s.position.Dist(at) < radius+shipRadius && s.flying() && s.shield == 0 {
			s.lives, s.away, s.charge = s.lives-1, 60, max(s.charge-gemsPerGun, 0)
			explode(s.position, 24)
			ripple(s.position, 70)
			return true
		}
	}
	return false
}

// nearestShip returns one that is not flying only if neither is.
func nearestShip(to gfx.Vec2) *ship {
	first, second := &ships[0], &ships[1]
	if second.flying() && (!first.flying() || second.position.Dist(to) < first.position.Dist(to)) {
		return second
	}
	return first
}

func (s *shot) update() bool {
	for i := range enemies.all {
		if e := &enemies.all[i]; e.position.Dist(s.position) < e.radius+3 && e.health > 0 {
			e.hurt(1)
			spray(s.position, 1, 2)
			hitSound.play(s.position)
			return false
		}
	}
	return s.move(0)
}

// update lets a gem drift, until a ship is near enough to pull it in.
func (g *gem) update() bool {
	g.age++
	s, course := nearestShip(g.position), gfx.V(-1.2, 0)
	if way := s.position.Sub(g.position); s.flying() && way.Len() < 10 {
		s.collect()
		return false
	} else if s.flying() && way.Len() < float32(30+g.age/2) {
		course = way.Unit().Scale(6)
	}
	g.speed = g.speed.Lerp(course, 0.1)
	return g.move(8)
}

func (s *ship) collect() {
	score += 10
	gemSound.playAt(s.position, chime[score/10%len(chime)])
	if s.charge == maxCharge {
		return
	}
	if s.charge++; s.charge%gemsPerGun == 0 {
		ripple(s.position, 30)
		powerSound.play(s.position)
	}
}
