package heap

import (
	"fmt"
	"math"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// MaxCount bounds every counter in a state, far above what a machine reaches and far below overflow.
const MaxCount = 1 << 60

// Decoder reads what an Encoder wrote. Every handle that it returns is alive and within its storage, as the fast
// engine assumes. Failures go to the Reader, and give null.
type Decoder struct {
	heap      *Heap
	r         *wire.Reader
	functions []isa.Function
	things    []bus.Value
	keyBytes  int
}

// Decode fills an empty heap. The Decoder then reads the roots' values.
func (h *Heap) Decode(r *wire.Reader, functions []isa.Function) *Decoder {
	d := &Decoder{heap: h, r: r, functions: functions}
	ordinal := r.Int64("the allocation count", 0, MaxCount)
	h.survived = r.Int("the surviving slots", 0, isa.HeapSlots)
	for n := r.Count("the number of heap objects", int(min(isa.HeapSlots/HeaderSlots, ordinal))); n > 0 && r.Err() == nil; n-- {
		kind := bus.Kind(r.Byte("a heap object's kind", byte(bus.KindMap)))
		h.Ordinal = ordinal - r.Int64("a heap object's age", 0, ordinal-1) - 1
		d.things = append(d.things, d.header(kind))
	}
	for _, v := range d.things {
		if r.Err() == nil {
			d.body(v)
		}
	}
	garbage := r.Int("the slots of garbage", 0, isa.HeapSlots-h.Used)
	objects := int64(len(d.things))
	objects += r.Int64("the objects of garbage", 0, min(int64(garbage/HeaderSlots), ordinal-objects))
	h.Used, h.Ordinal, h.freed = h.Used+garbage, ordinal, ordinal-objects
	return d
}

func (d *Decoder) fits(slots int) bool {
	if !d.heap.Fits(slots) {
		d.r.Fail(fmt.Sprintf("the heap holds more than %d slots", isa.HeapSlots))
	}
	return d.r.Err() == nil
}

func (d *Decoder) header(kind bus.Kind) (v bus.Value) {
	h, r := d.heap, d.r
	switch kind {
	case bus.KindObject:
		typeID, slots := r.Int("an object's type", 0, math.MaxInt32), r.Count("an object's size", isa.HeapSlots)
		if d.fits(slots) {
			v, _ = h.NewObject(uint32(typeID), slots)
		}
	case bus.KindClosure:
		if function := r.Int("a closure's function", 0, len(d.functions)-1); d.fits(d.functions[function].Captures) {
			v, _ = h.NewClosure(function, d.functions[function].Captures)
		}
	case bus.KindString:
		if text := r.Raw("a string", r.Int("a string's length", 1, math.MaxInt32)); d.fits(TextSlots(len(text))) {
			v, _ = h.NewString(len(text))
			copy(h.Bytes(v), text)
		}
	case bus.KindMap:
		keys, values := r.Int("a key's size", 0, isa.MaxEntrySlots), r.Int("a value's size", 0, isa.MaxEntrySlots)
		if d.fits(MapSlots) {
			v = h.NewMap(keys, values)
		}
	default:
		r.Fail("the heap cannot hold a " + kind.String())
	}
	return v
}

func (d *Decoder) body(v bus.Value) {
	switch v.Kind() {
	case bus.KindString:
	case bus.KindMap:
		d.entries(d.heap.Map(v))
	default:
		d.Values(d.heap.From(v))
	}
}

func (d *Decoder) entries(m *Map) {
	entry := make([]bus.Value, m.Keys+m.Values)
	for n := d.r.Count("the number of entries", isa.HeapSlots); n > 0; n-- {
		m.Inserted += d.r.Int64("an entry's serial", 0, MaxCount-m.Inserted)
		if d.Values(entry); !d.fits(len(entry)) || !d.affordKey(entry[:m.Keys]) {
			return
		}
		found, hash := d.heap.Find(m, entry[:m.Keys])
		if found >= 0 {
			d.r.Fail("a map holds one key twice")
			return
		}
		d.heap.Insert(m, entry[:m.Keys], entry[m.Keys:], hash)
	}
	m.Inserted += d.r.Int64("a map's insertions", 0, MaxCount-m.Inserted)
}

// affordKey bounds the hashing that a state can ask for: keys may be views of one long string.
func (d *Decoder) affordKey(key []bus.Value) bool {
	const maxKeyBytes = 1 << 32
	if d.keyBytes += TextBytes(key); d.keyBytes > maxKeyBytes {
		d.r.Fail("the maps' keys hold more than 4 GiB of text")
	}
	return d.r.Err() == nil
}

// Values fills slots with values.
func (d *Decoder) Values(slots []bus.Value) {
	for i := range slots {
		slots[i] = d.value()
	}
}

func (d *Decoder) value() bus.Value {
	r := d.r
	kind := bus.Kind(r.Byte("a value's kind", byte(bus.KindMap)))
	v := bus.Value{Tag: uint64(kind)}
	switch kind {
	case bus.KindNull:
	case bus.KindInt:
		v.Bits = uint64(r.Int64("an int", math.MinInt64, math.MaxInt64))
	case bus.KindBool:
		v.Bits = uint64(r.Int64("a bool", 0, 1))
	case bus.KindColor:
		v.Bits = uint64(r.Int64("a color", 0, math.MaxUint16))
	case bus.KindPixel:
		v.Bits = uint64(r.Int64("a pixel", 0, 1<<48-1))
	case bus.KindFloat, bus.KindVec2:
		v.Bits = r.Word("a float")
	default:
		v = d.handle(kind)
	}
	if r.Err() != nil {
		return bus.Value{}
	}
	return v
}

func (d *Decoder) handle(kind bus.Kind) bus.Value {
	r, v := d.r, d.target(kind)
	if r.Err() != nil || kind == bus.KindClosure || kind == bus.KindMap {
		return v
	}
	if kind == bus.KindString {
		size := Length(v)
		low := r.Int("a string's offset", 0, size)
		return Substring(v, low, low+r.Int("a string's length", 0, size-low))
	}
	size := len(d.heap.From(v))
	offset := r.Int("a handle's offset", 0, size)
	if kind == bus.KindObject {
		return Reference(v, offset)
	}
	capacity := r.Int("an array's capacity", 0, size-offset)
	return View(v, kind, offset, r.Int("an array's length", 0, capacity), capacity)
}

// target reads a handle's number, and returns a handle to the whole of what it names.
func (d *Decoder) target(kind bus.Kind) bus.Value {
	number := d.r.Int("a handle", -d.heap.constants, len(d.things))
	switch {
	case d.r.Err() != nil:
	case number > 0 && d.things[number-1].Kind() == storageKind(bus.Value{Tag: uint64(kind)}):
		return d.things[number-1]
	case number == 0 && (kind == bus.KindArray || kind == bus.KindString):
		return Zero(kind)
	case number < 0 && kind == bus.KindString:
		return Constant(-number-1, int(d.heap.Texts.Gates[-number].Size))
	default:
		d.r.Fail(fmt.Sprintf("a handle of kind %s names something else", kind))
	}
	return bus.Value{}
}
