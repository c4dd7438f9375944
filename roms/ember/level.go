package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/sys"
	"github.com/prometeu-emu/prometeu/sdk/tiled"
)

const (
	tileSize = 16
	seaDepth = 22 // the pixels at the bottom of a map that are under water
)

// world is the level that is being played.
var world *level

type level struct {
	tiled.Map
	title         string
	width, height int
	sea           int // its tile in the sprite sheet

	// The flags are the bool properties of the tiles in Tiled.
	ground              tiled.Layer
	solid, ledge, hurts tiled.Flags

	actors, platforms []*actor
	sparks            int
	checkpoint        gfx.Vec2
	hint              string // what the sign beside the hero says
	age               int    // in frames
	paused            bool
}

// scripts gives the behaviour of each class of object in Tiled.
var scripts = map[string]func(*actor){
	"beetle": beetle, "urchin": urchin, "frog": frog, "bat": bat, "icicle": icicle,
	"spark": spark, "spring": spring, "lift": lift, "slab": slab, "sign": sign, "torch": torch, "beacon": beacon,
}

// openLevel replaces the world with a map that is in levelBank. The old world's goroutines end by themselves.
func openLevel(m tiled.Map) {
	world = &level{
		Map: m, title: m.Text("title"), sea: m.Int("sea", gfx.NoTile),
		ground: m.Layer("ground"), solid: m.Flag("solid"), ledge: m.Flag("ledge"), hurts: m.Flag("hurts"),
		checkpoint: m.Object("start").Position(),
	}
	world.width, world.height = m.Size()
	m.Show(levelBank)
	for object := range m.Objects("") {
		if script, ok := scripts[object.Class()]; ok {
			world.spawn(object, script)
		}
	}
	sys.Yield() // so that each actor sets itself up before the first picture
	hero.appear(world.checkpoint)
	startWeather(m.Text("weather"))
}

func (l *level) spawn(object tiled.Object, script func(*actor)) {
	a := &actor{level: l, object: object, body: body{box: object.Bounds(), facing: -1}}
	l.actors = append(l.actors, a)
	go script(a)
}

// has reports whether a box touches a tile with one of the flags.
func (l *level) has(flags tiled.Flags, box gfx.Rect) bool { return l.ground.Touches(box)&flags != 0 }

func (l *level) blocks(box gfx.Rect) bool {
	return box.X < 0 || box.X+box.W > l.width || l.has(l.solid, box)
}

// bears reports whether a box can stand where it is. A ledge bears only at its very top.
func (l *level) bears(box gfx.Rect) bool {
	soles := solesOf(box)
	return l.has(l.solid, soles) || soles.Y%tileSize == 0 && l.has(l.ledge, soles) || l.platformUnder(box) != nil
}

func (l *level) platformUnder(box gfx.Rect) *actor {
	for _, p := range l.platforms {
		if !p.hidden && solesOf(box).Overlaps(gfx.Rect{X: p.box.X, Y: p.box.Y, W: p.box.W, H: 3}) {
			return p
		}
	}
	return nil
}

func (l *level) draw() {
	l.Scroll(camera.x, camera.y)
	for _, a := range l.actors {
		a.draw()
	}
	hero.draw()
	for x := camera.x / tileSize * tileSize; x < camera.x+gfx.Width; x += tileSize {
		camera.draw(gfx.Sprite{Tile: l.sea + cycle(4, 9), Rows: 2, Priority: behindGround}, x, l.height-seaDepth)
	}
	drawParticles()
	drawWeather()
}

// cycle counts through the frames of an animation, and stays on each for a while.
func cycle(frames, stay int) int { return world.age / stay % frames }
