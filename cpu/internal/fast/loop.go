package fast

import (
	"math"
	"unsafe"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/internal/vm"
)

// loop runs ops from an entry whose run is paid for, and returns the index of the op that leaves. It is one
// function with no calls so that ip, fp and budget stay in registers; access.go says what it takes on trust.
func (e *Engine) loop(m *vm.Machine, entry int32) int {
	var (
		ip     = e.ops[0].moved(int(entry))
		fp     = frame{unsafe.Pointer(&m.Stack[m.Base])}
		budget = m.Budget
		// These carry values to the tails that several ops share.
		left, right float64
		target      *callee
		link        *bus.Value
	)
	for {
		switch ip.code {
		case opLeave:
			goto leave
		case opMoveThenMove:
			copyValue(fp.at(ip.a), fp.at(ip.b))
			ip = ip.moved(opSize)
			fallthrough
		case opMove:
			copyValue(fp.at(ip.a), fp.at(ip.b))
		case opConst:
			fp.set(ip.a, uint64(ip.b)|uint64(ip.c)<<32, ip.k)
		case opSwap:
			x, y := fp.at(ip.a), fp.at(ip.b)
			x.Tag, x.Bits, y.Tag, y.Bits = y.Tag, y.Bits, x.Tag, x.Bits
		case opGetGlobal:
			copyValue(fp.at(ip.a), frame{unsafe.Pointer(unsafe.SliceData(m.Globals))}.at(ip.c))
		case opSetGlobal:
			if !isIn(fp.at(ip.b), ip.mask) {
				goto leave
			}
			copyValue(frame{unsafe.Pointer(unsafe.SliceData(m.Globals))}.at(ip.c), fp.at(ip.b))
		case opGetCapture:
			copyValue(fp.at(ip.a), frame{unsafe.Pointer(unsafe.SliceData(storage(m, fp.at(ip.b))))}.at(ip.c))
		case opGetLocalAt:
			i := fp.at(ip.b)
			if i.Tag != tagInt || i.Bits >= ip.k {
				goto leave
			}
			copyValue(fp.at(ip.a), index(fp.at(uint32(ip.distance)), int(i.Bits)))
		case opSetLocalAt:
			i := fp.at(ip.b)
			if i.Tag != tagInt || i.Bits >= ip.k {
				goto leave
			}
			copyValue(index(fp.at(uint32(ip.distance)), int(i.Bits)), fp.at(ip.a))

		case opAdd:
			if !runAdd()(fp, ip) {
				goto leave
			}
		case opSub:
			if !runSub()(fp, ip) {
				goto leave
			}
		case opMul:
			if !runMul()(fp, ip) {
				goto leave
			}
		case opDiv:
			if !runDiv()(fp, ip) {
				goto leave
			}
		case opMod:
			if !runMod()(fp, ip) {
				goto leave
			}
		case opAddK:
			if !runAddK()(fp, ip) {
				goto leave
			}
		case opMulK:
			if !runMulK()(fp, ip) {
				goto leave
			}
		case opDivK:
			if !runDivK()(fp, ip) {
				goto leave
			}
		case opModK:
			if !runModK()(fp, ip) {
				goto leave
			}
		case opDivPowerOfTwo:
			if !runDivPowerOfTwo()(fp, ip) {
				goto leave
			}
		case opModPowerOfTwo:
			if !runModPowerOfTwo()(fp, ip) {
				goto leave
			}
		case opAddFloatK:
			if !runAddFloatK()(fp, ip) {
				goto leave
			}
		case opMulFloatK:
			if !runMulFloatK()(fp, ip) {
				goto leave
			}
		case opDivFloatK:
			if !runDivFloatK()(fp, ip) {
				goto leave
			}
		case opNeg:
			if !runNeg()(fp, ip) {
				goto leave
			}
		case opAbs:
			if !runAbs()(fp, ip) {
				goto leave
			}
		case opMin:
			if !runMin()(fp, ip) {
				goto leave
			}
		case opMax:
			if !runMax()(fp, ip) {
				goto leave
			}
		case opSqrt:
			if !runSqrt()(fp, ip) {
				goto leave
			}
		case opFloor:
			if !runFloor()(fp, ip) {
				goto leave
			}
		case opDivU:
			if !runDivU()(fp, ip) {
				goto leave
			}
		case opModU:
			if !runModU()(fp, ip) {
				goto leave
			}
		case opMulHighU:
			if !runMulHighU()(fp, ip) {
				goto leave
			}

		case opAnd:
			if !runAnd()(fp, ip) {
				goto leave
			}
		case opOr:
			if !runOr()(fp, ip) {
				goto leave
			}
		case opXor:
			if !runXor()(fp, ip) {
				goto leave
			}
		case opShl:
			if !runShl()(fp, ip) {
				goto leave
			}
		case opShr:
			if !runShr()(fp, ip) {
				goto leave
			}
		case opShrU:
			if !runShrU()(fp, ip) {
				goto leave
			}
		case opAndK:
			if !runAndK()(fp, ip) {
				goto leave
			}
		case opOrK:
			if !runOrK()(fp, ip) {
				goto leave
			}
		case opXorK:
			if !runXorK()(fp, ip) {
				goto leave
			}
		case opShlK:
			if !runShlK()(fp, ip) {
				goto leave
			}
		case opShrK:
			if !runShrK()(fp, ip) {
				goto leave
			}
		case opShrUK:
			if !runShrUK()(fp, ip) {
				goto leave
			}
		case opNot:
			if !runNot()(fp, ip) {
				goto leave
			}
		case opCheckBelow:
			if x := fp.at(ip.b); x.Tag != tagInt || x.Bits >= ip.k {
				goto leave
			}

		case opToInt:
			if !runToInt()(fp, ip) {
				goto leave
			}
		case opToFloat:
			if !runToFloat()(fp, ip) {
				goto leave
			}
		case opSignExtend:
			if !runSignExtend()(fp, ip) {
				goto leave
			}
		case opRoundF32:
			if !runRoundF32()(fp, ip) {
				goto leave
			}
		case opFloatBits:
			if !runFloatBits()(fp, ip) {
				goto leave
			}
		case opFloatFromBits:
			if !runFloatFromBits()(fp, ip) {
				goto leave
			}

		case opCompare:
			if !runCompare()(fp, ip) {
				goto leave
			}
		case opEqual:
			if !runEqual()(fp, ip) {
				goto leave
			}
		case opLessU:
			if !runLessU()(fp, ip) {
				goto leave
			}

		case opJump:
			goto jump
		case opSwitch:
			x := fp.at(ip.b)
			chosen := index(ip, 1+int(min(x.Bits, ip.k)))
			if x.Tag != tagInt || budget < int64(chosen.charge) {
				goto leave
			}
			ip = chosen
			goto jump
		case opJumpIfTrue:
			if x := fp.at(ip.b); x.Tag != tagBool {
				goto leave
			} else if x.Bits != 0 {
				goto jump
			}
		case opJumpIfFalse:
			if x := fp.at(ip.b); x.Tag != tagBool {
				goto leave
			} else if x.Bits == 0 {
				goto jump
			}
		case opAddKThenJumpIfLess:
			x := fp.at(ip.b)
			if x.Tag != tagInt {
				goto leave
			}
			fp.set(ip.a, tagInt, x.Bits+ip.k)
			ip = ip.moved(opSize)
			fallthrough
		case opJumpIfLess:
			if x, y := fp.at(ip.b), fp.at(ip.c); !areInts(x, y) {
				goto compareRegisters
			} else if x.Int() < y.Int() {
				goto jump
			}
		case opJumpIfNotLess:
			if x, y := fp.at(ip.b), fp.at(ip.c); !areInts(x, y) {
				goto compareRegisters
			} else if x.Int() >= y.Int() {
				goto jump
			}
		case opAddKThenJumpIfLessK:
			x := fp.at(ip.b)
			if x.Tag != tagInt {
				goto leave
			}
			fp.set(ip.a, tagInt, x.Bits+ip.k)
			ip = ip.moved(opSize)
			fallthrough
		case opJumpIfLessK:
			if x := fp.at(ip.b); x.Tag != tagInt {
				goto compareWithInt
			} else if x.Int() < int64(ip.k) {
				goto jump
			}
		case opJumpIfNotLessK:
			if x := fp.at(ip.b); x.Tag != tagInt {
				goto compareWithInt
			} else if x.Int() >= int64(ip.k) {
				goto jump
			}
		case opJumpIfEqual:
			if x, y := fp.at(ip.b), fp.at(ip.c); isIn(x, inexact) || isIn(y, inexact) {
				goto compareRegisters
			} else if x.Bits == y.Bits && x.Tag == y.Tag {
				goto jump
			}
		case opJumpIfNotEqual:
			if x, y := fp.at(ip.b), fp.at(ip.c); isIn(x, inexact) || isIn(y, inexact) {
				goto compareRegisters
			} else if x.Bits != y.Bits || x.Tag != y.Tag {
				goto jump
			}
		case opJumpIfEqualK:
			if x := fp.at(ip.b); x.Tag != tagInt {
				goto compareWithInt
			} else if x.Bits == ip.k {
				goto jump
			}
		case opJumpIfNotEqualK:
			if x := fp.at(ip.b); x.Tag != tagInt {
				goto compareWithInt
			} else if x.Bits != ip.k {
				goto jump
			}
		case opJumpByFloatK:
			x := fp.at(ip.b)
			if x.Tag != tagFloat {
				goto leave
			}
			left, right = float(x), math.Float64frombits(ip.k)
			goto compareFloats
		case opJumpIfSameK:
			if x := fp.at(ip.b); x.Tag == uint64(ip.tag) && x.Bits == ip.k {
				goto jump
			}
		case opJumpIfNotSameK:
			if x := fp.at(ip.b); x.Tag != uint64(ip.tag) || x.Bits != ip.k {
				goto jump
			}

		case opCall:
			if budget < int64(ip.charge) || !fitsStack(m, fp, ip.a+ip.c) || !fp.hasKinds(ip.a, ip.moved(opSize).k) {
				goto leave
			}
			fp = fp.moved(int(ip.a))
			fp.clear(ip.b, ip.c)
			fp.set(ip.c, linkTag(ip.a), ip.k)
			budget -= int64(ip.charge)
			ip = ip.moved(int(ip.distance))
			continue
		case opCallClosure:
			if fp.at(ip.b).Kind() != bus.KindClosure {
				goto leave
			}
			if target = item(e.callees, heap.FunctionOf(*fp.at(ip.b))); target.shape != ip.c {
				goto leave
			}
			goto callTarget
		case opCallTable:
			i := fp.at(ip.b)
			if i.Tag != tagInt || i.Bits >= uint64(ip.c) {
				goto leave
			}
			function := *item(e.tableEntries, int(ip.distance)+int(i.Bits))
			if function < 0 {
				goto leave
			}
			target = item(e.callees, int(function))
			goto callTarget
		case opReturn0:
			if link = fp.at(ip.c); !e.canReturn(link, budget) {
				goto leave
			}
			ip, fp = e.returnPoint(link), fp.moved(-linkDistance(link))
			budget -= int64(ip.charge)
		case opReturn1:
			if link = fp.at(ip.c); !e.canReturn(link, budget) || !isIn(fp.at(ip.b), ip.mask) {
				goto leave
			}
			to, from := fp.at(0), fp.at(ip.b)
			ip, fp = e.returnPoint(link), fp.moved(-linkDistance(link))
			budget -= int64(ip.charge)
			copyValue(to, from)
		case opReturn:
			if link = fp.at(ip.c); !e.canReturn(link, budget) || !fp.hasKinds(ip.b, ip.k) {
				goto leave
			}
			to, from, n := fp.at(0), fp.at(ip.b), int(ip.tag)
			ip, fp = e.returnPoint(link), fp.moved(-linkDistance(link))
			budget -= int64(ip.charge)
			copyValues(to, from, n)

		case opNew, opNewNulls, opPack:
			if !runNew()(m, fp, ip) {
				goto leave
			}
		case opGetField:
			if !runGetField()(m, fp, ip) {
				goto leave
			}
		case opSetField:
			if !runSetField()(m, fp, ip) {
				goto leave
			}
		case opSetFieldK:
			if !runSetFieldK()(m, fp, ip) {
				goto leave
			}
		case opRefField:
			if !runRefField()(m, fp, ip) {
				goto leave
			}
		case opView:
			if !runView()(m, fp, ip) {
				goto leave
			}
		case opCopy:
			if !runCopy()(m, fp, ip) {
				goto leave
			}
		case opGetElem:
			if !runGetElem()(m, fp, ip) {
				goto leave
			}
		case opSetElem:
			if !runSetElem()(m, fp, ip) {
				goto leave
			}
		case opSetElemK:
			if !runSetElemK()(m, fp, ip) {
				goto leave
			}
		case opGetAt:
			if !runGetAt()(m, fp, ip) {
				goto leave
			}
		case opSetAt:
			if !runSetAt()(m, fp, ip) {
				goto leave
			}
		case opSetAtK:
			if !runSetAtK()(m, fp, ip) {
				goto leave
			}
		case opRefAt:
			if !runRefAt()(m, fp, ip) {
				goto leave
			}
		case opLen:
			if !runLen()(fp, ip) {
				goto leave
			}
		case opCap:
			if !runCap()(fp, ip) {
				goto leave
			}
		case opSlice:
			if !runSlice()(m, fp, ip) {
				goto leave
			}
		case opAppend:
			if !runAppend()(m, fp, ip) {
				goto leave
			}
		case opGetByte:
			if !runGetByte()(m, fp, ip) {
				goto leave
			}
		case opSubstring:
			if !runSubstring()(fp, ip) {
				goto leave
			}
		case opStrEq:
			if !runStrEq()(m, fp, ip) {
				goto leave
			}

		case opVec2Make:
			if !runVec2Make()(fp, ip) {
				goto leave
			}
		case opVec2Axis:
			if !runVec2Axis()(fp, ip) {
				goto leave
			}
		case opVec2Add:
			if !runVec2Add()(fp, ip) {
				goto leave
			}
		case opVec2Sub:
			if !runVec2Sub()(fp, ip) {
				goto leave
			}
		case opVec2Scale:
			if !runVec2Scale()(fp, ip) {
				goto leave
			}
		case opVec2Dot:
			if !runVec2Dot()(fp, ip) {
				goto leave
			}
		}
		ip = ip.moved(opSize)
		continue

	compareWithInt:
		if fp.at(ip.b).Tag != tagFloat {
			goto leave
		}
		left, right = float(fp.at(ip.b)), float64(int32(ip.c))
		goto compareFloats
	compareRegisters:
		if x, y := fp.at(ip.b), fp.at(ip.c); areFloats(x, y) {
			left, right = float(x), float(y)
		} else if areNumbers(x, y) {
			left, right = x.Float(), y.Float()
		} else {
			goto leave
		}
	compareFloats:
		if compare(left, right)&ip.mask == 0 {
			ip = ip.moved(opSize)
			continue
		}
	jump:
		if budget < int64(ip.charge) {
			goto leave
		}
		budget -= int64(ip.charge)
		ip = ip.moved(int(ip.distance))
		continue

	callTarget:
		if budget < int64(target.cost) || !fitsStack(m, fp, ip.a+target.link) || !fp.hasKinds(ip.a, target.kinds) {
			goto leave
		}
		// Without captures the link then takes the closure's place.
		copyValue(fp.at(ip.a+target.closure), fp.at(ip.b))
		fp = fp.moved(int(ip.a))
		fp.clear(target.locals, target.closure)
		fp.set(target.link, linkTag(ip.a), ip.k)
		budget -= int64(target.cost)
		ip = e.ops[0].moved(int(target.entry))
	}
leave:
	m.Budget, m.Base = budget, fp.height(m)
	return int(uintptr(unsafe.Pointer(ip))-uintptr(unsafe.Pointer(&e.ops[0]))) / opSize
}
