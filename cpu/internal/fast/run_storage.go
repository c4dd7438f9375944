package fast

import (
	"unsafe"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/internal/vm"
)

func runNew() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		h, class, slots := &m.Heap, index(&m.Heap.Slots.Classes[0], int(ip.mask)), int(ip.c)
		if class.Free == 0 || !h.Fits(slots) || m.CollectAlways {
			return false
		}
		number := class.Take()
		gate := item(h.Slots.Gates, int(number))
		gate.Reuse(slots, h.Count(slots))
		fields := unsafe.SliceData(gate.Data)
		tag := uint64(bus.KindObject)
		switch ip.code {
		case opPack:
			copyValues(fields, fp.at(ip.b), slots)
			tag = ip.k
		case opNew:
			copyValues(fields, unsafe.SliceData(item(m.Layouts, int(ip.k)).Zeros), slots)
		default:
			frame{unsafe.Pointer(fields)}.clear(0, register(slots))
			gate.Type = uint32(ip.k)
		}
		fp.set(ip.a, tag|heap.Handle(0, 0, gate.Generation, 0).Tag, number)
		return true
	}
}

func runGetField() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Kind() != bus.KindObject {
			return false
		}
		slots, at := storage(m, x), heap.Offset(*x)+int(ip.charge)
		if at >= len(slots) {
			return false
		}
		copyValue(fp.at(ip.a), item(slots, at))
		return true
	}
}

func runSetField() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Kind() != bus.KindObject {
			return false
		}
		slots, at := storage(m, x), heap.Offset(*x)+int(ip.charge)
		if at >= len(slots) {
			return false
		}
		copyValue(item(slots, at), fp.at(ip.a))
		return true
	}
}

func runSetFieldK() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Kind() != bus.KindObject {
			return false
		}
		slots, at := storage(m, x), heap.Offset(*x)+int(ip.charge)
		if at >= len(slots) {
			return false
		}
		*item(slots, at) = bus.Value{Tag: uint64(ip.tag), Bits: ip.k}
		return true
	}
}

func runRefField() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x := fp.at(ip.b)
		at := heap.Offset(*x) + int(ip.charge)
		if x.Kind() != bus.KindObject || at > len(storage(m, x)) {
			return false
		}
		*fp.at(ip.a) = heap.Reference(*x, at)
		return true
	}
}

func runView() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Kind() != bus.KindObject || heap.Offset(*x)+int(ip.k) > len(storage(m, x)) {
			return false
		}
		*fp.at(ip.a) = heap.View(*x, bus.KindArray, heap.Offset(*x)+int(ip.charge), int(ip.c), int(ip.c))
		return true
	}
}

func runCopy() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		const copyable = 1<<bus.KindObject | 1<<bus.KindArray
		x, y, n := fp.at(ip.b), fp.at(ip.c), int(ip.k)
		if !isIn(x, copyable) || !isIn(y, copyable) {
			return false
		}
		to, from := heap.Offset(*x), heap.Offset(*y)
		overlapsUpward := heap.GateOf(*x) == heap.GateOf(*y) && uint(to-from-1) < uint(n-1)
		if n == 0 || to+n > len(storage(m, x)) || from+n > len(storage(m, y)) || overlapsUpward {
			return false
		}
		copyValues(item(storage(m, x), to), item(storage(m, y), from), n)
		return true
	}
}

func runGetElem() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, i := fp.at(ip.b), fp.at(ip.c)
		if !isIndex(bus.KindArray, x, i) {
			return false
		}
		copyValue(fp.at(ip.a), item(storage(m, x), heap.Offset(*x)+int(i.Bits)))
		return true
	}
}

func runSetElem() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, i := fp.at(ip.b), fp.at(ip.c)
		if !isIndex(bus.KindArray, x, i) {
			return false
		}
		copyValue(item(storage(m, x), heap.Offset(*x)+int(i.Bits)), fp.at(ip.a))
		return true
	}
}

