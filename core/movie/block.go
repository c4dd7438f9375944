package movie

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/prometeu-emu/prometeu/bus/wire"
	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/core/script"
)

const (
	// blockTicks is how often the recorder writes, and so how much a killed recording can lose.
	blockTicks = core.TicksPerSecond
	// maxBlockScript is more than a block's rows take with every button held.
	maxBlockScript = 16 << 10
	maxCount       = 1 << 60

	// A check keeps the low bytes of each hash. A difference has 1 chance in 16 million of passing in one frame.
	checkBytes = 3
	checkMask  = 1<<(8*checkBytes) - 1

	ticksChanged  = 1 << 4
	cyclesChanged = 1 << 5
)

// scriptDictionary primes the compression of every block's script. It is part of the format.
const scriptDictionary = " | - | \n1 - @\n1 up+down+left+right+a+b+x+y+l+r+start+select"

// hashedChannels are in the order of check.hashes.
var hashedChannels = [...]Channels{Video, Audio, Card, Log}

// check is what a movie remembers of a frame's output.
type check struct {
	hashes        [len(hashedChannels)]uint32
	ticks, cycles int64
}

func checkOf(t *core.Telemetry) check {
	c := check{ticks: t.Ticks, cycles: t.Cycles}
	for i, hash := range [...]core.Hash{t.Video, t.Audio, t.Card, t.Log} {
		c.hashes[i] = uint32(hash & checkMask)
	}
	return c
}

func (c *check) differences(other *check) (channels Channels) {
	for i, channel := range hashedChannels {
		if c.hashes[i] != other.hashes[i] {
			channels |= channel
		}
	}
	if c.cycles != other.cycles || c.ticks != other.ticks {
		channels |= Cycles
	}
	return channels
}

// encode writes a byte that says what has changed since the last frame, then only that.
func (c *check) encode(w *wire.Writer, last *check) {
	changes := len(w.Data)
	w.Byte(0)
	for i, hash := range c.hashes {
		if hash != last.hashes[i] {
			w.Data[changes] |= 1 << i
			w.Data = append(w.Data, byte(hash), byte(hash>>8), byte(hash>>16))
		}
	}
	if c.ticks != last.ticks {
		w.Data[changes] |= ticksChanged
		w.Int64(c.ticks)
	}
	if c.cycles != last.cycles {
		w.Data[changes] |= cyclesChanged
		w.Int64(c.cycles - last.cycles)
	}
}

// decode moves c on to the next frame.
func (c *check) decode(r *wire.Reader) {
	changes := r.Byte("a frame's changes", 2*cyclesChanged-1)
	for i := range c.hashes {
		if changes>>i&1 == 0 {
			continue
		}
		if b := r.Raw("a hash", checkBytes); b != nil {
			c.hashes[i] = uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16
		}
	}
	if changes&ticksChanged != 0 {
		c.ticks = r.Int64("a frame's ticks", 1, maxCount)
	}
	if changes&cyclesChanged != 0 {
		c.cycles += r.Int64("a frame's change in cycles", -c.cycles, maxCount-c.cycles)
	}
}

type frame struct {
	input core.Input
	check check
}

// block is the payload of a frames or tail record: about a second of play that depends on no other block.
type block struct {
	first  int64
	frames []frame
	// status is the console's after the last frame.
	status core.Status
}

// blockHead is all that opening a movie reads of a block.
type blockHead struct {
	first, count, ticks int64
	status              core.Status
}

func decodeBlockHead(r *wire.Reader) blockHead {
	return blockHead{
		r.Int64("the first frame", 0, maxCount), r.Int64("the number of frames", 1, blockTicks),
		r.Int64("the number of ticks", 1, maxCount), core.Status(r.Byte("the status", byte(core.Trapped))),
	}
}

// appendScript adds the block's input as rows.
func (b *block) appendScript(dst []byte) []byte {
	row := script.Row{Input: b.frames[0].input}
	for _, f := range b.frames {
		if f.input != row.Input {
			dst, row = row.Append(dst), script.Row{Input: f.input}
		}
		row.Frames++
	}
	return row.Append(dst)
}

// blockEncoder keeps its buffers, so that recording allocates nothing.
type blockEncoder struct {
	text     []byte
	stream   bytes.Buffer
	deflater *flate.Writer
	payload  wire.Writer
}

func (e *blockEncoder) encode(b *block) []byte {
	w := &e.payload
	w.Data = w.Data[:0]
	var ticks int64
	for i := range b.frames {
		ticks += b.frames[i].check.ticks
	}
	w.Int64(b.first)
	w.Int(len(b.frames))
	w.Int64(ticks)
	w.Byte(byte(b.status))

	e.text = b.appendScript(e.text[:0])
	w.Bytes(e.deflate(e.text))
	last := &check{ticks: 1}
	for i := range b.frames {
		b.frames[i].check.encode(w, last)
		last = &b.frames[i].check
	}
	return w.Data
}

func (e *blockEncoder) deflate(text []byte) []byte {
	e.stream.Reset()
	if e.deflater == nil {
		e.deflater, _ = flate.NewWriterDict(&e.stream, flate.BestCompression, []byte(scriptDictionary)) // only a bad level fails
	} else {
		e.deflater.Reset(&e.stream)
	}
	_, _ = e.deflater.Write(text)
	_ = e.deflater.Close()
	return e.stream.Bytes()
}

// blockDecoder reuses its block for each record.
type blockDecoder struct {
	block
	text     bytes.Buffer
	stream   bytes.Reader
	inflater io.ReadCloser
}

func (d *blockDecoder) decode(payload []byte) error {
	r := wire.NewReader(payload)
	head := decodeBlockHead(r)
	d.block = block{head.first, d.frames[:0], head.status}
	if stream := r.Bytes("the script's size", maxBlockScript); r.Err() == nil {
		if err := d.decodeScript(stream, head.count); err != nil {
			return fmt.Errorf("the input from frame %d on: %w", head.first, err)
		}
	}
	last, ticks := check{ticks: 1}, int64(0)
	for i := range d.frames {
		last.decode(r)
		d.frames[i].check, ticks = last, min(ticks+last.ticks, maxCount+1)
	}
	// Or a movie that says it lasts a second could be played for ever.
	if ticks != head.ticks {
		r.Fail(fmt.Sprintf("the frames from %d on take %d ticks, and their block says %d", head.first, ticks, head.ticks))
	}
	return r.End()
}

func (d *blockDecoder) decodeScript(stream []byte, count int64) error {
	text, err := d.inflate(stream)
	if err != nil {
		return err
	}
	for line := range strings.Lines(text) {
		row, err := script.ParseRow(line)
		if err != nil {
			return err
		}
		if row.Frames > count-int64(len(d.frames)) {
			return fmt.Errorf("its rows cover more than %d frames", count)
		}
		for range row.Frames {
			d.frames = append(d.frames, frame{input: row.Input})
		}
	}
	if int64(len(d.frames)) < count {
		return fmt.Errorf("its rows cover fewer than %d frames", count)
	}
	return nil
}

func (d *blockDecoder) inflate(stream []byte) (string, error) {
	d.stream.Reset(stream)
	if d.inflater == nil {
		d.inflater = flate.NewReaderDict(&d.stream, []byte(scriptDictionary))
	} else if err := d.inflater.(flate.Resetter).Reset(&d.stream, []byte(scriptDictionary)); err != nil {
		return "", err
	}
	d.text.Reset()
	_, err := d.text.ReadFrom(io.LimitReader(d.inflater, maxBlockScript))
	return d.text.String(), err
}
