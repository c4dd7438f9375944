package vm

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

func stringOperations() operations {
	return operations{
		isa.GetByte: func(m *Machine, _ *Instruction) {
			if i, s := m.popInt(), m.pop(); m.checkIndex(i, heap.Length(s)) {
				m.push(intValue(int(m.Heap.Bytes(s)[i])))
			}
		},
		isa.Substring: func(m *Machine, _ *Instruction) {
			high, low, s := m.popInt(), m.popInt(), m.pop()
			if m.checkBound(high, heap.Length(s), highOfString) && m.checkBound(low, high, lowOfTwo) {
				m.push(heap.Substring(s, low, high))
			}
		},
		isa.Concat:       (*Machine).concat,
		isa.StrEq:        func(m *Machine, _ *Instruction) { m.push(bus.Bool(bytes.Equal(m.popCompared()))) },
		isa.StrCmp:       func(m *Machine, _ *Instruction) { m.push(intValue(bytes.Compare(m.popCompared()))) },
		isa.ToString:     (*Machine).toString,
		isa.StrFromBytes: (*Machine).stringFromBytes,
		isa.StrCopy: func(m *Machine, _ *Instruction) {
			array, s := m.pop2()
			n, elements := min(heap.Length(array), heap.Length(s)), m.Heap.From(array)
			for i, b := range m.Heap.Bytes(s)[:n] {
				elements[i] = intValue(int(b))
			}
			m.charge(n / 2)
			m.push(intValue(n))
		},
	}
}

func (m *Machine) popCompared() (a, b []byte) {
	first, second := m.pop2()
	m.charge(min(heap.Length(first), heap.Length(second)) / 8)
	return m.Heap.Bytes(first), m.Heap.Bytes(second)
}

func (m *Machine) concat(*Instruction) {
	a, b := m.top(2)[0], m.top(1)[0]
	switch length := heap.Length(a) + heap.Length(b); {
	case heap.Length(a) == 0:
		m.replace(2, b)
	case heap.Length(b) == 0:
		m.replace(2, a)
	case m.reserve(heap.TextSlots(length)):
		m.charge(length / 8)
		m.replace(2, m.Heap.Concat(a, b))
	}
}

// pushString allocates a copy of text, and reports whether it fitted.
func (m *Machine) pushString(text []byte) bool {
	s := m.NewString(text)
	if m.Status == Trapped {
		return false
	}
	m.push(s)
	return true
}

func (m *Machine) toString(*Instruction) {
	if m.top(1)[0].Kind() == bus.KindString {
		return
	}
	if m.text = m.AppendText(m.text[:0], m.pop()); m.pushString(m.text) {
		m.charge(len(m.text))
	}
}

func (m *Machine) stringFromBytes(*Instruction) {
	array := m.pop()
	m.text = m.text[:0]
	for i, v := range m.Heap.From(array)[:heap.Length(array)] {
		if v.Kind() != bus.KindInt {
			m.fail(bus.CauseKind, fmt.Sprintf("%s needs ints, and element %d is %s", isa.StrFromBytes, i, v.Kind()))
			return
		}
		m.text = append(m.text, byte(v.Bits))
	}
	if m.pushString(m.text) {
		m.charge(len(m.text))
	}
}

// AppendText serves bus.Memory.
func (m *Machine) AppendText(text []byte, v bus.Value) []byte {
	switch v.Kind() {
	case bus.KindNull:
		return append(text, "null"...)
	case bus.KindInt:
		return strconv.AppendInt(text, v.Int(), 10)
	case bus.KindFloat:
		return strconv.AppendFloat(text, v.Float(), 'g', -1, 64)
	case bus.KindBool:
		return strconv.AppendBool(text, v.Bool())
	case bus.KindVec2:
		x, y := v.Vec2()
		text = strconv.AppendFloat(append(text, '('), float64(x), 'g', -1, 32)
		return append(strconv.AppendFloat(append(text, ", "...), float64(y), 'g', -1, 32), ')')
	case bus.KindColor:
		return appendColor(text, v.Color())
	case bus.KindPixel:
		x, y, color := v.Pixel()
		text = strconv.AppendInt(append(text, '('), int64(x), 10)
		text = strconv.AppendInt(append(text, ", "...), int64(y), 10)
		return append(appendColor(append(text, ", "...), color), ')')
	case bus.KindString:
		return append(text, m.Heap.Bytes(v)...)
	default:
		return strconv.AppendInt(append(append(text, v.Kind().String()...), '#'), m.Heap.OrdinalOf(v), 10)
	}
}

func appendColor(text []byte, color bus.Color) []byte {
	const digits = "0123456789ABCDEF"
	r, g, b := color.RGB()
	return append(text, '#', digits[r>>4], digits[r&15], digits[g>>4], digits[g&15], digits[b>>4], digits[b&15])
}
