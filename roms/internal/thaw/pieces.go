package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

const cell = 20

// cut is the shape of a gem: the distance from its middle to the edge that faces each angle, in degrees.
type cut map[float64]float64

// pieces has a row for each gem and one for ice: the piece, three glints, a flash and three splinters.
func pieces() art.Canvas {
	rows := [][]art.Canvas{
		gem("wrRP5", cut{0: 7, 90: 7, 180: 7, 270: 7, 45: 8.6, 135: 8.6, 225: 8.6, 315: 8.6}),
		gem("noyY5", cut{45: 6.4, 135: 6.4, 225: 6.4, 315: 6.4}),
		gem("fgGL5", cut{0: 6, 180: 6, 56: 7.2, 124: 7.2, 236: 7.2, 304: 7.2}),
		gem("pvVP5", cut{270: 7, 28: 4.8, 152: 4.8, 90: 8, 330: 9.4, 210: 9.4}),
		frames("2345", func(glint int) art.Canvas { return glinting(art.Ball(8, "554432", false), glint).Outlined() }),
		gem("dtTI5", cut{270: 6, 40: 5.6, 140: 5.6, 320: 7.6, 220: 7.6}),
		frames("bBI5", ice),
		{cursor(24), cursor(22)},
	}
	return art.Sheet(32, rows...)
}

func frames(inks art.Ramp, draw func(glint int) art.Canvas) []art.Canvas {
	row := []art.Canvas{draw(0), draw(1), draw(2), draw(3), draw(0).Silhouette(art.White)}
	for _, splinter := range []string{"..d..\n.dcb.\ndccba\n.cba.\n..a..", ".d.\ndcb\n.b.", "c"} {
		row = append(row, art.Parse(splinter).Swap("abcd", inks))
	}
	return row
}

// gem has facets that are lit from the upper left, around a flat table. Its inks go from dark to light.
func gem(inks art.Ramp, shape cut) []art.Canvas {
	stone := art.Shade(18, 18, func(x, y int) art.Ink {
		dx, dy := float64(x)-8.5, float64(y)-8.5
		switch depth, facing := shape.nearestEdge(dx, dy); {
		case depth < 0:
			return art.Clear
		case depth < 2.6:
			return inks.At(int(1.9 + 1.85*math.Cos((facing-245)*math.Pi/180)))
		case depth < 3.5 && math.Cos((facing-245)*math.Pi/180) > 0.3:
			return inks.At(4)
		case depth < 3.5 && dx+dy > 0:
			return inks.At(3)
		}
		return inks.At(2)
	})
	return frames(inks[1:], func(glint int) art.Canvas { return glinting(stone, glint).Outlined() })
}

func (c cut) nearestEdge(x, y float64) (depth, facing float64) {
	depth = math.Inf(1)
	for angle, distance := range c {
		sin, cos := math.Sincos(angle * math.Pi / 180)
		if d := distance - x*cos - y*sin; d < depth || d == depth && angle < facing {
			depth, facing = d, angle
		}
	}
	return depth, facing
}

// glinting lays a stripe of light across a drawing, further along for each glint from 1 to 3.
func glinting(c art.Canvas, glint int) art.Canvas {
	return art.Shade(c.W, c.H, func(x, y int) art.Ink {
		if along := x + y - glint*c.W/2; glint > 0 && along >= -2 && along < 1 && c.At(x, y) != art.Clear {
			return art.White
		}
		return c.At(x, y)
	})
}

func ice(glint int) art.Canvas {
	return glinting(art.Shade(cell, cell, func(x, y int) art.Ink {
		switch far := max(x, y); {
		case far == cell-1:
			return art.Indigo
		case min(x, y) == 0:
			return art.Ice
		case far == cell-2:
			return art.Blue
		case x+y == 4 || x+y == 5 || x+y == 8 || x+y == 30:
			return art.Ice
		}
		return art.Ramp("Bb").Banded(float64(x+y)/44, x, y)
	}), glint)
}

func cursor(size int) art.Canvas {
	corner := art.Parse(".55555\n5YYyyy\n5Y....\n5y....\n5y....\n5y....")
	return art.Shade(size, size, func(x, y int) art.Ink { return corner.At(min(x, size-1-x), min(y, size-1-y)) }).Outlined()
}

// table is the board, and a plaque on each side of it.
func table() art.Canvas {
	squares := art.Shade(8*cell, 8*cell, func(x, y int) art.Ink { return art.Ramp("01").At((x/cell + y/cell) % 2) })
	picture := art.New(width, height).Draw(74, 4, plaque(172, 172)).Draw(80, 10, squares)
	return picture.Draw(7, 12, plaque(60, 76)).Draw(253, 12, plaque(60, 76))
}

// plaque is a wooden frame with snow on top.
func plaque(w, h int) art.Canvas {
	return art.Shade(w, h, func(x, y int) art.Ink {
		across, down := min(x, w-1-x), min(y, h-1-y)
		snow := 5.4 + 1.3*art.Swell(x, 60, 2, w)
		switch {
		case across+down < 3:
			return art.Clear
		case float64(y) < snow:
			return art.Ramp("4I5").At(int(snow) - y)
		case x+y > w/2+h/2 && min(across, down) == 1:
			return art.Brown
		}
		return art.Ramp("0Nnu01").At(min(across, down))
	})
}

func logo() art.Canvas {
	word := art.Word(art.Frames(`
		######## ##...## ..###.. ##.....##
		######## ##...## .#####. ##.....##
		...##... ##...## ###.### ##.....##
		...##... ####### ##...## ##..#..##
		...##... ####### ##...## ##.###.##
		...##... ##...## ####### #########
		...##... ##...## ####### ####.####
		...##... ##...## ##...## ###...###
		...##... ##...## ##...## ##.....##`), 160, 5)
	return word.Embossed("555II", art.Indigo, func(x, y int) art.Ink {
		if (x+y)%37 < 3 || (x+y)%37 == 5 {
			return art.Ramp("55IIB").At(y / 9)
		}
		return art.Ramp("5IBb").Banded((float64(y)+2*art.Swell(x, 160, 9, 1))/42, x, y)
	})
}
