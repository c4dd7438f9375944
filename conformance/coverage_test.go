package conformance

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// exercised names the opcodes, syscalls and trap causes of the suite. Only lines with a cost count: TestPrograms
// proves that they run.
func exercised(suite []*program) map[string]bool {
	seen := map[string]bool{}
	for _, p := range suite {
		if p.trap != nil {
			seen["trap "+p.trap.cause] = true
		}
		lines := strings.Split(p.source, "\n")
		for number := range p.costs {
			words := strings.Fields(lines[number-1])
			seen[words[0]] = true
			if words[0] == isa.Syscall.String() {
				seen[words[1]] = true
			}
		}
	}
	return seen
}

func TestEverythingHasAProgram(t *testing.T) {
	seen := exercised(loadSuite(t))
	for _, spec := range isa.Specs() {
		assert.True(t, seen[spec.Name], "no program runs %s", spec.Name)
	}
	for _, row := range bus.Syscalls() {
		assert.True(t, seen[strings.TrimSuffix(row.String(), "@1")], "no program calls %s", row)
	}
	for cause := bus.Cause(0); cause.String() != "unknown"; cause++ {
		// A stale handle takes a faulty chip as well as a program, so TestStaleHandleTraps has that one.
		assert.True(t, seen["trap "+cause.String()] || cause == bus.CauseHandle, "no program traps with %q", cause)
	}
}
