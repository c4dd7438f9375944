package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

// shape has a bit for each solid neighbour of a tile, clockwise from the one above.
type shape uint8

var neighbours = [8][2]int{{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}}

const (
	above, right, below, left shape = 1, 4, 16, 64
	buried                    shape = 255
)

// plain drops the corners that do not lie between two solid sides. That leaves 47 shapes.
func (s shape) plain() shape {
	sides := s & (above | right | below | left)
	return sides | s&(sides<<1)&(sides>>1|sides<<7)
}

// depth is the distance from a point to the open air.
func (s shape) depth(x, y float64) float64 {
	nearest := float64(tile)
	for bit, at := range neighbours {
		if s>>bit&1 == 0 {
			dx := math.Abs(x-tile*(float64(at[0])+0.5)) - tile/2
			dy := math.Abs(y-tile*(float64(at[1])+0.5)) - tile/2
			nearest = min(nearest, math.Hypot(max(dx, 0), max(dy, 0)))
		}
	}
	return nearest
}

// cutOff reports whether a pixel is lost to a rounded corner.
func (s shape) cutOff(x, y int) bool {
	corner := func(sides shape, dx, dy int) bool { return s&sides == 0 && dx+dy < 2 }
	const last = tile - 1
	return corner(above|left, x, y) || corner(above|right, last-x, y) ||
		corner(below|left, x, last-y-1) || corner(below|right, last-x, last-y-1)
}

// masonry gives the middle of the stone that a pixel belongs to. It repeats with each tile.
type masonry func(x, y int) [2]int

func cobbles(x, y int) (middle [2]int) {
	nearest := math.MaxInt
	for _, stone := range [][2]int{{3, 2}, {11, 4}, {5, 9}, {14, 11}, {8, 14}} {
		dx, dy := (stone[0]-x+40)%tile-8, (stone[1]-y+40)%tile-8
		if distance := 2*dx*dx + 3*dy*dy; distance < nearest {
			nearest, middle = distance, [2]int{x + dx, y + dy}
		}
	}
	return middle
}

func bricks(x, y int) [2]int {
	shift := y & 4
	return [2]int{(x+shift)&^7 - shift + 4, y&^3 + 2}
}

// ground is the look of solid tiles: lit stones at the edges, darkness within and a cover on top.
type ground struct {
	stones masonry
	rock   art.Ramp // from the dark to a highlight
	cover  art.Ramp // from the top down
}

func (g ground) tile(s shape) art.Canvas {
	return art.Shade(tile, tile, func(x, y int) art.Ink {
		fringe := int("5677654566776544"[x] - '0')
		edge := s.depth(float64(x)+0.5, float64(y)+0.5) < 1 || s.cutOff(x, y-1) && y > 0 || s.cutOff(x, y+1) && y < tile-1
		switch covered := s&above == 0; {
		case s.cutOff(x, y):
			return art.Clear
		case covered && y < fringe && edge:
			return g.cover.At(3)
		case covered && y < fringe:
			return g.cover.At(min(y/2+(x*3+y)%5/4*(y/2), 1) + max(0, y+2-fringe))
		case covered && y == fringe:
			return g.rock.At(0)
		case edge:
			return art.Night
		}
		return g.stone(s, x, y)
	})
}

func (g ground) stone(s shape, x, y int) art.Ink {
	middle := g.stones(x, y)
	light := 2
	if depth := s.depth(float64(middle[0]), float64(middle[1])); depth > 12 {
		return g.rock.At(0)
	} else if depth > 7 {
		light = 1
	}
	switch {
	case g.stones(x+1, y) != middle || g.stones(x, y+1) != middle:
		light -= 2 - light/2
	case g.stones(x, y-1) != middle && light == 2:
		light++
	}
	return g.rock.At(light)
}

// rubble is a buried tile in which a few stones show.
func (g ground) rubble(seed int) art.Canvas {
	return art.Shade(tile, tile, func(x, y int) art.Ink {
		middle := g.stones(x, y)
		whole := min(middle[0], middle[1]) > 3 && max(middle[0], middle[1]) < 13
		if whole && pick(5, middle[0]+seed*tile, middle[1]) < 3 && g.stones(x+1, y) == middle && g.stones(x, y+1) == middle {
			return g.rock.At(1)
		}
		return g.rock.At(0)
	})
}
