package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
)

const springSpeed = 6.8

func spark(a *actor) {
	world.sparks++
	a.become(sparkTile, 14, tileSize)
	for a.next() && !a.touched() {
		phase := world.age + a.box.X/4
		a.sprite.Tile, a.sprite.Y = sparkTile+phase/7%4, -3-phase/24%2
	}
	if a.alive() {
		a.gone = true
		trip.sparks++
		burst(glints, a.box.Center(), 5, 1.1)
		chime.Pitch(sparkPitches[trip.sparks%len(sparkPitches)]).Play()
	}
}

func spring(a *actor) {
	a.become(springTile, 14, 9)
	for a.await((*actor).touched) {
		hero.launch(springSpeed)
		hero.thrown = true
		boingSound.Play()
		a.sprite.Tile = springTile + 1
		a.wait(4)
		a.sprite.Tile = springTile + 2
		a.wait(8)
		a.sprite.Tile = springTile
	}
}

// lift swings between the ends of a line that is drawn in Tiled.
func lift(a *actor) {
	from, to := a.object.Point(0), a.object.Point(1)
	a.sprite = gfx.Sprite{Tile: liftTile, Columns: 2, Y: -1}
	a.standAt(from.Add(gfx.V(0, tileSize)), 2*tileSize, tileSize)
	world.platforms = append(world.platforms, a)
	for angle := 0.0; a.next(); angle += 2 / float64(from.Dist(to)) {
		x, y := from.Lerp(to, float32(1-math.Cos(angle))/2).Ints()
		dx, dy := x-tileSize-a.box.X, y-a.box.Y
		ridden := a.ridden()
		if a.box = a.box.Move(dx, dy); ridden {
			hero.shift(dx, 0)
			hero.shift(0, dy)
		}
	}
}

// slab crumbles under the hero, and comes back.
func slab(a *actor) {
	a.sprite = gfx.Sprite{Tile: slabTile, Y: -1}
	world.platforms = append(world.platforms, a)
	for a.await((*actor).ridden) {
		a.sprite.Tile = slabTile + 1
		crackSound.Play()
		a.tremble(36)
		burst(dust, a.box.Center(), 5, 0.8)
		a.hidden = true
		a.wait(100)
		a.hidden, a.sprite.Tile = false, slabTile
	}
}

func sign(a *actor) {
	a.become(signTile, 3*tileSize, 2*tileSize)
	text := a.object.Text("text")
	for a.await((*actor).touched) {
		for world.hint = text; a.touched() && a.next(); {
		}
		a.level.hint = ""
	}
}

// torch is tall, so that it is lit by jumping over it too.
func torch(a *actor) {
	a.become(torchTile, tileSize, 5*tileSize)
	if a.await((*actor).touched) {
		world.checkpoint = a.feet()
		a.flame = gfx.Sprite{Tile: flameTile, Columns: 1, Y: -11}
		burst(cinders, a.feet().Add(gfx.V(0, -14)), 10, 1.3)
		kindleSound.Pitch(1.5).Play()
	}
}

func beacon(a *actor) {
	a.become(beaconTile, 36, 5*tileSize)
	a.sprite.Columns, a.sprite.Rows = 2, 2
	if !a.await((*actor).touched) {
		return
	}
	hero.mood, camera.shake = cheering, 14
	a.flame = gfx.Sprite{Tile: fireTile, Columns: 2, Rows: 2, Y: -19}
	bowl := a.feet().Add(gfx.V(0, -30))
	burst(glints, bowl, 16, 2.6)
	kindleSound.Play()
	for a.wait(3) {
		emit(cinders, bowl.Add(scatter(8)), gfx.V(0, -1.4).Add(scatter(0.5)))
	}
}
