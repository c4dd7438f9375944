package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/sys"
	"github.com/prometeu-emu/prometeu/sdk/tiled"
)

// actor is an object of the map, come to life. Its script runs as a goroutine, and calls next once a frame.
type actor struct {
	body
	level  *level
	object tiled.Object

	sprite, flame gfx.Sprite
	hidden, gone  bool
	// onTouch is called in each frame in which the hero touches the actor.
	onTouch func(*actor)
}

// become gives the actor its look and size. Its feet stay where they are.
func (a *actor) become(tile, width, height int) {
	a.sprite.Tile = tile
	a.standAt(a.feet(), width, height)
}

func (a *actor) alive() bool { return a.level == world && !a.gone }

// next sleeps until the actor's next frame, and reports false once its script should end. Time stands still for
// an actor while the game is paused, or the camera is far away.
func (a *actor) next() bool {
	for a.alive() {
		sys.Sleep(1)
		if a.alive() && !world.paused && camera.near(a.box.X) {
			if a.onTouch != nil && a.touched() {
				a.onTouch(a)
			}
			return a.alive()
		}
	}
	return false
}

// wait is next for several frames.
func (a *actor) wait(frames int) bool {
	for range frames {
		a.next()
	}
	return a.alive()
}

// await sleeps until something is true of the actor, and reports false if that will never be.
func (a *actor) await(condition func(*actor) bool) bool {
	for a.next() {
		if condition(a) {
			return true
		}
	}
	return false
}

// tremble is wait with a warning.
func (a *actor) tremble(frames int) {
	for t := frames; t > 0 && a.next(); t-- {
		a.sprite.X = t / 2 % 2
	}
}

func (a *actor) touched() bool { return hero.mood == playing && a.box.Overlaps(hero.box) }

func (a *actor) ridden() bool { return hero.speed.Y >= 0 && world.platformUnder(hero.box) == a }

func (a *actor) faceHero() {
	if a.facing = 1; hero.feet().X < a.feet().X {
		a.facing = -1
	}
	a.sprite.Flip = a.flip()
}

func (a *actor) draw() {
	if a.hidden || a.gone || !camera.near(a.box.X) {
		return
	}
	if flame := a.flame; flame.Tile != 0 {
		flame.Tile += cycle(4, 5) * flame.Columns
		camera.drawStanding(flame, a.feet())
	}
	camera.drawStanding(a.sprite, a.feet())
}
