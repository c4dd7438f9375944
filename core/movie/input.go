package movie

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/prometeu-emu/prometeu/core/script"
)

// WriteInput writes the input of a part, counted from 0, as a script. Rows count from frame 0, so those of a part
// that starts from a state begin with a wait.
func (m *Movie) WriteInput(w io.Writer, part int) error {
	if part < 0 || part >= len(m.Info.Parts) {
		return fmt.Errorf("%s: there is no part %d; the movie has %d", m.name, part+1, len(m.Info.Parts))
	}
	p := m.Info.Parts[part]
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "# %q: seed %d, budget %d, %d frames", m.Info.Title, p.Seed, p.Budget, p.Frames)
	if p.FromState {
		fmt.Fprintf(out, " from a state in frame %d", p.FirstFrame)
	}
	if len(m.Info.Parts) > 1 {
		fmt.Fprintf(out, " (part %d of %d)", part+1, len(m.Info.Parts))
	}
	fmt.Fprintln(out)
	if err := writeRows(out, &reader{file: m.file, offset: p.body, end: m.end}, p.FirstFrame); err != nil {
		return fmt.Errorf("%s: %w", m.name, err)
	}
	return out.Flush()
}

// writeRows writes a wait, then the input up to the part's end. It joins rows that blocks have split.
func writeRows(w io.Writer, records *reader, wait int64) error {
	rows := rowWriter{w: w, row: script.Row{Frames: wait}}
	var decoder blockDecoder
	for rows.err == nil {
		rec, err := records.next()
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if rec.kind != framesRecord && rec.kind != tailRecord {
			break
		}
		if err := decoder.decode(rec.payload); err != nil {
			return err
		}
		rows.add(decoder.frames)
	}
	rows.flush()
	return rows.err
}

type rowWriter struct {
	w    io.Writer
	row  script.Row
	line []byte
	err  error
}

func (r *rowWriter) add(frames []frame) {
	for _, f := range frames {
		if f.input != r.row.Input {
			r.flush()
			r.row = script.Row{Input: f.input}
		}
		r.row.Frames++
	}
}

func (r *rowWriter) flush() {
	if r.row.Frames > 0 && r.err == nil {
		r.line = r.row.Append(r.line[:0])
		_, r.err = r.w.Write(r.line)
	}
}
