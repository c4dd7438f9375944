package canvas

import (
	"encoding/binary"
	"math/bits"

	"github.com/prometeu-emu/prometeu/bus"
)

// block is 8 rows of 8 pixels, with the leftmost in the low bits.
type block [blockSize]uint32

func paintPortable(dst []bus.Color, indices []byte, r *route, palette *bus.Palette) {
	for row := range r.blocks {
		for column := range r.blocks {
			var b block
			b.load(indices[r.first+row*r.down+column*r.across:], r.pitch)
			b.flip(r.flips)
			to := dst[(row*stride+column)*blockSize:]
			for y, eight := range &b {
				paintEight((*[blockSize]bus.Color)(to[y*stride:]), eight, palette)
			}
		}
	}
}

func (b *block) load(indices []byte, pitch int) {
	for y := range b {
		b[y] = binary.LittleEndian.Uint32(indices[y*pitch:])
	}
}

func (b *block) flip(flips bus.Flip) {
	if flips&bus.FlipDiagonal != 0 {
		// Exchanging squares of 1, 2 and 4 pixels across the diagonal transposes the whole.
		b.exchange(1, 0x0f0f0f0f)
		b.exchange(2, 0x00ff00ff)
		b.exchange(4, 0x0000ffff)
	}
	if flips&bus.FlipVertical != 0 {
		*b = block{b[7], b[6], b[5], b[4], b[3], b[2], b[1], b[0]}
	}
	if flips&bus.FlipHorizontal != 0 {
		for y, eight := range b {
			eight = bits.ReverseBytes32(eight)
			b[y] = eight&0x0f0f0f0f<<4 | eight>>4&0x0f0f0f0f
		}
	}
}

// exchange swaps the pixels under mask with those that lie side pixels up and to the right.
func (b *block) exchange(side uint, mask uint32) {
	for lower := side; lower < blockSize; lower = (lower + 1) | side {
		upper := (lower - side) % blockSize
		difference := (b[upper]>>(4*side) ^ b[lower]) & mask
		b[upper] ^= difference << (4 * side)
		b[lower] ^= difference
	}
}

// paintEight visits only the pixels that are not transparent, and has a straight path for when none is.
func paintEight(dst *[blockSize]bus.Color, eight uint32, palette *bus.Palette) {
	const lowBits = 0x11111111
	opaque := eight | eight>>2
	opaque = (opaque | opaque>>1) & lowBits
	if opaque == lowBits {
		dst[0], dst[1], dst[2], dst[3] = palette[eight&15], palette[eight>>4&15], palette[eight>>8&15], palette[eight>>12&15]
		dst[4], dst[5], dst[6], dst[7] = palette[eight>>16&15], palette[eight>>20&15], palette[eight>>24&15], palette[eight>>28]
		return
	}
	for ; opaque != 0; opaque &= opaque - 1 {
		shift := uint(bits.TrailingZeros32(opaque)) % 32
		dst[shift/4] = palette[eight>>shift&15]
	}
}

// fadeTables give each channel's faded value.
type fadeTables struct {
	red, blue [32]uint8
	green     [64]uint8
}

func (f *fadeTerms) tables() (t fadeTables) {
	for channel := range uint16(len(t.green)) {
		t.green[channel] = uint8((channel*f.keep + f.green) / bus.MaxFade)
	}
	for channel := range uint16(len(t.red)) {
		t.red[channel] = uint8((channel*f.keep + f.red) / bus.MaxFade)
		t.blue[channel] = uint8((channel*f.keep + f.blue) / bus.MaxFade)
	}
	return t
}

// fadePortable takes a multiple of 16 pixels, as its vector twins do.
func fadePortable(pixels []bus.Color, f *fadeTerms) {
	t := f.tables()
	for i, color := range pixels {
		pixels[i] = bus.Color(t.red[color>>11])<<11 | bus.Color(t.green[color>>5&63])<<5 | bus.Color(t.blue[color&31])
	}
}
