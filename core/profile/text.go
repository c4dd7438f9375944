package profile

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/prometeu-emu/prometeu/cpu/isa"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

const (
	textRunRows   = 10
	textFrameRows = 5

	mergedNote = "There were too many different chains of calls to keep apart, so figures with callees are too low."
)

// String gives the summary in one line.
func (s Summary) String() string {
	return fmt.Sprintf("%s, %s; of the budget: median %s, 99th percentile %s, worst %s (frame %d, %s)",
		counted(s.Frames, "frame"), counted(s.LagFrames, "lag frame"), percent(s.Median, s.Budget),
		percent(s.P99, s.Budget), percent(s.Worst, s.Budget), s.WorstFrame, counted(s.Worst, "cycle"))
}

// WriteText writes the report for a terminal: the summary, then the dearest rows of the run and of its worst frame.
func (r *Report) WriteText(w io.Writer) error {
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s, at a budget of %s\n\n", safetext.Line(r.Title), counted(r.Frames, "frame"), counted(r.Budget, "cycle"))
	r.writeSummary(&text)

	fmt.Fprintf(&text, "\nWhole run: %s\n", counted(r.Cycles, "cycle"))
	writeListings(&text, scope{r.Cycles, r.Frames, textRunRows}.listings(r.Breakdown))
	if r.Frames > 1 {
		worst := r.WorstFrames[0]
		t := worst.Telemetry
		fmt.Fprintf(&text, "\nWorst frame: frame %d, %s in %s (%s)\n", t.Frame, counted(t.Cycles, "cycle"),
			counted(t.Ticks, "tick"), split(t.CPUCycles, t.SyscallCycles, t.GCCycles))
		writeListings(&text, scope{t.Cycles, 1, textFrameRows}.listings(worst.Breakdown))
	}
	if r.MergedPaths {
		fmt.Fprintf(&text, "\n%s\n", mergedNote)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (s Summary) writeSummary(text *strings.Builder) {
	const label = "  %-17s"
	frame := func(name string, cycles int64, note string) {
		fmt.Fprintf(text, label+"%s %6s of the budget  %*s cycles%s\n",
			name, gauge(cycles, s.Budget), percent(cycles, s.Budget), len(grouped(s.Worst)), grouped(cycles), note)
	}
	frame("median frame", s.Median, "")
	frame("99th percentile", s.P99, "")
	frame("worst frame", s.Worst, fmt.Sprintf(", frame %d", s.WorstFrame))
	fmt.Fprintf(text, label+"%s%s\n", "lag frames", grouped(s.LagFrames), s.lostTicks())
	fmt.Fprintf(text, label+"%s\n", "split", split(s.CPUCycles, s.SyscallCycles, s.GCCycles))
	fmt.Fprintf(text, label+"peak %s (%s); %s, %s\n", "heap", counted(s.PeakHeapSlots, "slot"),
		percent(s.PeakHeapSlots, isa.HeapSlots), counted(s.Allocations, "allocation"), counted(s.Collections, "collection"))
}

func (s Summary) lostTicks() string {
	if s.LagFrames == 0 {
		return ""
	}
	return fmt.Sprintf(", which lost %s", counted(s.Ticks-s.Frames, "tick"))
}

func split(code, syscalls, gc int64) string {
	whole := code + syscalls + gc
	return fmt.Sprintf("code %s, syscalls %s, GC %s", percent(code, whole), percent(syscalls, whole), percent(gc, whole))
}

// gauge draws cycles against the budget, ending in ">" when they pass it.
func gauge(cycles, budget int64) string {
	const width = 12
	filled, end := int(min((cycles*width+budget-1)/budget, width)), "]"
	if cycles > budget {
		end = ">"
	}
	return "[" + strings.Repeat("#", filled) + strings.Repeat(".", width-filled) + end
}

func writeListings(text *strings.Builder, listings []listing) {
	for _, l := range listings {
		text.WriteByte('\n')
		columns := tabwriter.NewWriter(text, 8, 0, 2, ' ', tabwriter.AlignRight)
		fmt.Fprintf(columns, "%s\t  %s\n", strings.Join(l.Columns, "\t"), l.Subject)
		for _, row := range l.Rows {
			fmt.Fprintf(columns, "%s\t  %s\n", strings.Join(row.Figures, "\t"), strings.TrimSpace(row.Name+"  "+row.Detail))
		}
		if l.More > 0 {
			fmt.Fprintf(columns, "%s  and %d more\n", strings.Repeat("\t", len(l.Columns)), l.More)
		}
		_ = columns.Flush() // a Builder takes anything
	}
}
