// Package bus holds what crosses between the console's chips: values, the syscall table and registry,
// capabilities, traps, cost counters and banks. It imports no other part of the console.
package bus

import (
	"math"
	"strings"
)

// Kind says what a Value holds. The numbers are part of the machine: KIND_OF returns them.
type Kind uint8

// The kinds. Those from KindObject on are handles to the heap.
const (
	KindNull Kind = iota
	KindInt
	KindFloat
	KindBool
	KindVec2
	KindColor
	KindPixel
	KindObject
	KindArray
	KindString
	KindClosure
	KindMap
)

var kindNames = [...]string{
	"null", "int", "float", "bool", "vec2", "color", "pixel", "object", "array", "string", "closure", "map",
}

// String returns the kind's name as assembly spells it.
func (k Kind) String() string {
	if int(k) >= len(kindNames) {
		return "unknown"
	}
	return kindNames[k]
}

// IsHandle reports whether values of this kind refer to the heap.
func (k Kind) IsHandle() bool { return k >= KindObject && k <= KindMap }

// KindSet is a set of kinds, one bit for each.
type KindSet uint16

// Sets that have a name of their own.
const (
	Numbers KindSet = 1<<KindInt | 1<<KindFloat
	Handles KindSet = 1<<KindObject | 1<<KindArray | 1<<KindString | 1<<KindClosure | 1<<KindMap
	AnyKind KindSet = 1<<(KindMap+1) - 1
)

var namedSets = map[string]KindSet{"number": Numbers, "handle": Handles, "any": AnyKind}

// Set returns the set that holds only k.
func (k Kind) Set() KindSet { return 1 << k }

// Has reports whether k is in the set.
func (s KindSet) Has(k Kind) bool { return s>>k&1 != 0 }

// String spells the set for messages, as in "array or string".
func (s KindSet) String() string {
	for name, set := range namedSets {
		if s == set {
			return name
		}
	}
	var names []string
	for k := KindNull; k <= KindMap; k++ {
		if s.Has(k) {
			names = append(names, k.String())
		}
	}
	return strings.Join(names, " or ")
}

// ParseKind returns the kind with the given name.
func ParseKind(name string) (Kind, bool) {
	for k, known := range kindNames {
		if name == known {
			return Kind(k), true
		}
	}
	return KindNull, false
}

// ParseKindSet reads kinds joined by "|", where "number", "handle" and "any" stand for their sets.
func ParseKindSet(text string) (KindSet, bool) {
	var set KindSet
	for name := range strings.SplitSeq(text, "|") {
		if kind, ok := ParseKind(name); ok {
			set |= kind.Set()
		} else if named, ok := namedSets[name]; ok {
			set |= named
		} else {
			return 0, false
		}
	}
	return set, true
}

// Value is one slot of the machine; the zero Value is null. It holds no Go pointer, so stacks and the heap cost
// the Go collector nothing. Only the CPU makes or looks inside handles.
type Value struct {
	// Tag is the Kind. A handle keeps more in the bits above the low byte.
	Tag uint64
	// Bits is the payload.
	Bits uint64
}

// Int returns an int value.
func Int(n int64) Value { return Value{uint64(KindInt), uint64(n)} }

// Float returns a float value.
func Float(f float64) Value { return Value{uint64(KindFloat), math.Float64bits(f)} }

// Bool returns a bool value.
func Bool(b bool) Value {
	if b {
		return Value{uint64(KindBool), 1}
	}
	return Value{uint64(KindBool), 0}
}

// Vec2 returns a vec2 value.
func Vec2(x, y float32) Value {
	return Value{uint64(KindVec2), uint64(math.Float32bits(x)) | uint64(math.Float32bits(y))<<32}
}

// Pixel returns a pixel value.
func Pixel(x, y int16, c Color) Value {
	return Value{uint64(KindPixel), uint64(uint16(x)) | uint64(uint16(y))<<16 | uint64(c)<<32}
}

// Kind returns what v holds.
func (v Value) Kind() Kind { return Kind(v.Tag) }

// Int reads an int.
func (v Value) Int() int64 { return int64(v.Bits) }

// Float reads a float, or promotes an int.
func (v Value) Float() float64 {
	if v.Kind() == KindInt {
		return float64(v.Int())
	}
	return math.Float64frombits(v.Bits)
}

// Bool reads a bool.
func (v Value) Bool() bool { return v.Bits != 0 }

// Vec2 reads a vec2.
func (v Value) Vec2() (x, y float32) {
	return math.Float32frombits(uint32(v.Bits)), math.Float32frombits(uint32(v.Bits >> 32))
}

// Color reads a color, or an int as RGB565.
func (v Value) Color() Color { return Color(v.Bits) }

// Pixel reads a pixel.
func (v Value) Pixel() (x, y int16, c Color) {
	return int16(v.Bits), int16(v.Bits >> 16), Color(v.Bits >> 32)
}
