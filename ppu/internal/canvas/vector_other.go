//go:build purego || !amd64

package canvas

import "github.com/prometeu-emu/prometeu/bus"

func paint(dst []bus.Color, indices []byte, from, pitch, size, rows int, mirror bool, palette *bus.Palette) {
	paintPortable(dst, indices, from, pitch, size, rows, mirror, palette)
}

func fade(pixels []bus.Color, f *fadeTerms) { fadePortable(pixels, f) }
