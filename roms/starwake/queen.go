package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
)

const armLinks = 9

var queen = species{radius: 30, toughness: 1500, gems: 60, act: (*enemy).reign}

// royal is the part of the queen that outlasts her place among the enemies.
var royal struct {
	visible    bool
	eyePalette int
	position   gfx.Vec2
	arms       [2][armLinks]gfx.Vec2
}

// reign glides in, and then changes its attack with each third of its health.
func (e *enemy) reign() {
	e.speed = gfx.V(250, 92+26*sway(e.age, 420)).Sub(e.position).Scale(0.02)
	royal.visible, royal.position, royal.eyePalette = true, e.position, e.palette()
	waveArms(e.age)
	if e.age < 150 {
		e.health = e.fullHealth()
		if e.age%45 == 0 {
			sirenSound.play(e.position)
		}
		return
	}
	switch 3 * e.health / (e.fullHealth() + 1) {
	case 2:
		e.volleys()
	case 1:
		e.spiral()
	default:
		e.frenzy()
	}
}

func (e *enemy) volleys() {
	if e.age%45 == 0 {
		ring(e.position, float32(e.age), 36, 1, &pinkBullet)
	}
	if e.age%90 < 30 && e.age%10 == 0 {
		fireArms(3)
	}
}

func (e *enemy) spiral() {
	if e.age%5 == 0 {
		ring(e.position, float32(e.age)/47, 7, 1.1, &pinkBullet)
	}
	if e.age%200 < 60 && e.age%12 == 0 {
		wasp.spawn(30)
		wasp.spawn(150)
	}
}

// frenzy weaves two spirals that turn against each other.
func (e *enemy) frenzy() {
	if e.age%9 == 0 {
		ring(e.position, float32(e.age)/70, 7, 1, &pinkBullet)
		ring(e.position, -float32(e.age)/70, 7, 1, &redBullet)
		puff(e.position.Add(anyWay(45)))
	}
	if e.age%100 == 0 {
		fireArms(1)
	}
}

func fireArms(count int) {
	for _, arm := range &royal.arms {
		claw := arm[armLinks-1]
		fan(claw, aim(claw), count, 0.25, 1.7, &redBullet)
	}
}

// waveArms bends each link a little later than the last, so that a wave runs down the arm.
func waveArms(age int) {
	for i := range royal.arms {
		side := float32(2*i - 1)
		at := royal.position.Add(gfx.V(-6, 44*side))
		for link := range armLinks {
			bend := 0.9 - 0.14*float32(link) + 0.5*sway(age-12*link, 170)
			at = at.Add(gfx.Polar(8, math.Pi-side*bend))
			royal.arms[i][link] = at
		}
	}
}

func drawQueen() {
	for _, arm := range &royal.arms {
		for _, link := range arm[:armLinks-1] {
			queenParts.draw(linkFrame, link, enemyPriority)
		}
		queenParts.draw(clawFrame, arm[armLinks-1], enemyPriority)
	}
	at := royal.position
	hull := gfx.Sprite{X: -64, Y: -64, Bank: bossBank, Columns: 8, Rows: 8, Priority: enemyPriority}
	hull.DrawAt(at.Add(shake))
	eye := queenParts.sprite(eyeFrame, enemyPriority)
	eye.Palette = royal.eyePalette // she is hit so often that flashing all of her would be a strobe
	eye.DrawAt(at.Add(shake))
	queenParts.draw(irisFrame, at.Add(gfx.Polar(5, aim(at))), enemyPriority)
}

// wreckQueen runs the frames of her end.
func wreckQueen() {
	for range 24 {
		cashBullets()
		explode(royal.position.Add(anyWay(60)), 13)
		royal.position.Y += 0.5
		waveArms(4 * clock)
		wait(5)
	}
	for range 10 {
		explode(royal.position.Add(anyWay(55)), 16)
	}
	shockwave(royal.position)
	royal.visible, flash = false, 40
	wait(50)
}
