package vm

import (
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// PC names an instruction: its number in the whole program.
type PC int32

// Step is one instruction that ran, or the collection at the end of a frame. It is reused after each report.
type Step struct {
	Frame     int64
	Coroutine int64
	PC        PC
	// Callers has the call instructions in progress, the outermost first.
	Callers []PC
	// Syscall is the row, for a SYSCALL.
	Syscall *bus.Syscall
	// Cost is what this step added to the frame's Meter.
	Cost bus.Meter
	// AllocatedSlots is what it took from the heap.
	AllocatedSlots int
	// Collection marks the collection at the end of a frame, which is reported at the last instruction that ran.
	Collection bool

	image *Image
}

// Program returns what is running. One observer may see several, as when a movie changes builds.
func (s *Step) Program() *isa.Program { return s.image.Program }

// Locate returns PC, or one of Callers, as indices into the program's Functions and that function's Code.
func (s *Step) Locate(pc PC) (function, instruction int) { return s.image.Locate(int(pc)) }

type observation struct {
	observer func(*Step)
	step     Step
}

// callChain mirrors the links of a coroutine's stack, so that reporting them costs nothing for each step.
type callChain struct {
	callers []PC
	// bases has the base of the frame that each call started.
	bases []int
}

// Observe sets who is told of every step, or nobody.
func (m *Machine) Observe(observer func(*Step)) {
	m.observation = observation{observer: observer}
	for c := range m.coroutines.all {
		c.observed = callChain{}
	}
}

// Observed reports whether steps must go through ObservedStep.
func (m *Machine) Observed() bool { return m.observer != nil }

// ObservedStep runs one instruction and reports it. It sets the Step field by field, because copying it and the
// Meter whole takes several times as long as the instruction.
func (m *Machine) ObservedStep() {
	s := &m.step
	s.Frame, s.Coroutine, s.PC, s.Callers = m.frame, m.running.id, PC(m.PC), m.callers()
	s.image, s.Syscall, s.Collection = m.Image, nil, false
	if in := &m.Code[m.PC]; in.Op == isa.Syscall {
		s.Syscall = &m.Syscalls[in.A]
	}
	now, cost := &m.meter, &s.Cost
	cost.SyscallCycles, cost.GCCycles, cost.Collections = now.SyscallCycles, now.GCCycles, now.Collections
	cost.Syscalls, cost.SyscallAllocations = now.Syscalls, now.SyscallAllocations
	spent, ordinal, taken := m.deadline-m.Budget, m.Heap.Ordinal, m.Heap.Taken()

	m.Step()

	cost.SyscallCycles = now.SyscallCycles - cost.SyscallCycles
	cost.GCCycles = now.GCCycles - cost.GCCycles
	cost.Collections = now.Collections - cost.Collections
	cost.Syscalls = now.Syscalls - cost.Syscalls
	cost.SyscallAllocations = now.SyscallAllocations - cost.SyscallAllocations
	cost.CPUCycles = m.deadline - m.Budget - spent - cost.SyscallCycles - cost.GCCycles
	cost.Allocations = m.Heap.Ordinal - ordinal
	s.AllocatedSlots = max(int(m.Heap.Taken()-taken), 0)
	m.observer(s)
}

func (m *Machine) observeCollection(cycles int64) {
	if m.Observed() {
		m.step.Frame, m.step.image = m.frame, m.Image
		m.step.Syscall, m.step.AllocatedSlots, m.step.Collection = nil, 0, true
		m.step.Cost = bus.Meter{GCCycles: cycles, Collections: 1}
		m.observer(&m.step)
	}
}

// callers brings the running coroutine's chain up to date. Bases rise with depth, so they tell what has returned.
func (m *Machine) callers() []PC {
	chain := &m.running.observed
	kept := len(chain.bases)
	if kept > 0 && chain.bases[kept-1] == m.Base {
		return chain.callers
	}
	for kept > 0 && chain.bases[kept-1] > m.Base {
		kept--
	}
	chain.callers, chain.bases = chain.callers[:kept], chain.bases[:kept]
	for f := (frame{m.Base, m.PC}); f.base > 0 && (kept == 0 || f.base > chain.bases[kept-1]); {
		chain.bases = append(chain.bases, f.base)
		f, _ = m.caller(m.Stack, f)
		chain.callers = append(chain.callers, PC(f.pc))
	}
	slices.Reverse(chain.callers[kept:])
	slices.Reverse(chain.bases[kept:])
	return chain.callers
}
