// Package canvas is the PPU's back buffer and its inner loops. Each loop is written in plain Go, and again with
// vector instructions for the processors on which that pays.
package canvas

import (
	"encoding/binary"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/ppu/internal/clip"
	"github.com/prometeu-emu/prometeu/ppu/internal/pixels"
)

const (
	largestTile = 32
	// A gutter lies before, between and after the rows, so that tiles need no clipping at the sides.
	gutter = largestTile
	stride = gutter + bus.ScreenWidth
)

// Canvas is a picture being composed.
type Canvas struct {
	pixels     [bus.ScreenHeight*stride + gutter]bus.Color
	transposed [largestTile * largestTile / 2]byte
}

// Row returns one row of the picture.
func (c *Canvas) Row(y int) *pixels.Row { return (*pixels.Row)(c.pixels[gutter+y*stride:]) }

// Fill gives every pixel one colour.
func (c *Canvas) Fill(color bus.Color) {
	first := c.Row(0)[:]
	clip.Fill(first, color)
	for y := 1; y < bus.ScreenHeight; y++ {
		copy(c.Row(y)[:], first)
	}
}

// Fade moves each channel of each pixel to (channel × (31 − level) + target × level + 15) / 31.
func (c *Canvas) Fade(level int, target bus.Color) {
	if level == 0 {
		return
	}
	f := fadeTerms{
		keep:  uint16(bus.MaxFade - level),
		red:   uint16(int(target>>11)*level + bus.MaxFade/2),
		green: uint16(int(target>>5&63)*level + bus.MaxFade/2),
		blue:  uint16(int(target&31)*level + bus.MaxFade/2),
	}
	fade(c.pixels[:], &f)
}

// Tile paints a tile with its top left corner at x, y, where it must touch the screen. The tile's pixels start
// at indices, packed as in a bus.TileBank.
func (c *Canvas) Tile(x, y int, indices []byte, size int, flips bus.Flip, palette *bus.Palette) {
	if flips&bus.FlipDiagonal != 0 {
		transpose(c.transposed[:], indices, size)
		indices = c.transposed[:]
	}
	top, bottom := max(-y, 0), min(size, bus.ScreenHeight-y)
	rows, pitch := bottom-top, size>>1
	from := top * pitch
	if flips&bus.FlipVertical != 0 {
		from, pitch = (size-1-top)*pitch, -pitch
	}
	// These two slices hold all that the loops touch, which makes it safe for the vector ones to check nothing.
	indices = indices[:size*size>>1]
	dst := c.pixels[gutter+(y+top)*stride+x:][:(rows-1)*stride+size]
	paint(dst, indices, from, pitch, size, rows, flips&bus.FlipHorizontal != 0, palette)
}

// transpose swaps x and y in a tile, in blocks of 8×8 pixels.
func transpose(dst, src []byte, size int) {
	pitch := size / 2
	for y := 0; y < size; y += 8 {
		for x := 0; x < size; x += 8 {
			transposeBlock(dst[x*pitch+y/2:], src[y*pitch+x/2:], pitch)
		}
	}
}

// transposeBlock holds rows n and n + 4 in one word, and exchanges squares of 1, then 2, then 4 pixels across
// the diagonal.
func transposeBlock(dst, src []byte, pitch int) {
	a, b := loadRows(src, 0, pitch), loadRows(src, 1, pitch)
	c, d := loadRows(src, 2, pitch), loadRows(src, 3, pitch)
	a, b = exchange(a, b, 4, 0x0f0f0f0f0f0f0f0f)
	c, d = exchange(c, d, 4, 0x0f0f0f0f0f0f0f0f)
	a, c = exchange(a, c, 8, 0x00ff00ff00ff00ff)
	b, d = exchange(b, d, 8, 0x00ff00ff00ff00ff)
	for row, pair := range [...]uint64{a, b, c, d} {
		upper, lower := exchange(pair, pair>>32, 16, 0xffff)
		binary.LittleEndian.PutUint32(dst[row*pitch:], uint32(upper))
		binary.LittleEndian.PutUint32(dst[(row+4)*pitch:], uint32(lower))
	}
}

func loadRows(src []byte, row, pitch int) uint64 {
	return uint64(binary.LittleEndian.Uint32(src[row*pitch:])) | uint64(binary.LittleEndian.Uint32(src[(row+4)*pitch:]))<<32
}

// exchange swaps the bits of b under mask with the bits of a that lie shift places higher.
func exchange(a, b uint64, shift uint, mask uint64) (uint64, uint64) {
	difference := (a>>shift ^ b) & mask
	return a ^ difference<<shift, b ^ difference
}
