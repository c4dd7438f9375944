package heap

import (
	"math"
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
)

// Encoder writes a heap and the values that point into it. It numbers what is reachable in the order in which a
// breadth-first walk from the roots meets it, so no gate shows and equal machines give equal bytes.
type Encoder struct {
	heap *Heap
	w    *wire.Writer
	// reached has the first handle met for each thing. The number of reached[i] is i + 1.
	reached []bus.Value
	// numbers has each gate's number, for each of the three pools.
	numbers [3][]int32
	slots   int
}

// The canonical NaNs.
const (
	nan64 = 0x7FF8000000000001
	nan32 = 0x7FC00000
)

// FloatBits returns a float's bits, with one pattern for every NaN.
func FloatBits(f float64) uint64 {
	if math.IsNaN(f) {
		return nan64
	}
	return math.Float64bits(f)
}

// Float32Bits is FloatBits for 32 bits.
func Float32Bits(f float32) uint32 {
	if math.IsNaN(float64(f)) {
		return nan32
	}
	return math.Float32bits(f)
}

// Encode writes the totals and all that the roots lead to. The Encoder then writes the roots' own values.
func (h *Heap) Encode(w *wire.Writer, roots Roots) *Encoder {
	e := &h.encoder
	*e = Encoder{heap: h, w: w, reached: e.reached[:0], numbers: e.numbers}
	for pool, gates := range [...]int{len(h.Slots.Gates), len(h.Texts.Gates), len(h.maps.Gates)} {
		e.numbers[pool] = slices.Grow(e.numbers[pool][:0], gates)[:gates]
		clear(e.numbers[pool])
	}
	roots.EachRoot(e)
	for i := 0; i < len(e.reached); i++ {
		e.Visit(e.content(e.reached[i]))
	}
	w.Int64(h.Ordinal)
	w.Int(h.survived)
	w.Int(len(e.reached))
	for _, v := range e.reached {
		e.header(v)
	}
	for _, v := range e.reached {
		e.body(v)
	}
	// What is left of the totals is uncollected garbage.
	w.Int(h.Used - e.slots)
	w.Int64(h.Ordinal - h.freed - int64(len(e.reached)))
	return e
}

// Visit numbers the things that the slots point to.
func (e *Encoder) Visit(slots []bus.Value) {
	for _, v := range slots {
		if v.Kind().IsHandle() && e.heap.OrdinalOf(v) != 0 && *e.number(v) == 0 {
			e.reached = append(e.reached, v)
			*e.number(v) = int32(len(e.reached))
		}
	}
}

func (e *Encoder) number(v bus.Value) *int32 {
	switch v.Kind() {
	case bus.KindString:
		return &e.numbers[1][GateOf(v)]
	case bus.KindMap:
		return &e.numbers[2][GateOf(v)]
	default:
		return &e.numbers[0][GateOf(v)]
	}
}

func (e *Encoder) content(v bus.Value) []bus.Value {
	switch v.Kind() {
	case bus.KindString:
		return nil
	case bus.KindMap:
		return e.heap.Map(v).slots
	default:
		return e.heap.Slots.Data(GateOf(v))
	}
}

// storageKind says what a handle's gate holds: objects and arrays are views of the same storage.
func storageKind(v bus.Value) bus.Kind {
	if v.Kind() == bus.KindArray {
		return bus.KindObject
	}
	return v.Kind()
}

func (e *Encoder) header(v bus.Value) {
	h, w := e.heap, e.w
	w.Byte(byte(storageKind(v)))
	w.Int64(h.Ordinal - h.OrdinalOf(v))
	switch v.Kind() {
	case bus.KindString:
		text := h.Texts.Data(GateOf(v))
		w.Bytes(text)
		e.slots += TextSlots(len(text))
	case bus.KindMap:
		m := h.Map(v)
		w.Int(m.Keys)
		w.Int(m.Values)
		e.slots += MapSlots + m.Len()*m.entryCost()
	case bus.KindClosure:
		w.Int(FunctionOf(v))
		e.slots += len(e.content(v))
	default:
		w.Int64(int64(h.TypeOf(v)))
		w.Int(len(e.content(v)))
		e.slots += len(e.content(v))
	}
	e.slots += HeaderSlots
}

func (e *Encoder) body(v bus.Value) {
	if v.Kind() != bus.KindMap {
		e.Values(e.content(v))
		return
	}
	m := e.heap.Map(v)
	e.w.Int(m.Len())
	next := int64(0)
	for i, entry := range m.entries {
		if entry.skip == 0 {
			e.w.Int64(entry.serial - next)
			e.Values(m.Entry(i))
			next = entry.serial + 1
		}
	}
	e.w.Int64(m.Inserted - next)
}

// Values writes each value as its kind and payload.
func (e *Encoder) Values(values []bus.Value) {
	w := e.w
	for _, v := range values {
		w.Byte(byte(v.Kind()))
		switch v.Kind() {
		case bus.KindNull:
		case bus.KindInt, bus.KindBool, bus.KindColor, bus.KindPixel:
			w.Int64(v.Int())
		case bus.KindFloat:
			w.Word(FloatBits(v.Float()))
		case bus.KindVec2:
			x, y := v.Vec2()
			w.Word(uint64(Float32Bits(x)) | uint64(Float32Bits(y))<<32)
		default:
			e.handle(v)
		}
	}
}

// handle writes a number and a view. 0 is the empty array or string, and -n the program's constant n - 1.
func (e *Encoder) handle(v bus.Value) {
	w, kind := e.w, v.Kind()
	if number := *e.number(v); number != 0 {
		w.Int(int(number))
	} else {
		w.Int(-int(GateOf(v)))
	}
	if kind == bus.KindClosure || kind == bus.KindMap {
		return
	}
	w.Int(Offset(v))
	if kind == bus.KindArray {
		w.Int(Capacity(v))
	}
	if kind != bus.KindObject {
		w.Int(Length(v))
	}
}
