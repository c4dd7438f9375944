package profile

import "github.com/prometeu-emu/prometeu/core"

// maxColumns is about what a page has pixels for. It must be even.
const maxColumns = 1200

// timeline keeps the dearest frame of each stretch of a run, so that no spike is averaged away. The stretches
// double in length as the run goes on.
type timeline struct {
	columns []core.Telemetry
	// Each column stands for 1<<doublings frames.
	doublings int
	frames    int64
	// first and last are frame numbers.
	first, last int64
}

func (t *timeline) add(frame *core.Telemetry) {
	if t.frames>>t.doublings == maxColumns {
		t.halve()
	}
	if column := int(t.frames >> t.doublings); column == len(t.columns) {
		t.columns = append(t.columns, *frame)
	} else {
		t.columns[column] = dearer(t.columns[column], *frame)
	}
	if t.frames == 0 {
		t.first = frame.Frame
	}
	t.frames, t.last = t.frames+1, frame.Frame
}

func (t *timeline) halve() {
	for i := range maxColumns / 2 {
		t.columns[i] = dearer(t.columns[2*i], t.columns[2*i+1])
	}
	t.columns = t.columns[:maxColumns/2]
	t.doublings++
}

func dearer(a, b core.Telemetry) core.Telemetry {
	if b.Cycles > a.Cycles {
		return b
	}
	return a
}
