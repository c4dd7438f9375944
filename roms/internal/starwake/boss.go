package main

import (
	"image"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

const bossSize = 128

// outline is a polygon's corners, each as x and then the height above the boss's middle.
type outline []int

func (o outline) contains(x, height int) (inside bool) {
	for i := 0; i < len(o); i += 2 {
		a, b := image.Pt(o[i], o[i+1]), image.Pt(o[(i+2)%len(o)], o[(i+3)%len(o)])
		if (a.Y > height) != (b.Y > height) && x < a.X+(height-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

// plates draws a piece of armour and its mirror image, both lit from above. Its inks go from light to dark.
func plates(inks art.Ramp, o outline) art.Canvas {
	solid := func(x, y int) bool { return o.contains(x, max(bossSize/2-1-y, y-bossSize/2)) }
	reach := func(x, y, step int) (pixels int) {
		for solid(x, y+step*(pixels+1)) {
			pixels++
		}
		return pixels
	}
	return art.Shade(bossSize, bossSize, func(x, y int) art.Ink {
		if !solid(x, y) {
			return art.Clear
		}
		above, below := reach(x, y, -1), reach(x, y, 1)
		if above == 0 || !solid(x-1, y) {
			return inks.At(0)
		}
		return inks[1:].Banded(float64(above)/float64(above+below+1), x, y)
	}).Outline(art.Night)
}

func boss() art.Canvas {
	const steel, bone, red, violet, glow art.Ramp = "43221", "55432", "sRrrw", "PVvvp", "5Yyo"
	c := art.New(bossSize, bossSize)
	for _, piece := range []art.Canvas{
		plates(glow, outline{112, 9, 126, 13, 126, 15, 112, 19}),
		plates(steel, outline{96, 6, 118, 7, 118, 21, 96, 24}),
		plates(violet, outline{66, 34, 90, 57, 126, 63, 108, 48, 102, 26}),
		plates(violet, outline{84, 22, 102, 39, 126, 42, 112, 30, 106, 20}),
		plates(steel, outline{26, 45, 26, 50, 70, 51, 70, 44}),
		plates(bone, outline{60, 20, 34, 23, 16, 19, 2, 8, 9, 27, 30, 41, 62, 43}),
		plates(bone, outline{46, 8, 30, 11, 18, 5, 26, 17, 46, 22}),
		plates(steel, outline{36, 0, 38, 14, 50, 28, 84, 32, 106, 20, 112, 0}),
		plates(red, outline{92, 0, 92, 20, 102, 23, 111, 14, 113, 0}),
		plates(red, outline{78, 0, 78, 24, 92, 26, 100, 14, 102, 0}),
		plates(red, outline{66, 28, 72, 53, 92, 48, 99, 33, 84, 23}),
		plates(red, outline{36, 29, 46, 45, 72, 55, 81, 44, 76, 27, 56, 21}),
		plates(glow, outline{49, 33, 52, 37, 69, 42, 68, 37}),
		plates(glow, outline{86, 33, 85, 42, 88, 41, 90, 34}),
		plates(glow, outline{88, 0, 88, 9, 92, 7, 93, 0}),
	} {
		c.Draw(0, 0, piece)
	}
	return c.Draw(43, 43, art.Ball(20, "54321", false).Outlined()).Draw(48, 48, art.Ball(15, "00pw", false).Outlined())
}
