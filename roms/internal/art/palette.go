// Package art has the palette that the Go games share, and a canvas on which their generators draw with it.
package art

import (
	"fmt"
	"image/color"
)

// Ink is a colour of the palette. Its value is the character that stands for it in a drawing.
type Ink byte

// The palette. Each line is a ramp from dark to light, with shadows that lean to violet and lights to yellow.
const (
	Clear Ink = '.'

	Night, Navy, Slate, Steel, Mist, White Ink = '0', '1', '2', '3', '4', '5'
	Plum, Violet, Orchid, Pink             Ink = 'p', 'v', 'V', 'P'
	Wine, Red, Coral                       Ink = 'w', 'r', 'R'
	Orange, Gold, Cream                    Ink = 'o', 'y', 'Y'
	Umber, Brown, Tan, Peach               Ink = 'u', 'n', 'N', 's'
	Pine, Green, Leaf, Lime                Ink = 'f', 'g', 'G', 'L'
	Deep, Teal, Aqua                       Ink = 'd', 't', 'T'
	Indigo, Blue, Sky, Ice                 Ink = 'i', 'b', 'B', 'I'
)

var palette = map[Ink]int{
	Night: 0x140f26, Navy: 0x252447, Slate: 0x41456e, Steel: 0x6f7ba3, Mist: 0xaebbd6, White: 0xf8f8f0,
	Plum: 0x3f2257, Violet: 0x6d3585, Orchid: 0xb4509e, Pink: 0xf590b4,
	Wine: 0x7d2345, Red: 0xd43a47, Coral: 0xf57062,
	Orange: 0xf58b33, Gold: 0xffcb47, Cream: 0xfff1ad,
	Umber: 0x4a2b38, Brown: 0x80493d, Tan: 0xbd7c4f, Peach: 0xf7bf94,
	Pine: 0x1c4a4a, Green: 0x2b7d4f, Leaf: 0x5cb548, Lime: 0xb5e061,
	Deep: 0x16344f, Teal: 0x1f8a94, Aqua: 0x52dec4,
	Indigo: 0x2d3c8f, Blue: 0x3b74d6, Sky: 0x69b8f5, Ice: 0xc2ecfa,
}

// Hex returns the ink as 0xRRGGBB.
func (i Ink) Hex() int {
	rgb, ok := palette[i]
	if !ok {
		panic(fmt.Sprintf("the palette has no ink %q", rune(i)))
	}
	return rgb
}

// RGBA makes an ink a color.Color.
func (i Ink) RGBA() (r, g, b, a uint32) {
	if i == Clear {
		return 0, 0, 0, 0
	}
	rgb := i.Hex()
	return color.RGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}.RGBA()
}

// Ramp is a row of inks, such as "0pvVP".
type Ramp string

// At returns a step of the ramp, or its nearest end.
func (r Ramp) At(step int) Ink { return Ink(r[max(0, min(step, len(r)-1))]) }

// Dither picks the ink for a pixel at a place from 0 to 1, with an ordered pattern between the steps.
func (r Ramp) Dither(place float64, x, y int) Ink {
	threshold := [4][4]float64{{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}[y&3][x&3] / 16
	return r.At(int(place*float64(len(r)-1) + threshold))
}
