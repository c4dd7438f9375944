package main

import (
	"image"
	"image/color"
	"math"
)

// ink is 0xRRGGBB. Nothing is drawn in pure black, so 0 is clear.
type ink uint32

const (
	white ink = 0xffffff
	night ink = 0x0d0b22
)

func (c ink) mix(other ink, share float64) ink {
	var mixed ink
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&255), float64(other>>shift&255)
		mixed |= ink(math.Round(from+(to-from)*share)) << shift
	}
	return mixed
}

// A shader gives the ink at each point of a shape.
type shader func(x, y int) ink

type canvas struct{ *image.NRGBA }

func newCanvas(width, height int) canvas {
	return canvas{image.NewNRGBA(image.Rect(0, 0, width, height))}
}

func (c canvas) paint(left, top, width, height int, shade shader) {
	for y := range height {
		for x := range width {
			if i := shade(x, y); i != 0 {
				c.SetNRGBA(left+x, top+y, color.NRGBA{uint8(i >> 16), uint8(i >> 8), uint8(i), 255})
			}
		}
	}
}

// stencil reads a drawing in which each character stands for an ink.
func stencil(rows []string, inks map[byte]ink) shader {
	return func(x, y int) ink {
		if y < 0 || y >= len(rows) || x < 0 || x >= len(rows[y]) {
			return 0
		}
		return inks[rows[y][x]]
	}
}

// dither picks from a ramp at a place from 0 to 1, with an ordered pattern between its steps.
func dither(ramp []ink, place float64, x, y int) ink {
	threshold := [4][4]float64{{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}[y&3][x&3] / 16
	return ramp[max(0, min(len(ramp)-1, int(place*float64(len(ramp)-1)+threshold)))]
}

// noise gives a fixed number from 0 to 1 for each point.
func noise(x, y int) float64 {
	h := uint32(x)*0x9e3779b1 + uint32(y)*0x85ebca6b + 0x1234567
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>13) * 0x297a2d39
	return float64(h>>8) / (1 << 24)
}

// ridge joins noise with straight lines, one step apart.
func ridge(x, step, seed int) float64 {
	share := float64(x%step) / float64(step)
	return noise(x/step, seed)*(1-share) + noise(x/step+1, seed)*share
}
