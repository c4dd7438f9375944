package vm

import (
	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

const (
	// maxLength is where a length stops being too much for the heap, which is fatal, and becomes absurd, which
	// is an index fault.
	maxLength = 1 << 31
	// doublingLimit is the capacity from which an array grows by a quarter.
	doublingLimit = 4096
)

func arrayOperations() operations {
	return operations{
		isa.NewArray:  (*Machine).newArray,
		isa.MakeArray: (*Machine).makeArray,
		isa.GetElem:   func(m *Machine, _ *Instruction) { m.getElement(1, 0) },
		isa.SetElem:   func(m *Machine, _ *Instruction) { m.setElement(1, 0) },
		isa.GetAt:     func(m *Machine, in *Instruction) { m.getElement(in.A, in.B) },
		isa.SetAt:     func(m *Machine, in *Instruction) { m.setElement(in.A, in.B) },
		isa.RefAt: func(m *Machine, in *Instruction) {
			if array, i := m.pop2(); m.element(array, i, in.A, 0) != nil {
				m.push(heap.Reference(array, heap.Offset(array)+int(i.Int())*in.A))
			}
		},
		isa.Len:      unary(func(v bus.Value) bus.Value { return intValue(heap.Length(v)) }),
		isa.Cap:      unary(func(v bus.Value) bus.Value { return intValue(heap.Capacity(v)) }),
		isa.Slice:    (*Machine).slice,
		isa.SliceCap: (*Machine).sliceWithCapacity,
		isa.Append:   (*Machine).appendElement,
		isa.Grow: func(m *Machine, in *Instruction) {
			args := m.top(2)
			if array, ok := m.lengthen(args[0], int(args[1].Int()), &m.Layouts[in.A]); ok {
				m.replace(2, array)
			}
		},
		isa.CopyElems: func(m *Machine, in *Instruction) {
			to, from := m.pop2()
			if n := min(heap.Length(to), heap.Length(from)); m.copySlots(to, from, n*in.A) {
				m.charge(n * in.A / 2)
				m.push(intValue(n))
			}
		},
		isa.Clear: (*Machine).clearToZeros,
	}
}

func (m *Machine) checkLength(n, least int, message string) bool {
	if n < least || n > maxLength {
		m.fault(bus.CauseIndex, message)
		return false
	}
	return true
}

func (m *Machine) newArray(*Instruction) {
	n := int(m.top(1)[0].Int())
	if m.checkLength(n, 0, "makeslice: len out of range") && m.reserve(n) {
		m.charge(n)
		array, elements := m.Heap.NewArray(n, n, 1)
		clear(elements)
		m.replace(1, array)
	}
}

func (m *Machine) makeArray(in *Instruction) {
	layout, length, capacity := &m.Layouts[in.A], int(m.top(2)[0].Int()), int(m.top(1)[0].Int())
	if m.checkLength(length, 0, "makeslice: len out of range") && m.checkLength(capacity, length, "makeslice: cap out of range") &&
		m.reserve(capacity*layout.Slots) {
		m.charge(capacity * layout.Slots)
		array, elements := m.Heap.NewArray(length, capacity, layout.Slots)
		layout.fill(elements)
		m.replace(2, array)
	}
}

// element returns a field of an element, or faults and returns nil.
func (m *Machine) element(array, index bus.Value, stride, field int) *bus.Value {
	i := int(index.Int())
	if !m.checkIndex(i, heap.Length(array)) {
		return nil
	}
	if slots, ok := m.span(array, i*stride+field+1); ok {
		return &slots[i*stride+field]
	}
	return nil
}

func (m *Machine) getElement(stride, field int) {
	array, i := m.pop2()
	if slot := m.element(array, i, stride, field); slot != nil {
		m.push(*slot)
	}
}

func (m *Machine) setElement(stride, field int) {
	v := m.pop()
	array, i := m.pop2()
	if slot := m.element(array, i, stride, field); slot != nil {
		*slot = v
	}
}

// boundWording has Go's messages for one bound of a slice expression.
type boundWording struct {
	negative, above string
}

var (
	highOfArray  = boundWording{"slice bounds out of range [:%d]", "slice bounds out of range [:%d] with capacity %d"}
	highOfString = boundWording{"slice bounds out of range [:%d]", "slice bounds out of range [:%d] with length %d"}
	lowOfTwo     = boundWording{"slice bounds out of range [%d:]", "slice bounds out of range [%d:%d]"}
	maxOfThree   = boundWording{"slice bounds out of range [::%d]", "slice bounds out of range [::%d] with capacity %d"}
	highOfThree  = boundWording{"slice bounds out of range [:%d:]", "slice bounds out of range [:%d:%d]"}
	lowOfThree   = boundWording{"slice bounds out of range [%d::]", "slice bounds out of range [%d:%d:]"}
)

func (m *Machine) checkBound(bound, limit int, wording boundWording) bool {
	switch {
	case bound < 0:
		m.fault(bus.CauseIndex, wording.negative, bound)
	case bound > limit:
		m.fault(bus.CauseIndex, wording.above, bound, limit)
	default:
		return true
	}
	return false
}

func (m *Machine) slice(in *Instruction) {
	high, low, array := m.popInt(), m.popInt(), m.pop()
	if m.checkBound(high, heap.Capacity(array), highOfArray) && m.checkBound(low, high, lowOfTwo) {
		m.pushSlice(array, low, high, heap.Capacity(array), in.A)
	}
}

func (m *Machine) sliceWithCapacity(in *Instruction) {
	end, high, low, array := m.popInt(), m.popInt(), m.popInt(), m.pop()
	if m.checkBound(end, heap.Capacity(array), maxOfThree) && m.checkBound(high, end, highOfThree) &&
		m.checkBound(low, high, lowOfThree) {
		m.pushSlice(array, low, high, end, in.A)
	}
}

func (m *Machine) pushSlice(array bus.Value, low, high, end, stride int) {
	if _, ok := m.span(array, end*stride); ok {
		m.push(heap.View(array, bus.KindArray, heap.Offset(array)+low*stride, high-low, end-low))
	}
}

func (m *Machine) appendElement(in *Instruction) {
	layout := &m.Layouts[in.A]
	stride := layout.Slots
	if array, ok := m.lengthen(m.top(1 + stride)[0], 1, layout); ok {
		copy(m.Heap.From(array)[(heap.Length(array)-1)*stride:], m.top(stride))
		m.replace(1+stride, array)
	}
}

// lengthen adds elements to an array that is on the stack, and moves it if they pass its capacity.
func (m *Machine) lengthen(array bus.Value, added int, layout *Layout) (bus.Value, bool) {
	if !m.checkLength(added, 0, "growslice: len out of range") {
		return array, false
	}
	stride, length, capacity := layout.Slots, heap.Length(array), heap.Capacity(array)
	old, ok := m.span(array, capacity*stride)
	if !ok {
		return array, false
	}
	if length+added <= capacity {
		return heap.WithLength(array, length+added), true
	}
	if capacity < doublingLimit {
		capacity = max(length+added, 2*capacity)
	} else {
		capacity = max(length+added, capacity+capacity/4)
	}
	if !m.reserve(capacity * stride) {
		return array, false
	}
	m.charge(allocationCost + capacity*stride)
	moved, elements := m.Heap.NewArray(length+added, capacity, stride)
	layout.fill(elements[copy(elements, old[:length*stride]):])
	return moved, true
}

func (m *Machine) clearToZeros(in *Instruction) {
	layout, v := &m.Layouts[in.A], m.pop()
	size := layout.Slots
	if v.Kind() == bus.KindArray {
		size *= heap.Length(v)
	}
	if slots, ok := m.span(v, size); ok {
		m.charge(size / 2)
		layout.fill(slots)
	}
}
