// Package pixels holds a row of the screen, and the stored form of colours.
package pixels

import (
	"encoding/binary"
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
)

// Row is one row of the screen.
type Row = [bus.ScreenWidth]bus.Color

// Encode writes two bytes for each colour, the low one first.
func Encode(w *wire.Writer, colors []bus.Color) {
	start := len(w.Data)
	w.Data = slices.Grow(w.Data, 2*len(colors))[:start+2*len(colors)]
	out := w.Data[start:]
	for ; len(colors) >= 4 && len(out) >= 8; colors, out = colors[4:], out[8:] {
		binary.LittleEndian.PutUint64(out, uint64(colors[0])|uint64(colors[1])<<16|uint64(colors[2])<<32|uint64(colors[3])<<48)
	}
	for i, color := range colors {
		binary.LittleEndian.PutUint16(out[2*i:], uint16(color))
	}
}

// Decode fills colors with what Encode wrote.
func Decode(r *wire.Reader, field string, colors []bus.Color) {
	data := r.Raw(field, 2*len(colors))
	for i := range len(data) / 2 {
		colors[i] = bus.Color(binary.LittleEndian.Uint16(data[2*i:]))
	}
}