func runSetElemK() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, i := fp.at(ip.b), fp.at(ip.c)
		if !isIndex(bus.KindArray, x, i) {
			return false
		}
		*item(storage(m, x), heap.Offset(*x)+int(i.Bits)) = bus.Value{Tag: uint64(ip.tag), Bits: ip.k}
		return true
	}
}

func runGetAt() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, i := fp.at(ip.b), fp.at(ip.c)
		at := ip.slotOf(x, i)
		if !isIndex(bus.KindArray, x, i) || at >= len(storage(m, x)) {
			return false
		}
		copyValue(fp.at(ip.a), item(storage(m, x), at))
		return true
	}
}

func runSetAt() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, i := fp.at(ip.b), fp.at(ip.c)
		at := ip.slotOf(x, i)
		if !isIndex(bus.KindArray, x, i) || at >= len(storage(m, x)) {
			return false
		}
		copyValue(item(storage(m, x), at), fp.at(ip.a))
		return true
	}
}

func runSetAtK() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, i := fp.at(ip.b), fp.at(ip.c)
		at := ip.slotOf(x, i)
		if !isIndex(bus.KindArray, x, i) || at >= len(storage(m, x)) {
			return false
		}
		*item(storage(m, x), at) = bus.Value{Tag: uint64(ip.tag), Bits: ip.k}
		return true
	}
}

func runRefAt() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, i := fp.at(ip.b), fp.at(ip.c)
		at := ip.slotOf(x, i)
		if !isIndex(bus.KindArray, x, i) || at >= len(storage(m, x)) {
			return false
		}
		*fp.at(ip.a) = heap.Reference(*x, at)
		return true
	}
}

func runLen() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if !isIn(x, 1<<bus.KindArray|1<<bus.KindString) {
			return false
		}
		fp.set(ip.a, tagInt, uint64(heap.Length(*x)))
		return true
	}
}

func runCap() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Kind() != bus.KindArray {
			return false
		}
		fp.set(ip.a, tagInt, uint64(heap.Capacity(*x)))
		return true
	}
}

func runSlice() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, low, high := fp.at(ip.b), fp.at(ip.c), fp.at(uint32(ip.k))
		if !areBounds(low, high, heap.Capacity(*x)) || !fitsStride(m, x, int(ip.distance)) {
			return false
		}
		first := int(low.Bits)
		*fp.at(ip.a) = heap.View(*x, bus.KindArray, heap.Offset(*x)+first*int(ip.distance), int(high.Bits)-first, heap.Capacity(*x)-first)
		return true
	}
}

func runAppend() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, stride := fp.at(ip.b), int(ip.distance)
		length := heap.Length(*x)
		if length == heap.Capacity(*x) || !fitsStride(m, x, stride) {
			return false
		}
		copyValues(item(storage(m, x), heap.Offset(*x)+length*stride), fp.at(ip.c), stride)
		*fp.at(ip.a) = heap.WithLength(*x, length+1)
		return true
	}
}

func runGetByte() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		x, i := fp.at(ip.b), fp.at(ip.c)
		if !isIndex(bus.KindString, x, i) {
			return false
		}
		fp.set(ip.a, tagInt, uint64(textByte(m, x, int(i.Bits))))
		return true
	}
}

func runSubstring() body {
	return func(fp frame, ip *op) bool {
		x, low, high := fp.at(ip.b), fp.at(ip.c), fp.at(uint32(ip.k))
		if x.Kind() != bus.KindString || !areBounds(low, high, heap.Length(*x)) {
			return false
		}
		*fp.at(ip.a) = heap.Substring(*x, int(low.Bits), int(high.Bits))
		return true
	}
}

func runStrEq() heapBody {
	return func(m *vm.Machine, fp frame, ip *op) bool {
		// Under eight bytes there is no extra charge.
		x, y := fp.at(ip.b), fp.at(ip.c)
		n := heap.Length(*x)
		if x.Kind() != bus.KindString || y.Kind() != bus.KindString || min(n, heap.Length(*y)) >= 8 {
			return false
		}
		same := n == heap.Length(*y)
		for ; same && n > 0; n-- {
			same = textByte(m, x, n-1) == textByte(m, y, n-1)
		}
		fp.setBool(ip.a, same)
		return true
	}
}
