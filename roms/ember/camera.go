package main

import "github.com/prometeu-emu/prometeu/sdk/gfx"

var camera viewpoint

// viewpoint looks ahead of the hero, and holds its height through a jump.
type viewpoint struct {
	x, y  int // the map's pixel at the top left of the screen
	shake int // frames left

	corner      gfx.Vec2
	lead, floor float32 // how far ahead it looks, and the height that it keeps in view
}

// jump goes straight to the hero.
func (v *viewpoint) jump() {
	*v = viewpoint{floor: hero.feet().Y}
	v.corner = v.target()
	v.follow()
}

func (v *viewpoint) follow() {
	feet := hero.feet()
	v.lead = max(-28, min(v.lead+hero.speed.X*0.4, 28))
	if hero.grounded() {
		v.floor = feet.Y
	}
	v.floor = max(feet.Y, min(v.floor, feet.Y+60))

	// Sideways it keeps whole pixels from the hero, who would otherwise jitter against the screen.
	target := v.target()
	v.corner = gfx.V(target.X, v.corner.Lerp(target, 0.1).Y)
	v.x, v.y = v.corner.Add(gfx.V(0.5, 0.5)).Ints()
	if v.shake > 0 {
		v.shake--
		v.y = max(0, v.y-v.shake/2%2*(1+v.shake/5))
	}
}

func (v *viewpoint) target() gfx.Vec2 {
	corner := gfx.V(hero.feet().X+v.lead-gfx.Width/2, v.floor-gfx.Height*0.62)
	return corner.Clamp(gfx.Vec2{}, gfx.V(world.width-gfx.Width, world.height-gfx.Height))
}

// near reports whether a column of the map is on the screen, or soon may be.
func (v *viewpoint) near(x int) bool { return x > v.x-96 && x < v.x+gfx.Width+64 }

// draw shows a sprite at a place in the map. Its own X and Y are offsets.
func (v *viewpoint) draw(s gfx.Sprite, x, y int) {
	s.X += x - v.x
	s.Y += y - v.y
	s.Draw()
}

// drawStanding is draw from the middle of the bottom edge, with the outline sunk into the ground.
func (v *viewpoint) drawStanding(s gfx.Sprite, feet gfx.Vec2) {
	x, y := feet.Ints()
	s.Priority = gfx.Front
	v.draw(s, x-max(s.Columns, 1)*tileSize/2, y-max(s.Rows, 1)*tileSize+1)
}
