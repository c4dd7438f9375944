package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

const sheetColumns = 16

// placeable gives the tile of the sprite sheet that stands for each class of object in Tiled.
var placeable = map[string]int{
	"beetle": 32, "urchin": 35, "frog": 37, "bat": 41,
	"spark": 48, "spring": 52, "torch": 55, "sign": 56, "icicle": 57, "slab": 58,
}

// spriteSheet is laid out as the game's sprites.go describes it.
func spriteSheet() art.Canvas {
	rows := [][]art.Canvas{
		heads(),
		append(figures("body"), flames(1, 9, 14)...),
		figures("beetle", "urchin", "frog", "bat"),
		append(figures("spark", "spring", "torch", "sign"), fixtures()...),
		specks(),
		append(append(figures("beacon"), flames(2, 22, 31)...), seas()[8:]...),
		nil,
		seas()[:8],
	}
	sheet := art.New(sheetColumns*tile, (len(rows)+1)*tile)
	for row, frames := range rows {
		x := 0
		for _, frame := range frames {
			sheet.Draw(x, row*tile, frame)
			x += frame.W
		}
	}
	return sheet
}

func figures(names ...string) (frames []art.Canvas) {
	for _, name := range names {
		for _, frame := range sprites[name] {
			size := frame.W/tile + 1
			frames = append(frames, standing(outlined(frame), size, size))
		}
	}
	return frames
}

// heads has each face under each flicker of the flame.
func heads() (frames []art.Canvas) {
	for _, face := range sprites["face"] {
		for _, flame := range sprites["flame"] {
			head := art.New(face.W, flame.H+face.H).Draw(0, 0, flame).Draw(0, flame.H, face)
			frames = append(frames, standing(outlined(head).Swap("0", "u"), 1, 1))
		}
	}
	return frames
}

func fixtures() []art.Canvas {
	return []art.Canvas{
		hanging(outlined(sprites["icicle"][0]), 1),
		hanging(outlined(sprites["slab"][0]), 1),
		hanging(outlined(sprites["slab"][1]), 1),
		hanging(outlined(sprites["lift"][0]), 2),
		standing(outlined(sprites["clock"][0]), 1, 1),
	}
}

func specks() (frames []art.Canvas) {
	for _, name := range []string{"puff", "glint", "cinder", "mote"} {
		for _, frame := range sprites[name] {
			frames = append(frames, art.New(tile, tile).Draw((tile-frame.W)/2, (tile-frame.H)/2, frame))
		}
	}
	return frames
}

// flames is four frames of a fire, in which a wave climbs a teardrop.
func flames(tiles, width, height int) (frames []art.Canvas) {
	for frame := range 4 {
		fire := art.Shade(width, height, func(x, y int) art.Ink {
			up, across := 1-float64(y)/float64(height), (float64(x)+0.5)/float64(width)*2-1
			phase := float64(frame) * math.Pi / 2
			across += 0.35 * up * math.Sin(7*up-phase)
			tongues := 0.13 * up * math.Sin(9*across+phase)
			heat := math.Sin(math.Pi*math.Pow(up, 0.55))*(1-0.3*up)*1.15 - math.Abs(across) + tongues
			if heat <= 0 {
				return art.Clear
			}
			return art.Ramp("royyY5").At(int(heat * 6 * (1.1 - up)))
		})
		frames = append(frames, standing(fire, tiles, tiles))
	}
	return frames
}

// seas is four frames each of water, dark water and cloud.
func seas() (frames []art.Canvas) {
	for _, inks := range []art.Ramp{"5IBbi", "ITtd1", "54321"} {
		for frame := range 4 {
			frames = append(frames, art.Shade(tile, 2*tile, func(x, y int) art.Ink {
				depth := float64(y) - 2 - 1.4*math.Sin(2*math.Pi*float64(x+4*frame)/tile)
				switch {
				case depth < 0:
					return art.Clear
				case depth < 2:
					return inks.At(int(depth))
				case y%5 == 3 && y < 16 && (x+y*7+frame*4)%tile < 4:
					return inks.At(1 + y/10)
				}
				return inks[2:].Dither(steps(depth/26, 2), x, y)
			}))
		}
	}
	return frames
}

// logo rounds the block letters by doubling them twice, and sets them on fire.
func logo() art.Canvas {
	word, x := art.New(12*tile, 3*tile), 9
	for _, letter := range sprites["letters"] {
		large := doubled(doubled(letter))
		word.Draw(x, 4, large)
		x += large.W + 6
	}
	solid := func(x, y int) bool { return word.At(x, y) != art.Clear }
	return art.Shade(word.W, word.H, func(x, y int) art.Ink {
		switch {
		case solid(x, y) && (!solid(x, y-1) || !solid(x-1, y)):
			return art.Ramp("55Yyo").At(y / 9)
		case solid(x, y):
			return art.Ramp("YyoRr").Dither(steps((float64(y-4)+2*math.Sin(float64(x)/2.5))/38, 4), x, y)
		case solid(x, y-1) || solid(x, y-2) || solid(x, y-3):
			return art.Wine
		}
		return art.Clear
	}).Outline(art.Night).Outline(art.Night)
}

// doubled makes each pixel four, and takes the corners off.
func doubled(c art.Canvas) art.Canvas {
	return art.Shade(2*c.W, 2*c.H, func(x, y int) art.Ink {
		dx, dy := x%2*2-1, y%2*2-1
		x, y = x/2, y/2
		if beside := c.At(x+dx, y); beside == c.At(x, y+dy) && beside != c.At(x-dx, y) && beside != c.At(x, y-dy) {
			return beside
		}
		return c.At(x, y)
	})
}
