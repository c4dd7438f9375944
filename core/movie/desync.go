package movie

import (
	"fmt"
	"strings"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

// Desync is the first frame that did not go as it was recorded.
type Desync struct {
	Frame int64
	// Part counts from 0.
	Part int
	// Channels lists what differed. It may be empty if the frame differs only in how it ended.
	Channels Channels
	// Picture is what the frame showed on this run.
	Picture *core.Picture

	Cycles, RecordedCycles int64
	Status, RecordedStatus core.Status
	// Trap is set if Status is Trapped.
	Trap *core.Trap
	// Stuck says that the frame was given up at PlayOptions.MaxLag.
	Stuck bool

	ticks, recordedTicks int64
	manyParts            bool
}

// Error names the frame and what differed.
func (d *Desync) Error() string {
	text := fmt.Sprintf("frame %d", d.Frame)
	if d.manyParts {
		text += fmt.Sprintf(" of part %d", d.Part+1)
	}
	text += " differs"
	if d.Channels != 0 {
		text += " in " + d.Channels.String()
	}
	if details := d.details(); len(details) > 0 {
		text += " (" + strings.Join(details, "; ") + ")"
	}
	return text
}

func (d *Desync) details() (details []string) {
	switch {
	case d.Channels&Cycles == 0:
	case d.Cycles != d.RecordedCycles:
		details = append(details, fmt.Sprintf("%d cycles, recorded as %d", d.Cycles, d.RecordedCycles))
	default:
		details = append(details, fmt.Sprintf("%d ticks, recorded as %d", d.ticks, d.recordedTicks))
	}
	switch {
	case d.Stuck:
		details = append(details, fmt.Sprintf("it is stuck after %d ticks", d.ticks))
	case d.Status != d.RecordedStatus:
		endings := [...]string{core.Running: "went on", core.Halted: "halted", core.Trapped: "trapped"}
		details = append(details, fmt.Sprintf("the cartridge %s, and in the movie it %s", endings[d.Status], endings[d.RecordedStatus]))
		if d.Trap != nil {
			details = append(details, describeTrap(d.Trap))
		}
	}
	return details
}

func describeTrap(trap *core.Trap) string {
	text := trap.Message
	if len(trap.Backtrace) > 0 {
		text += " at " + trap.Backtrace[0].String()
	}
	return safetext.Line(text)
}
