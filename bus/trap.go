package bus

import (
	"fmt"
	"strings"
)

// Cause is the class of a trap.
type Cause uint8

// The causes. A handler can catch those up to CauseDivide, and sees these numbers; the rest are fatal.
const (
	CauseThrow Cause = iota
	CauseIndex
	CauseNull
	CauseDivide
	CauseKind
	CauseCall
	CauseHandle
	CauseOutOfMemory
	CauseStackOverflow
	CauseDeadlock
	CauseSyscall
	CauseExplicit
)

var causeNames = [...]string{
	"throw", "index", "null", "divide", "wrong kind", "bad call", "stale handle", "out of memory",
	"stack overflow", "deadlock", "syscall", "explicit",
}

// String returns the cause's name.
func (c Cause) String() string {
	if int(c) >= len(causeNames) {
		return "unknown"
	}
	return causeNames[c]
}

// Place is a line of source inside a function.
type Place struct {
	Function string
	File     string
	Line     int
}

// String spells the place as "update (main.go:12)".
func (p Place) String() string { return fmt.Sprintf("%s (%s:%d)", p.Function, p.File, p.Line) }

// Trap is the end of a cartridge that broke a rule. Its texts come from the cartridge: escape them before
// they reach a terminal or a page.
type Trap struct {
	Cause   Cause
	Message string
	// Backtrace lists the innermost calls, the trapping one first.
	Backtrace []Place
	// Omitted counts the outer calls that Backtrace leaves out.
	Omitted int
}

// Error gives the message and the backtrace, one call to a line. Only the first line starts at the margin, so the
// cartridge's text cannot pass for another message.
func (t *Trap) Error() string {
	var text strings.Builder
	indent := strings.NewReplacer("\n", "\n\t").Replace
	fmt.Fprintf(&text, "trap (%s): %s", t.Cause, indent(t.Message))
	for _, place := range t.Backtrace {
		text.WriteString("\n  at " + indent(place.String()))
	}
	if t.Omitted > 0 {
		fmt.Fprintf(&text, "\n  ... and %d more calls", t.Omitted)
	}
	return text.String()
}
