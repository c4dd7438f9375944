package fast

import (
	"math"
	"unsafe"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/internal/vm"
)

// Everything here must inline into the loop: one real call would make Go keep the loop's variables in memory.
//
// The unchecked accesses rest on these invariants.
//   - A register lies in its frame, because the verifier bounds locals and operands; and a frame lies in its stack,
//     because a call checks Machine.StackLimit, which leaves room for the deepest operand stack.
//   - A jump, an entry and a link lead to an op, and a function's last op never falls through.
//   - A handle's gate is alive and its view is within the gate's storage. The collector is exact; and the only other
//     sources of handles, syscalls and states, are checked.
//   - Only a handle has bits in its Tag above the kind.

// body carries out an op, or changes nothing and returns false. Bodies are function literals behind a getter
// because Go inlines a literal that is called once at any likely size, and a named function only if it is tiny.
// Written out in the loop, they would make that so large that Go stops inlining even the helpers here.
type (
	body     = func(fp frame, ip *op) bool
	heapBody = func(m *vm.Machine, fp frame, ip *op) bool
)

const (
	tagInt   = uint64(bus.KindInt)
	tagFloat = uint64(bus.KindFloat)
	tagBool  = uint64(bus.KindBool)
	tagVec2  = uint64(bus.KindVec2)

	// inexact has the kinds whose equality is not that of their bits.
	inexact = uint16(1<<bus.KindFloat | 1<<bus.KindVec2)
)

// frame points to the running function's first slot.
type frame struct {
	p unsafe.Pointer
}

func (f frame) at(register uint32) *bus.Value { return (*bus.Value)(unsafe.Add(f.p, register)) }

func (f frame) moved(bytes int) frame { return frame{unsafe.Add(f.p, bytes)} }

func (f frame) set(register uint32, tag, bits uint64) {
	v := f.at(register)
	v.Tag, v.Bits = tag, bits
}

func (f frame) setFloat(register uint32, x float64) { f.set(register, tagFloat, math.Float64bits(x)) }

func (f frame) setBool(register uint32, b bool) {
	var bits uint64
	if b {
		bits = 1
	}
	f.set(register, tagBool, bits)
}

// hasKinds checks the values from a register on against kinds from packKinds.
func (f frame) hasKinds(register uint32, kinds uint64) bool {
	for ; kinds != 0; kinds, register = kinds>>4, register+uint32(slotSize) {
		if f.at(register).Tag != kinds&15 && kinds&15 != 0 {
			return false
		}
	}
	return true
}

func (f frame) clear(from, to uint32) {
	for ; from < to; from += uint32(slotSize) {
		f.set(from, 0, 0)
	}
}

func (o *op) moved(bytes int) *op { return (*op)(unsafe.Add(unsafe.Pointer(o), bytes)) }

// copyValue moves two words apart. One wide load would stall behind the two narrow stores that made the value.
func copyValue(to, from *bus.Value) {
	tag, bits := from.Tag, from.Bits
	to.Tag, to.Bits = tag, bits
}

// copyValues copies upward, so the runs may overlap if to is the lower.
func copyValues(to, from *bus.Value, n int) {
	for i := range n {
		copyValue(index(to, i), index(from, i))
	}
}

func index[T any](first *T, i int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(first), uintptr(i)*unsafe.Sizeof(*first)))
}

func item[T any](items []T, i int) *T { return index(unsafe.SliceData(items), i) }

// storage returns all the slots behind an object, array or closure.
func storage(m *vm.Machine, v *bus.Value) []bus.Value {
	return item(m.Heap.Slots.Gates, int(heap.GateOf(*v))).Data
}

func textByte(m *vm.Machine, s *bus.Value, i int) byte {
	return *item(item(m.Heap.Texts.Gates, int(heap.GateOf(*s))).Data, heap.Offset(*s)+i)
}

func isIn(v *bus.Value, kinds uint16) bool { return uint32(kinds)>>(v.Tag&31)&1 != 0 }

func areInts(x, y *bus.Value) bool { return x.Tag == tagInt && y.Tag == tagInt }

func areFloats(x, y *bus.Value) bool { return x.Tag == tagFloat && y.Tag == tagFloat }

func isNumber(v *bus.Value) bool { return v.Tag-tagInt <= tagFloat-tagInt }

func areNumbers(x, y *bus.Value) bool { return isNumber(x) && isNumber(y) }

func areVectors(x, y *bus.Value) bool { return x.Tag == tagVec2 && y.Tag == tagVec2 }

func float(v *bus.Value) float64 { return *(*float64)(unsafe.Pointer(&v.Bits)) }

// isIndex reports whether i is an int within the length of a handle of the given kind.
func isIndex(kind bus.Kind, v, i *bus.Value) bool {
	return v.Kind() == kind && i.Tag == tagInt && i.Bits < uint64(heap.Length(*v))
}

func compare[N int64 | float64](x, y N) uint16 {
	switch {
	case x < y:
		return isLess
	case x > y:
		return isGreater
	case x == y:
		return isEqual
	default:
		return isUnordered
	}
}

// axes returns a vec2's x and y.
func axes(v *bus.Value) [2]float32 {
	x, y := v.Vec2()
	return [2]float32{x, y}
}

// slotOf returns where in its storage the op's field of element i lies. It means nothing until isIndex holds.
func (o *op) slotOf(array, i *bus.Value) int {
	return heap.Offset(*array) + int(i.Bits)*int(o.distance) + int(o.charge)
}

func areBounds(low, high *bus.Value, limit int) bool {
	return areInts(low, high) && low.Bits <= high.Bits && high.Bits <= uint64(limit)
}

// fitsStride reports whether v is an array whose storage holds its capacity at that stride.
func fitsStride(m *vm.Machine, v *bus.Value, stride int) bool {
	return v.Kind() == bus.KindArray && heap.Offset(*v)+heap.Capacity(*v)*stride <= len(storage(m, v))
}

func (f frame) height(m *vm.Machine) int {
	return int((uintptr(f.p) - uintptr(unsafe.Pointer(unsafe.SliceData(m.Stack)))) / uintptr(slotSize))
}

// fitsStack reports whether a new frame may have its link in a register of this one.
func fitsStack(m *vm.Machine, f frame, link uint32) bool {
	return f.height(m)+int(link)/slotSize < m.StackLimit
}

// linkTag and linkDistance follow vm.Link, in bytes.
func linkTag(base uint32) uint64 { return vm.BottomLink | uint64(base)<<28 }

func linkDistance(link *bus.Value) int { return int(link.Tag >> 28) }

// returnPoint returns the data op before the one that a link returns to.
func (e *Engine) returnPoint(link *bus.Value) *op {
	return unsafe.SliceData(e.ops).moved(int(link.Bits>>32) - opSize)
}

func (e *Engine) canReturn(link *bus.Value, budget int64) bool {
	return link.Tag != vm.BottomLink && budget >= int64(e.returnPoint(link).charge)
}
