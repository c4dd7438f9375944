package vm

import (
	"fmt"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// allocationCost is charged, with the slots, where an instruction allocates only sometimes.
const allocationCost = 10

// reserve is the safepoint before an allocation: it collects if the slots do not fit, and traps if they still
// do not. The instruction's operands must still be on the stack.
func (m *Machine) reserve(slots int) bool {
	switch h := &m.Heap; {
	case h.HasRoom(slots):
		return true
	case h.Fits(slots):
		h.Sweep(m)
	default:
		if m.collect(); !h.Fits(slots) {
			m.fail(bus.CauseOutOfMemory, fmt.Sprintf("out of memory: %d more slots are needed, and %d of the heap's %d are in use",
				slots+heap.HeaderSlots, h.Used, isa.HeapSlots))
			return false
		}
	}
	if !m.CollectAlways {
		m.Heap.RaiseLimit(slots)
	}
	return true
}

func (m *Machine) collect() int64 {
	cycles := m.Heap.Collect(m)
	m.Budget -= cycles
	m.meter.GCCycles += cycles
	m.meter.Collections++
	return cycles
}

// CollectIfDue is the collection at FRAME_SYNC. It returns its cost.
func (m *Machine) CollectIfDue() int64 {
	if m.Status != FrameEnded || !m.Heap.Due() {
		return 0
	}
	cycles := m.collect()
	m.observeCollection(cycles)
	return cycles
}

// EachRoot visits the globals; then the operands, arguments, locals and running closure of each frame of each
// coroutine; then what the host holds.
func (m *Machine) EachRoot(visit heap.Visitor) {
	visit.Visit(m.Globals)
	for c := range m.coroutines.all {
		top, end := m.position(c)
		for f, more := top, true; more; f, more = m.caller(c.stack, f) {
			operands := f.base + m.FunctionAt(f.pc).Frame
			visit.Visit(c.stack[operands:end])
			visit.Visit(c.stack[f.base : operands-1])
			end = f.base
		}
	}
	for i := range m.roots.rows {
		if row := &m.roots.rows[i]; row.present {
			visit.Visit(row.item[:])
		}
	}
	visit.Visit(m.call.Results)
}

// position returns a coroutine's innermost frame, at the instruction that comes next, and the top of its stack.
func (m *Machine) position(c *coroutine) (frame, int) {
	if c == m.running {
		return frame{m.Base, m.PC}, m.SP
	}
	return frame{c.base, c.pc}, c.sp
}
