package capture

import (
	"bufio"
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image"
	"io"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/core"
)

const (
	// minDelay is in hundredths of a second. Browsers slow a shorter delay down to a tenth.
	minDelay  = 2
	maxColors = 256
)

var screen = image.Rect(0, 0, bus.ScreenWidth, bus.ScreenHeight)

// GIF writes a looping animation that lasts as long as the ticks it was given. The format allows 50 pictures a
// second, so one tick in six is left out. A picture of up to 256 colours is exact.
type GIF struct {
	out   *bufio.Writer
	ticks int64
	// pending is the picture that appears at time since, and is written once its delay is known.
	pending core.Picture
	since   int64
	// shown is what a viewer has on screen after the frames written so far.
	shown   core.Picture
	started bool

	colors     histogram
	indices    []byte
	compressed bytes.Buffer
	lzw        lzw.Writer
}

// NewGIF starts an animation.
func NewGIF(w io.Writer) *GIF { return &GIF{out: bufio.NewWriterSize(w, 1<<18)} }

// Add appends one tick's picture.
func (g *GIF) Add(picture *core.Picture) error {
	now := (g.ticks*100 + bus.TicksPerSecond) / (bus.TicksPerSecond * minDelay) * minDelay
	g.ticks++
	if *picture == g.pending {
		return nil
	}
	err := g.showUntil(now)
	g.pending = *picture
	return err
}

// Close ends the animation. It does not close the underlying writer.
func (g *GIF) Close() error {
	end := (g.ticks*100 + bus.TicksPerSecond/2) / bus.TicksPerSecond
	if err := g.showUntil(max(end, g.since+minDelay)); err != nil {
		return err
	}
	if err := g.out.WriteByte(';'); err != nil {
		return err
	}
	return g.out.Flush()
}

func (g *GIF) showUntil(end int64) error {
	for g.since < end {
		delay := end - g.since
		if delay > math.MaxUint16 {
			delay = math.MaxUint16 / 2
		}
		if _, err := g.out.Write(g.frame(uint16(delay))); err != nil {
			return err
		}
		g.since += delay
	}
	return nil
}

// frame encodes the part of the pending picture that differs from what is shown.
func (g *GIF) frame(delay uint16) []byte {
	data, box, sparse := g.out.AvailableBuffer(), screen, false
	if g.started {
		box, sparse = g.plan()
	} else {
		data = appendHeader(data)
		g.count(box, false)
	}
	g.started = true

	// In a sparse frame, the index after the palette's last is transparent.
	var transparency byte
	if sparse {
		transparency = 1
	}
	palette := g.colors.palette(maxColors - int(transparency))
	depth := max(2, bits.Len(uint(len(palette)+int(transparency)-1)))
	g.paint(box, sparse, palette)

	const keepPrevious, localPalette = 1 << 2, 1 << 7
	data = append(data, '!', 0xF9, 4, keepPrevious|transparency, byte(delay), byte(delay>>8), byte(len(palette)), 0)
	data = appendUint16s(append(data, ','), box.Min.X, box.Min.Y, box.Dx(), box.Dy())
	data = appendPalette(append(data, localPalette|byte(depth-1)), palette, depth)
	return g.appendIndices(data, depth)
}

// plan chooses the next frame's rectangle, and counts its colours. A sparse frame leaves unchanged pixels out.
func (g *GIF) plan() (box image.Rectangle, sparse bool) {
	box, changed := g.difference()
	if changed == 0 {
		box = image.Rect(0, 0, 1, 1)
	}
	// Transparency breaks up the runs of a scrolling picture, so it only pays where little has changed.
	preferred := changed*8 < box.Dx()*box.Dy()
	for _, sparse := range [...]bool{preferred, !preferred} {
		if g.count(box, sparse) {
			return box, sparse
		}
	}
	g.count(box, true)
	return box, true
}

func (g *GIF) difference() (box image.Rectangle, changed int) {
	for y := range bus.ScreenHeight {
		left, right := bus.ScreenWidth, 0
		for x := range bus.ScreenWidth {
			if at := y*bus.ScreenWidth + x; g.pending[at] != g.shown[at] {
				left, right = min(left, x), x+1
				changed++
			}
		}
		if right > 0 {
			box = box.Union(image.Rect(left, y, right, y+1))
		}
	}
	return box, changed
}

// count fills the histogram, and reports whether the frame's colours fit a palette.
func (g *GIF) count(box image.Rectangle, sparse bool) bool {
	g.colors.reset()
	for at := range offsets(box) {
		if !sparse || g.pending[at] != g.shown[at] {
			g.colors.add(g.pending[at])
		}
	}
	return len(g.colors.colors) < maxColors || len(g.colors.colors) == maxColors && !sparse
}

func (g *GIF) paint(box image.Rectangle, sparse bool, palette []bus.Color) {
	g.indices = g.indices[:0]
	for at := range offsets(box) {
		index := byte(len(palette))
		if !sparse || g.pending[at] != g.shown[at] {
			index = g.colors.index[g.pending[at]]
			g.shown[at] = palette[index]
		}
		g.indices = append(g.indices, index)
	}
}

func offsets(box image.Rectangle) iter.Seq[int] {
	return func(yield func(int) bool) {
		for y := box.Min.Y; y < box.Max.Y; y++ {
			for x := box.Min.X; x < box.Max.X; x++ {
				if !yield(y*bus.ScreenWidth + x) {
					return
				}
			}
		}
	}
}

func (g *GIF) appendIndices(data []byte, depth int) []byte {
	g.compressed.Reset()
	g.lzw.Reset(&g.compressed, lzw.LSB, depth)
	// Neither call can fail: every index fits depth, and a bytes.Buffer takes anything.
	_, _ = g.lzw.Write(g.indices)
	_ = g.lzw.Close()

	data = append(data, byte(depth))
	for block := range slices.Chunk(g.compressed.Bytes(), math.MaxUint8) {
		data = append(append(data, byte(len(block))), block...)
	}
	return append(data, 0)
}

func appendHeader(data []byte) []byte {
	const eightBitChannels, loopForever = 0x70, "!\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	data = appendUint16s(append(data, "GIF89a"...), bus.ScreenWidth, bus.ScreenHeight)
	return append(append(data, eightBitChannels, 0, 0), loopForever...)
}

func appendPalette(data []byte, palette []bus.Color, depth int) []byte {
	for _, c := range palette {
		r, g, b := c.RGB()
		data = append(data, r, g, b)
	}
	return append(data, make([]byte, 3*(1<<depth-len(palette)))...)
}

func appendUint16s(data []byte, values ...int) []byte {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint16(data, uint16(v))
	}
	return data
}
