package profile

import (
	"fmt"
	"strconv"

	"github.com/prometeu-emu/prometeu/internal/safetext"
)

// listing is a table of a Breakdown, worded once for both the text and the page.
type listing struct {
	Subject string
	Columns []string
	Rows    []listingRow
	// More counts the rows left out.
	More int
}

type listingRow struct {
	Figures      []string
	Name, Detail string
	// Share is the row's part of the whole, in percent.
	Share float64
}

// scope is the stretch of a run that a Breakdown covers.
type scope struct {
	cycles, frames int64
	maxRows        int
}

func (s scope) listings(b Breakdown) []listing {
	all := []listing{
		list(s, "function", s.columns("with callees"), b.Functions, func(f Function) listingRow {
			return s.row(f.Cycles, f.Name, "", percent(f.TotalCycles, s.cycles))
		}),
		list(s, "line", s.columns(), b.Lines, func(l Line) listingRow {
			name, function := l.label()
			return s.row(l.Cycles, name, function)
		}),
		list(s, "syscall", s.columns("calls"), b.Syscalls, func(c Syscall) listingRow {
			return s.row(c.Cycles, c.Name, "", grouped(c.Calls))
		}),
		s.allocations(b.allocating()),
	}
	var filled []listing
	for _, l := range all {
		if len(l.Rows) > 0 {
			filled = append(filled, l)
		}
	}
	return filled
}

func (s scope) allocations(lines []Line) listing {
	var slots int64
	for _, l := range lines {
		slots += l.AllocatedSlots
	}
	return list(s, "allocating line", []string{"share", "slots", "objects"}, lines, func(l Line) listingRow {
		name, function := l.label()
		figures := []string{percent(l.AllocatedSlots, slots), grouped(l.AllocatedSlots), grouped(l.Allocations)}
		return listingRow{figures, name, function, share(l.AllocatedSlots, slots)}
	})
}

func list[Row any](s scope, subject string, columns []string, rows []Row, word func(Row) listingRow) listing {
	l := listing{Subject: subject, Columns: columns, More: max(len(rows)-s.maxRows, 0)}
	for _, row := range rows[:len(rows)-l.More] {
		worded := word(row)
		worded.Name, worded.Detail = safetext.Line(worded.Name), safetext.Line(worded.Detail)
		l.Rows = append(l.Rows, worded)
	}
	return l
}

func (s scope) columns(extra ...string) []string {
	columns := []string{"share", "cycles"}
	if s.frames > 1 {
		columns = append(columns, "per frame")
	}
	return append(columns, extra...)
}

func (s scope) row(cycles int64, name, detail string, extra ...string) listingRow {
	figures := []string{percent(cycles, s.cycles), grouped(cycles)}
	if s.frames > 1 {
		figures = append(figures, grouped((cycles+s.frames/2)/s.frames))
	}
	return listingRow{append(figures, extra...), name, detail, share(cycles, s.cycles)}
}

func (l Line) label() (name, function string) {
	if l.File == "" {
		return l.Function, ""
	}
	return fmt.Sprintf("%s:%d", l.File, l.Line), l.Function
}

func share(part, whole int64) float64 { return 100 * float64(part) / float64(max(whole, 1)) }

func percent(part, whole int64) string {
	if part > 0 && share(part, whole) < 0.05 {
		return "<0.1%"
	}
	return fmt.Sprintf("%.1f%%", share(part, whole))
}

// grouped spells a count with commas between its thousands.
func grouped(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func counted(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return grouped(n) + " " + noun + "s"
}
