package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

// A backdrop is three pictures that repeat sideways: the sky, the far land and the near land.
type backdrop [3]art.Canvas

const backdropWidth, backdropHeight = 24 * tile, 14 * tile

func blank() art.Canvas { return art.New(backdropWidth, backdropHeight) }

func morning() backdrop {
	sky := gradient("bBBIY", 150).Draw(236, 18, ball(15, "I", false)).Draw(239, 21, ball(12, "55Y", false))
	clouds(sky, "555I")
	return backdrop{sky, mountains(-12, "43", "5I", "4I"), woods(132, "Tt", "td")}
}

func dusk() backdrop {
	sky := gradient("1pvVRoy", 150)
	stars(sky, 50)
	sky.Draw(134, 82, ball(26, "y", false)).Draw(137, 85, ball(23, "Y", false))
	for _, at := range [][3]int{{-8, 72, 80}, {226, 68, 90}, {262, 76, 70}} {
		sky.Draw(at[0], at[1], streak(at[2], "vP"))
	}
	sky.Draw(92, 94, streak(70, "Vy")).Draw(168, 88, streak(84, "Vy"))
	return backdrop{sky, mountains(26, "Vv", "PV", "vV"), woods(150, "vp", "p1")}
}

func cavern() backdrop {
	glow := art.Shade(backdropWidth, backdropHeight, func(x, y int) art.Ink {
		shafts := 0.14 * swell(x+y/2, 4, 1)
		return art.Ramp("1dft").Dither(steps(0.92-math.Abs(float64(y-100))/120+shafts, 3), x, y)
	})
	near := blank()
	for i := range 5 {
		wrapped(near, i*77+pick(24, i, 2), 84+pick(40, i, 9), toadstool(30+pick(30, i, 4), 100, "bi1i11"))
	}
	return backdrop{glow, dripstone(66, 134, 13, "dd"), near.Draw(0, 0, dripstone(30, 156, 8, "i1"))}
}

func night() backdrop {
	sky := gradient("001ib", 140)
	aurora(sky)
	stars(sky, 130)
	sky.Draw(250, 16, ball(14, "5554", false))
	for _, crater := range [][3]int{{256, 23, 3}, {265, 31, 4}, {267, 21, 2}, {257, 34, 2}} {
		sky.Draw(crater[0], crater[1], ball(crater[2], "4I", false))
	}
	ruins := blank()
	for i, x := range []int{20, 150, 270} {
		ruins.Draw(x, 116+i*11%17, portico(70, "2110", art.Slate)).Draw(x+82, 130-i*6, column(12, 60, "2110"))
	}
	for i := range 16 {
		wrapped(ruins, i*24, 152+pick(12, i, 1), cloud(64, i, "2").Outline(art.Steel))
	}
	ruins.Draw(0, 170, art.Shade(backdropWidth, 54, func(x, y int) art.Ink { return art.Ramp("21").Dither(float64(y-6)/20, x, y) }))
	return backdrop{sky, mountains(2, "i1", "Bb", "ib"), ruins}
}

func gradient(inks art.Ramp, height float64) art.Canvas {
	return art.Shade(backdropWidth, backdropHeight, func(x, y int) art.Ink {
		return inks.Dither(steps(float64(y)/height, len(inks)-1), x, y)
	})
}

func clouds(sky art.Canvas, inks art.Ramp) {
	for i, at := range [][3]int{{4, 18, 60}, {112, 14, 44}, {150, 40, 72}, {286, 34, 56}} {
		sky.Draw(at[0], at[1], cloud(at[2], i, inks))
	}
}

func stars(sky art.Canvas, height int) {
	for i := range height {
		x, y := pick(backdropWidth, i, 1), pick(height, i, 2)
		sky.Set(x, y, art.Ramp("2345").At(pick(4, i, 3)))
		if i%16 == 0 {
			sky.Draw(x-1, y-1, art.Parse(".3.\n353\n.3."))
		}
	}
}

func aurora(sky art.Canvas) {
	sky.Draw(0, 0, art.Shade(backdropWidth, 100, func(x, y int) art.Ink {
		up := 58 + 18*swell(x, 2, 4) - float64(y)
		glow := min(1+up/4, 1-up/(34+10*swell(x, 19, 2))) * (0.75 + 0.25*swell(x, 3, 1))
		return art.Ramp(".dftT").Dither(max(glow, 0), x, y)
	}))
}

// mountains takes pairs of inks: the rock and the snow, each lit and shaded, and the haze from the top down.
func mountains(sink int, rock, snow, haze art.Ramp) art.Canvas {
	picture := blank()
	for i, top := range [][2]int{{130, 84}, {330, 80}, {60, 62}, {270, 92}, {190, 76}, {5, 98}} {
		wrapped(picture, top[0]-128, top[1]+sink, art.Shade(256, backdropHeight, func(x, y int) art.Ink {
			crag := func(at, seed int) int { return int(4 * swell(at, 17, seed+i) * min(1, float64(y)/14)) }
			across, side := x-128, 0
			if across > crag(2*y, 1)+y/5 {
				side = 1
			}
			switch {
			case max(across, -across)*5/6 > y+crag(x, 2)*2/3:
				return art.Clear
			case y < 19+2*crag(2*x, 3):
				return snow.At(side)
			case art.Ramp("01").Dither(float64(y+top[1]-112)/20, x+top[0], y+top[1]) == '1':
				return haze.Dither(float64(y+top[1]-132)/20, x+top[0], y+top[1])
			}
			return rock.At(side)
		}))
	}
	return picture
}

// woods is a hill of firs behind a darker one. Each takes two inks: the light on its trees, and the rest.
func woods(top int, far, near art.Ramp) art.Canvas {
	picture := blank()
	for row, inks := range []art.Ramp{far, near} {
		hill := func(x int) int { return top + 28*row + int(9*swell(x, 2, 1+3*row)) }
		picture.Draw(0, 0, art.Shade(backdropWidth, backdropHeight, func(x, y int) art.Ink {
			if y < hill(x)-2 {
				return art.Clear
			}
			return inks.At(1)
		}))
		for x := 0; x < backdropWidth; x += 8 + 4*row {
			height := 14 + 10*row + pick(12+10*row, x, row)
			wrapped(picture, x-height/3, hill(x)-height+2, fir(height, inks))
		}
	}
	return picture
}

// dripstone hangs from a roof and rises from a floor, with a lit rim.
func dripstone(roof, floor float64, spikes int, inks art.Ramp) art.Canvas {
	reach := func(x, seed int) float64 {
		x = (x + seed*13 + backdropWidth) % backdropWidth * spikes
		point := 1 - math.Abs(float64(x%backdropWidth)/backdropWidth*2-1)
		return point*point*point*(14+50*art.Noise(x/backdropWidth, seed)) + 2*swell(x/spikes, 23, seed)
	}
	solid := func(x, y int) bool { return float64(y) < roof-20+reach(x, 1) || float64(y) > floor+10-reach(x, 2) }
	return art.Shade(backdropWidth, backdropHeight, func(x, y int) art.Ink {
		switch {
		case !solid(x, y):
			return art.Clear
		case !solid(x-1, y) && y > backdropHeight/2:
			return inks.At(0)
		}
		return inks.At(1)
	})
}
