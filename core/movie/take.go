package movie

import (
	"io"

	"github.com/prometeu-emu/prometeu/core"
)

// storage holds records: a file for a Recorder, and memory for a History.
type storage interface {
	io.ReaderAt
	io.WriterAt
	Truncate(size int64) error
}

// take writes the part that is being recorded.
type take struct {
	store   storage
	size    int64
	console *core.Console

	// The part's first record lies from start to body, and holds the console at startTick.
	start, body, startTick int64
	// ticks is the console's count as last seen, and unwritten how many of them no record covers.
	ticks, unwritten int64
	pending          block

	encoder blockEncoder
	buffer  []byte
}

func (t *take) write(rec record) error {
	t.buffer = appendRecord(t.buffer[:0], rec.kind, rec.payload)
	if _, err := t.store.WriteAt(t.buffer, t.size); err != nil {
		return err
	}
	t.size += int64(len(t.buffer))
	return nil
}

func (t *take) truncate(size int64) error {
	t.size = size
	return t.store.Truncate(size)
}

// begin starts a part from the console as it is now.
func (t *take) begin(console *core.Console) error {
	t.console, t.start, t.startTick, t.ticks, t.unwritten = console, t.size, console.Ticks(), console.Ticks(), 0
	t.pending = block{first: console.Frame(), frames: t.pending.frames[:0]}
	err := t.write(encodeStart(console))
	t.body, t.buffer = t.size, nil
	return err
}

// add takes the output of the console's latest tick.
func (t *take) add(out *core.Output) error {
	if t.console.Ticks() == t.ticks {
		return nil // the cartridge had stopped already
	}
	t.ticks = t.console.Ticks()
	t.unwritten++
	if out.Frame != nil {
		t.pending.frames = append(t.pending.frames, frame{t.console.Input(), checkOf(out.Frame)})
		t.pending.status = out.Status
	}
	if t.unwritten < blockTicks && out.Status == core.Running {
		return nil
	}
	return t.flush()
}

// flush writes all that has been played, up to this very tick.
func (t *take) flush() error {
	if t.unwritten == 0 {
		return nil
	}
	t.unwritten = 0
	if len(t.pending.frames) > 0 {
		if err := t.write(record{framesRecord, t.encoder.encode(&t.pending)}); err != nil {
			return err
		}
		t.pending = block{first: t.pending.first + int64(len(t.pending.frames)), frames: t.pending.frames[:0]}
	}
	if sofar := t.console.Unfinished(); sofar != nil {
		tail := block{first: sofar.Frame, frames: append(t.pending.frames, frame{t.console.Input(), checkOf(sofar)})}
		return t.write(record{tailRecord, t.encoder.encode(&tail)})
	}
	return nil
}

// cut forgets what came after the tick to which the console has gone back.
func (t *take) cut() error {
	switch now := t.console.Ticks(); {
	case now == t.ticks:
		return nil
	case now < t.startTick:
		if err := t.truncate(t.start); err != nil {
			return err
		}
		return t.begin(t.console)
	}
	if err := t.reopenBlockOf(t.console.Frame()); err != nil {
		return err
	}
	t.pending.frames, t.pending.status = t.pending.frames[:t.console.Frame()-t.pending.first], core.Running
	t.ticks, t.unwritten = t.console.Ticks(), min(t.console.Ticks()-t.startTick, 1)
	return t.flush()
}

// reopenBlockOf takes records back until the pending block starts at or before a frame, and no tail is left.
func (t *take) reopenBlockOf(frame int64) error {
	end := t.size
	for end > t.body {
		rec, start, err := lastRecord(t.store, end)
		if err != nil {
			return err
		}
		if rec.kind == framesRecord {
			if t.pending.first <= frame {
				break
			}
			var decoder blockDecoder
			if err := decoder.decode(rec.payload); err != nil {
				return err
			}
			t.pending = decoder.block
		}
		end = start
	}
	return t.truncate(end)
}
