package heap

import "github.com/prometeu-emu/prometeu/bus"

// A handle packs a gate, its generation, and a view of its storage into one slot:
//
//	Tag:  generation (32) | length (24)   | kind (8)
//	Bits: offset (23)     | capacity (20) | gate (21)
//
// An object has only an offset, a string an offset and a length, and a closure keeps its function as the length.
// Whoever makes an array handle keeps length ≤ capacity and offset + capacity within the storage.
const (
	LengthShift     = 8
	generationShift = 32
	CapacityShift   = 21
	OffsetShift     = 41

	GateMask     = 1<<CapacityShift - 1
	CapacityMask = 1<<(OffsetShift-CapacityShift) - 1
	lengthField  = 1<<generationShift - 1<<LengthShift
)

// EmptyArray returns the one array that has no storage.
func EmptyArray() bus.Value { return bus.Value{Tag: uint64(bus.KindArray)} }

// EmptyString returns the one handle that every empty string has.
func EmptyString() bus.Value { return bus.Value{Tag: uint64(bus.KindString)} }

// Constant returns the handle of the program's constant string number i.
func Constant(i, length int) bus.Value {
	if length == 0 {
		return EmptyString()
	}
	return Handle(bus.KindString, uint64(i+1), 0, length)
}

// Zero returns the value with which a layout or a declared global starts a slot of this kind.
func Zero(kind bus.Kind) bus.Value {
	if kind == bus.KindObject || kind == bus.KindClosure || kind == bus.KindMap {
		return bus.Value{}
	}
	return bus.Value{Tag: uint64(kind)}
}

// Handle returns a handle to the start of a gate's storage.
func Handle(kind bus.Kind, gate uint64, generation uint32, length int) bus.Value {
	return bus.Value{Tag: uint64(kind) | uint64(length)<<LengthShift | uint64(generation)<<generationShift, Bits: gate}
}

// GateOf returns the index of a handle's gate.
func GateOf(v bus.Value) uint64 { return v.Bits & GateMask }

// Offset returns where in its storage a handle points, in slots or bytes.
func Offset(v bus.Value) int { return int(v.Bits >> OffsetShift) }

// Length returns the elements of an array or the bytes of a string.
func Length(v bus.Value) int { return int(uint32(v.Tag) >> LengthShift) }

// Capacity returns the elements that an array has room for.
func Capacity(v bus.Value) int { return int(v.Bits >> CapacityShift & CapacityMask) }

// FunctionOf returns the function that a closure runs.
func FunctionOf(closure bus.Value) int { return Length(closure) }

// View returns another handle to v's storage.
func View(v bus.Value, kind bus.Kind, offset, length, capacity int) bus.Value {
	return bus.Value{
		Tag:  v.Tag>>generationShift<<generationShift | uint64(length)<<LengthShift | uint64(kind),
		Bits: v.Bits&GateMask | uint64(capacity)<<CapacityShift | uint64(offset)<<OffsetShift,
	}
}

// Reference returns an object handle to a slot of v's storage.
func Reference(v bus.Value, offset int) bus.Value { return View(v, bus.KindObject, offset, 0, 0) }

// WithLength returns the array with another length, which must not pass its capacity.
func WithLength(array bus.Value, length int) bus.Value {
	return bus.Value{Tag: array.Tag&^lengthField | uint64(length)<<LengthShift, Bits: array.Bits}
}

// Substring returns bytes low to high of a string.
func Substring(s bus.Value, low, high int) bus.Value {
	if low == high {
		return EmptyString()
	}
	return View(s, bus.KindString, Offset(s)+low, high-low, 0)
}
