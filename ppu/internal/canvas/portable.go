package canvas

import (
	"encoding/binary"
	"math/bits"

	"github.com/prometeu-emu/prometeu/bus"
)

// paintPortable paints rows of a tile on rows of dst. The first starts at indices[from], and each further one
// pitch bytes on.
func paintPortable(dst []bus.Color, indices []byte, from, pitch, size, rows int, mirror bool, palette *bus.Palette) {
	for y := range rows {
		row := indices[from+y*pitch:]
		for x := 0; x < size; x += 8 {
			eight, to := binary.LittleEndian.Uint32(row[x/2:]), x
			if mirror {
				eight, to = reversePixels(eight), size-8-x
			}
			paintEight((*[8]bus.Color)(dst[y*stride+to:]), eight, palette)
		}
	}
}

func reversePixels(eight uint32) uint32 {
	eight = bits.ReverseBytes32(eight)
	return eight&0x0f0f0f0f<<4 | eight>>4&0x0f0f0f0f
}

// paintEight visits only the pixels that are not transparent, and has a straight path for when none is.
func paintEight(dst *[8]bus.Color, eight uint32, palette *bus.Palette) {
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

// fadeTerms turn a channel into (channel × keep + its own term) / 31.
type fadeTerms struct {
	keep, red, green, blue uint16
}

// fadePortable takes a multiple of 16 pixels, as its vector twins do.
func fadePortable(pixels []bus.Color, f *fadeTerms) {
	var red, green, blue [64]bus.Color
	for channel := range uint16(64) {
		red[channel] = bus.Color((channel*f.keep + f.red) / bus.MaxFade << 11)
		green[channel] = bus.Color((channel*f.keep + f.green) / bus.MaxFade << 5)
		blue[channel] = bus.Color((channel*f.keep + f.blue) / bus.MaxFade)
	}
	for i, color := range pixels {
		pixels[i] = red[color>>11] | green[color>>5&63] | blue[color&31]
	}
}
