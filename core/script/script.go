// Package script reads and writes input scripts, the text in which people and movies give a console its input.
// A row is a count of frames, then what is held in them:
//
//	# wait, run right while jumping, then two pads and a touch
//	30 -
//	10 right+a
//	1 start | left @160,90
package script

import (
	"bytes"
	"fmt"
	"sort"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/internal/safetext"
	"github.com/prometeu-emu/prometeu/internal/textfile"
)

const (
	// maxFrames is more than 500 years.
	maxFrames = 1_000_000_000_000
	// maxRows is more than 19 hours of a change in every frame.
	maxRows = 1 << 22
)

// Script says what is held in each frame.
type Script struct {
	spans []span
}

// span holds its input from the end of the span before it.
type span struct {
	end   int64
	input core.Input
}

// Parse reads a script, in any encoding that marks itself and with any line ends. Errors start with name and line.
func Parse(name string, file []byte) (*Script, error) {
	text := textfile.Normalize(file)
	s := Script{make([]span, 0, min(bytes.Count(text, []byte("\n"))+1, maxRows))}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if err := s.addLine(line); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", safetext.Line(name), number, err)
		}
	}
	return &s, nil
}

func (s *Script) addLine(line []byte) error {
	line, _, _ = bytes.Cut(line, []byte("#"))
	if line = bytes.TrimFunc(line, isBlank); len(line) == 0 {
		return nil
	}
	if err := textfile.Check(line); err != nil {
		return err
	}
	row, err := ParseRow(string(line))
	if err != nil {
		return err
	}
	if s.Frames()+row.Frames > maxFrames {
		return fmt.Errorf("the script is longer than %d frames", int64(maxFrames))
	}
	if len(s.spans) == maxRows {
		return fmt.Errorf("the script has more than %d rows; split it", maxRows)
	}
	s.spans = append(s.spans, span{s.Frames() + row.Frames, row.Input})
	return nil
}

// Frames returns the script's length.
func (s *Script) Frames() int64 {
	if len(s.spans) == 0 {
		return 0
	}
	return s.spans[len(s.spans)-1].end
}

// At returns what is held in a frame. After the last row nothing is.
func (s *Script) At(frame int64) core.Input {
	at := sort.Search(len(s.spans), func(i int) bool { return s.spans[i].end > frame })
	if at == len(s.spans) {
		return core.Input{}
	}
	return s.spans[at].input
}
