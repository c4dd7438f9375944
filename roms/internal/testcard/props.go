package main

import (
	"image"
	"image/color"
	"math"
)

// The props share one indexed palette, so that the cartridge can recolour the four tints.
const (
	transparent uint8 = iota
	deepTint
	darkTint
	tint
	lightTint
	outline
	white
	panel
	gridLine
	gold
	wicker
)

var propPalette = color.Palette{
	color.NRGBA{}, rgb(0x8f2442), rgb(0xd03a4e), rgb(0xff6b5e), rgb(0xffb49a),
	rgb(0x141428), rgb(0xffffff), rgb(0x1c1d38), rgb(0x3a3f66), rgb(0xffcf5c), rgb(0x9a5b34),
}

func rgb(c uint32) color.NRGBA { return color.NRGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 255} }

// A shape gives the palette index at each of its pixels.
type shape func(x, y int) uint8

func sheet(width, height int, draw shape) *image.Paletted {
	picture := image.NewPaletted(image.Rect(0, 0, width, height), propPalette)
	for i := range picture.Pix {
		picture.Pix[i] = draw(i%width, i/width)
	}
	return picture
}

// props is 8 tiles wide. The first row has the small pieces; under it are a flag of 2×2 tiles and a fish of 3×2.
func props() *image.Paletted {
	small := []shape{bar(-1), bar(7), corner, gem(8), pennant, spark}
	return sheet(64, 24, func(x, y int) uint8 {
		switch {
		case y < 8 && x/8 < len(small):
			return small[x/8](x%8, y)
		case y >= 8 && x < 16:
			return flag(x, y-8)
		case y >= 8 && x < 40:
			return outlined(fish)(x-16, y-8)
		}
		return transparent
	})
}

func bar(goldRow int) shape {
	return func(_, y int) uint8 {
		if y == goldRow {
			return gold
		}
		return panel
	}
}

func corner(x, y int) uint8 {
	if x == 0 || y == 0 {
		return gridLine
	}
	return transparent
}

func drawing(rows ...string) shape {
	inks := map[byte]uint8{'1': deepTint, '2': darkTint, '3': tint, '4': lightTint, 'w': white, 'g': gold, 'b': wicker}
	return func(x, y int) uint8 { return inks[rows[y][x]] }
}

var pennant = drawing(
	"w44444..",
	"w3333333",
	"w222222.",
	"w111....",
	"w.......",
	"w.......",
	"w.......",
	"gg......",
)

var spark = drawing(
	"........",
	"...33...",
	"..3w43..",
	"..3442..",
	"...22...",
	"........",
	"........",
	"........",
)

var flag = drawing(
	".gg.............",
	".gg444444444444.",
	".wb333333333334.",
	".wb33wwww33333..",
	".wb33w3333333...",
	".wb33www3333....",
	".wb22w2222222...",
	".wb22w22222222..",
	".wb222222222222.",
	".wb111111111111.",
	".wb.............",
	".wb.............",
	".wb.............",
	".wb.............",
	".wb.............",
	"gggggg..........",
)

// outlined draws a dark edge around a shape.
func outlined(inner shape) shape {
	return func(x, y int) uint8 {
		if inner(x, y) == transparent && inner(x-1, y)|inner(x+1, y)|inner(x, y-1)|inner(x, y+1) != transparent {
			return outline
		}
		return inner(x, y)
	}
}

func gem(size int) shape {
	return func(x, y int) uint8 {
		radius := float64(size) / 2
		dx, dy := float64(x)+0.5-radius, float64(y)+0.5-radius
		switch reach := math.Abs(dx) + math.Abs(dy); {
		case reach > radius:
			return transparent
		case reach <= radius/2 && dx < 0 && dy < 0:
			return white
		case reach <= radius/2, dx < 0 && dy < 0:
			return lightTint
		case dy < 0:
			return tint
		case dx < 0:
			return darkTint
		}
		return deepTint
	}
}

func fish(x, y int) uint8 {
	dx, dy := float64(x)-14.5, float64(y)-7.5
	body := math.Hypot(dx/8.2, dy/5.8)
	switch {
	case x == 19 && y == 6:
		return outline
	case x >= 18 && x <= 19 && y >= 5 && y <= 6, body < 1 && (x+y*(15-y)/28)%6 < 2 && x < 17:
		return white
	case body < 1:
		return []uint8{lightTint, tint, tint, darkTint}[(y-2)/3]
	case x >= 1 && x < 8 && math.Abs(dy) < float64(8-x)*0.8:
		return gold
	}
	return transparent
}

func balloon(x, y int) uint8 {
	return outlined(func(x, y int) uint8 {
		dx, dy := float64(x)-15.5, float64(y)-11.5
		reach := math.Sqrt(max(11.2*11.2-dy*dy, 0))
		if dy > 6 {
			reach = 9.4 - (dy-6)*1.05
		}
		switch {
		case y >= 1 && y < 24 && math.Abs(dx) < reach:
			return balloonCloth(dx/reach, dx+dy*0.7)
		case y >= 24 && y < 27 && (x == 13 || x == 18), y == 27 && x >= 13 && x <= 18:
			return gold
		case y > 27 && y < 31 && x >= 13 && x <= 18:
			return wicker
		}
		return transparent
	})(x, y)
}

// balloonCloth has stripes across it, and darkens away from the light.
func balloonCloth(across, shade float64) uint8 {
	stripes := [2][3]uint8{{tint, darkTint, deepTint}, {white, lightTint, tint}}
	return stripes[int(math.Abs(math.Asin(across))*2.1+0.6)%2][min(max(int((shade+3)/5.5), 0), 2)]
}
