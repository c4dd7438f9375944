package profile

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/cpu"
	"github.com/prometeu-emu/prometeu/cpu/isa"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

// Trace lists the instructions that a console runs, one to a line. The fields are separated by tabs: frame,
// coroutine, cycles, instruction, function+index, and file:line. A collection is a line of its own, as "(GC)".
type Trace struct {
	out     *bufio.Writer
	program *isa.Program
	// texts holds the last three fields of each instruction met so far.
	texts map[cpu.PC]string
}

// NewTrace starts a trace.
func NewTrace(w io.Writer) *Trace {
	t := &Trace{out: bufio.NewWriterSize(w, 1<<16), texts: map[cpu.PC]string{}}
	_, _ = t.out.WriteString("# frame\tcoroutine\tcycles\tinstruction\tfunction+index\tsource\n") // Flush reports it
	return t
}

// Step is the console's observer. A failed write is reported by Flush.
func (t *Trace) Step(step *core.Step) {
	if step.Program() != t.program {
		t.program = step.Program()
		clear(t.texts)
	}
	text, known := t.texts[step.PC]
	if !known {
		text = describe(step)
		t.texts[step.PC] = text
	}
	if step.Cost.GCCycles != 0 {
		_, place, _ := strings.Cut(text, "\t")
		t.write(step, step.Cost.GCCycles, "(GC)\t"+place)
	}
	if !step.Collection {
		t.write(step, step.Cost.CPUCycles+step.Cost.SyscallCycles, text)
	}
}

// Flush passes on the lines so far.
func (t *Trace) Flush() error { return t.out.Flush() }

func (t *Trace) write(step *core.Step, cycles int64, text string) {
	line := t.out.AvailableBuffer()
	for _, field := range [...]int64{step.Frame, step.Coroutine, cycles} {
		line = append(strconv.AppendInt(line, field, 10), '\t')
	}
	_, _ = t.out.Write(append(line, text...))
}

func describe(step *core.Step) string {
	program := step.Program()
	function, index := step.Locate(step.PC)
	in, place := &program.Functions[function].Code[index], program.Places(function, index)[0]
	return fmt.Sprintf("%s\t%s+%d\t%s:%d\n",
		safetext.Line(program.Describe(in)), safetext.Line(program.Functions[function].Name), index, safetext.Line(place.File), place.Line)
}
