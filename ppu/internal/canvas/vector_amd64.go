//go:build !purego

package canvas

import (
	"golang.org/x/sys/cpu"

	"github.com/prometeu-emu/prometeu/bus"
)

func paint(dst []bus.Color, indices []byte, from, pitch, size, rows int, mirror bool, palette *bus.Palette) {
	if cpu.X86.HasAVX2 {
		paintAVX2(&dst[0], &indices[from], pitch, size, rows, mirror, palette)
	} else {
		paintPortable(dst, indices, from, pitch, size, rows, mirror, palette)
	}
}

func fade(pixels []bus.Color, f *fadeTerms) {
	if cpu.X86.HasAVX2 {
		fadeAVX2(&pixels[0], len(pixels), f)
	} else {
		fadePortable(pixels, f)
	}
}

//go:noescape
func paintAVX2(dst *bus.Color, src *byte, pitch, size, rows int, mirror bool, palette *bus.Palette)

//go:noescape
func fadeAVX2(pixels *bus.Color, count int, f *fadeTerms)
