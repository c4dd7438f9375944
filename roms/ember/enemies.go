package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
)

const bounceSpeed = 4.4

func beetle(a *actor) {
	a.become(beetleTile, 12, 10)
	a.onTouch = stompOrSting
	patrol(a, 0.45)
	flatten(a, beetleTile+2)
}

func urchin(a *actor) {
	a.become(urchinTile, 10, 9)
	a.onTouch = sting
	patrol(a, 0.65)
}

// patrol walks to and fro between walls, edges and spikes.
func patrol(a *actor, speed float32) {
	tile := a.sprite.Tile
	for a.next() {
		if !safeAhead(a, a.box.W) {
			a.facing = -a.facing
		}
		a.speed.X = speed * float32(a.facing)
		a.move()
		a.sprite.Tile, a.sprite.Flip = tile+cycle(2, 9), a.flip()
	}
}

func safeAhead(a *actor, distance int) bool {
	ahead := a.box.Move(a.facing*distance, 0)
	return world.bears(ahead) && !world.blocks(a.box.Move(a.facing, 0)) && !world.has(world.hurts, ahead)
}

// frog sits, crouches and leaps at the hero.
func frog(a *actor) {
	a.become(frogTile, 12, 9)
	a.onTouch = stompOrSting
	for a.wait(50) {
		a.faceHero()
		a.sprite.Tile = frogTile + 1
		a.wait(20)
		a.sprite.Tile, a.speed = frogTile+2, gfx.V(0, -3.8)
		if safeAhead(a, 48) {
			a.speed.X = float32(a.facing)
		}
		for !a.grounded() && a.next() {
			a.speed.Y += 0.2
			a.move()
		}
		a.sprite.Tile = frogTile
	}
	flatten(a, frogTile+3)
}

// bat sleeps until the hero comes near, swoops to the other side, and later swoops back.
func bat(a *actor) {
	const width, depth, frames = 80, 64, 110
	a.become(batTile, 10, 8)
	a.box.Y -= 5
	a.onTouch = stompOrSting
	roost := a.feet()
	for a.await(heroBelow) {
		squeakSound.Play()
		a.tremble(16)
		a.faceHero()
		for t := 0; t <= 2*frames && a.next(); t++ {
			angle := math.Pi * float64(t) / frames
			swoop := gfx.V(float64(a.facing)*width*(1-math.Cos(angle))/2, depth*math.Abs(math.Sin(angle)))
			a.standAt(roost.Add(swoop), a.box.W, a.box.H)
			a.sprite.Tile = batTile + 1 + cycle(3, 4)
		}
		a.sprite.Tile = batTile
		a.wait(60)
	}
	flatten(a, batTile+4)
}

func heroBelow(a *actor) bool { return hero.box.Y > a.box.Y && abs(hero.box.X-a.box.X) < 84 }

// icicle drops on whoever passes under it, and grows again.
func icicle(a *actor) {
	a.become(icicleTile, 4, tileSize)
	a.onTouch = sting
	ceiling := a.box
	for a.await(heroUnderneath) {
		a.tremble(18)
		for !a.grounded() && a.box.Y < world.height && a.next() {
			a.speed.Y += 0.2
			a.move()
		}
		if a.alive() {
			burst(dust, a.feet(), 6, 1.2)
			crackSound.Pitch(2).Play()
		}
		a.box, a.speed, a.hidden = ceiling, gfx.Vec2{}, true
		a.wait(150)
		a.hidden = false
	}
}

func heroUnderneath(a *actor) bool { return hero.box.Y > a.box.Y && abs(hero.box.X-a.box.X) < 30 }

func sting(a *actor) {
	if !a.hidden && hero.shield == 0 {
		hero.snuff()
	}
}

// stompOrSting favours the player: any touch counts as a stomp if the hero is falling, or mostly above.
func stompOrSting(a *actor) {
	if hero.speed.Y <= 0 && hero.feet().Y > a.box.Center().Y {
		sting(a)
		return
	}
	a.gone = true
	hero.launch(bounceSpeed)
	burst(glints, a.box.Center(), 6, 1.6)
	camera.shake = 5
	stompSound.Play()
}

// flatten is the end of an enemy that was stomped on.
func flatten(a *actor, tile int) {
	a.gone, a.onTouch, a.sprite.Tile = false, nil, tile
	if a.wait(24) {
		burst(dust, a.feet(), 5, 0.7)
	}
	a.gone = true
}
