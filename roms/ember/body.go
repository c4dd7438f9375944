package main

import "github.com/prometeu-emu/prometeu/sdk/gfx"

// body is a box that moves through the level a whole pixel at a time, so that nothing is too fast to hit a wall.
type body struct {
	box    gfx.Rect
	speed  gfx.Vec2 // in pixels a frame
	owed   gfx.Vec2 // the parts of a pixel that it has yet to move
	facing int      // -1 is left and 1 right
}

// feet returns the middle of the bottom edge.
func (b *body) feet() gfx.Vec2 { return gfx.V(b.box.X+b.box.W/2, b.box.Y+b.box.H) }

// standAt gives the body a size, and puts its feet at a place.
func (b *body) standAt(feet gfx.Vec2, width, height int) {
	x, y := feet.Ints()
	b.box = gfx.Rect{X: x - width/2, Y: y - height, W: width, H: height}
}

func (b *body) grounded() bool { return b.speed.Y >= 0 && world.bears(b.box) }

// move goes as far as the speed and the level allow, and stops on the axis that hits something.
func (b *body) move() {
	b.owed = b.owed.Add(b.speed)
	dx, dy := int(b.owed.X), int(b.owed.Y)
	b.owed = b.owed.Sub(gfx.V(dx, dy))
	if !b.shift(dx, 0) {
		b.speed.X, b.owed.X = 0, 0
	}
	if !b.shift(0, dy) || b.grounded() {
		b.speed.Y, b.owed.Y = 0, 0
	}
}

// shift moves along one axis, and reports whether it got all the way.
func (b *body) shift(dx, dy int) bool {
	for range abs(dx + dy) {
		next := b.box.Move(signOf(dx), signOf(dy))
		if world.blocks(next) || dy > 0 && world.bears(b.box) {
			return false
		}
		b.box = next
	}
	return true
}

func (b *body) flip() gfx.Flip {
	if b.facing < 0 {
		return gfx.FlipX
	}
	return 0
}

// solesOf returns the row of pixels just under a box.
func solesOf(box gfx.Rect) gfx.Rect { return gfx.Rect{X: box.X, Y: box.Y + box.H, W: box.W, H: 1} }

func abs(n int) int { return max(n, -n) }

func signOf(n int) int { return max(-1, min(n, 1)) }

// approach moves a value toward a target by at most a step.
func approach(value, target, step float32) float32 { return max(value-step, min(target, value+step)) }
