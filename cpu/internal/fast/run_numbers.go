package fast

import (
	"math"
	"math/bits"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/internal/vm"
)

func runAdd() body {
	return func(fp frame, ip *op) bool {
		if x, y := fp.at(ip.b), fp.at(ip.c); areInts(x, y) {
			fp.set(ip.a, tagInt, x.Bits+y.Bits)
		} else if areFloats(x, y) {
			fp.setFloat(ip.a, float(x)+float(y))
		} else if areNumbers(x, y) {
			fp.setFloat(ip.a, x.Float()+y.Float())
		} else {
			return false
		}
		return true
	}
}

func runSub() body {
	return func(fp frame, ip *op) bool {
		if x, y := fp.at(ip.b), fp.at(ip.c); areInts(x, y) {
			fp.set(ip.a, tagInt, x.Bits-y.Bits)
		} else if areFloats(x, y) {
			fp.setFloat(ip.a, float(x)-float(y))
		} else if areNumbers(x, y) {
			fp.setFloat(ip.a, x.Float()-y.Float())
		} else {
			return false
		}
		return true
	}
}

func runMul() body {
	return func(fp frame, ip *op) bool {
		if x, y := fp.at(ip.b), fp.at(ip.c); areInts(x, y) {
			fp.set(ip.a, tagInt, x.Bits*y.Bits)
		} else if areFloats(x, y) {
			fp.setFloat(ip.a, float(x)*float(y))
		} else if areNumbers(x, y) {
			fp.setFloat(ip.a, x.Float()*y.Float())
		} else {
			return false
		}
		return true
	}
}

func runDiv() body {
	return func(fp frame, ip *op) bool {
		if x, y := fp.at(ip.b), fp.at(ip.c); areFloats(x, y) {
			fp.setFloat(ip.a, float(x)/float(y))
		} else if divisor := y.Int(); areInts(x, y) && divisor != 0 {
			fp.set(ip.a, tagInt, uint64(x.Int()/divisor))
		} else if x.Tag != y.Tag && areNumbers(x, y) {
			fp.setFloat(ip.a, x.Float()/y.Float())
		} else {
			return false
		}
		return true
	}
}

func runMod() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) || y.Bits == 0 {
			return false
		}
		fp.set(ip.a, tagInt, uint64(x.Int()%y.Int()))
		return true
	}
}

func runAddK() body {
	return func(fp frame, ip *op) bool {
		if x := fp.at(ip.b); x.Tag == tagInt {
			fp.set(ip.a, tagInt, x.Bits+ip.k)
		} else if x.Tag == tagFloat {
			fp.setFloat(ip.a, float(x)+float64(int64(ip.k)))
		} else {
			return false
		}
		return true
	}
}

func runMulK() body {
	return func(fp frame, ip *op) bool {
		if x := fp.at(ip.b); x.Tag == tagInt {
			fp.set(ip.a, tagInt, x.Bits*ip.k)
		} else if x.Tag == tagFloat {
			fp.setFloat(ip.a, float(x)*float64(int64(ip.k)))
		} else {
			return false
		}
		return true
	}
}

func runDivK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, uint64(x.Int()/int64(ip.k)))
		return true
	}
}

func runModK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, uint64(x.Int()%int64(ip.k)))
		return true
	}
}

func runDivPowerOfTwo() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		bias := x.Int() >> 63 & int64(ip.k-1)
		fp.set(ip.a, tagInt, uint64((x.Int()+bias)>>(ip.c&63)))
		return true
	}
}

func runModPowerOfTwo() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		bias := uint64(x.Int()>>63) & (ip.k - 1)
		fp.set(ip.a, tagInt, (x.Bits+bias)&(ip.k-1)-bias)
		return true
	}
}

func runAddFloatK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagFloat {
			return false
		}
		fp.setFloat(ip.a, float(x)+math.Float64frombits(ip.k))
		return true
	}
}

func runMulFloatK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagFloat {
			return false
		}
		fp.setFloat(ip.a, float(x)*math.Float64frombits(ip.k))
		return true
	}
}

func runDivFloatK() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagFloat {
			return false
		}
		fp.setFloat(ip.a, float(x)/math.Float64frombits(ip.k))
		return true
	}
}

func runNeg() body {
	return func(fp frame, ip *op) bool {
		if x := fp.at(ip.b); x.Tag == tagInt {
			fp.set(ip.a, tagInt, -x.Bits)
		} else if x.Tag == tagFloat {
			fp.set(ip.a, tagFloat, x.Bits^1<<63)
		} else {
			return false
		}
		return true
	}
}

func runAbs() body {
	return func(fp frame, ip *op) bool {
		if x := fp.at(ip.b); x.Tag == tagInt {
			fp.set(ip.a, tagInt, uint64(max(x.Int(), -x.Int())))
		} else if x.Tag == tagFloat {
			fp.set(ip.a, tagFloat, x.Bits&^(1<<63))
		} else {
			return false
		}
		return true
	}
}

func runMin() body {
	return func(fp frame, ip *op) bool {
		if x, y := fp.at(ip.b), fp.at(ip.c); areInts(x, y) {
			fp.set(ip.a, tagInt, uint64(min(x.Int(), y.Int())))
		} else if areFloats(x, y) {
			fp.setFloat(ip.a, min(float(x), float(y)))
		} else {
			return false
		}
		return true
	}
}

func runMax() body {
	return func(fp frame, ip *op) bool {
		if x, y := fp.at(ip.b), fp.at(ip.c); areInts(x, y) {
			fp.set(ip.a, tagInt, uint64(max(x.Int(), y.Int())))
		} else if areFloats(x, y) {
			fp.setFloat(ip.a, max(float(x), float(y)))
		} else {
			return false
		}
		return true
	}
}

func runSqrt() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagFloat {
			return false
		}
		fp.setFloat(ip.a, math.Sqrt(float(x)))
		return true
	}
}

func runFloor() body {
	return func(fp frame, ip *op) bool {
		// math.Floor is a call on older processors.
		x := fp.at(ip.b)
		if x.Tag != tagFloat || !(math.Abs(float(x)) < 1<<52) {
			return false
		}
		whole := float64(int64(float(x)))
		if whole > float(x) {
			whole--
		}
		fp.set(ip.a, tagFloat, math.Float64bits(whole)|x.Bits&(1<<63))
		return true
	}
}

func runDivU() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) || y.Bits == 0 {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits/y.Bits)
		return true
	}
}

func runModU() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) || y.Bits == 0 {
			return false
		}
		fp.set(ip.a, tagInt, x.Bits%y.Bits)
		return true
	}
}

func runMulHighU() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areInts(x, y) {
			return false
		}
		high, _ := bits.Mul64(x.Bits, y.Bits)
		fp.set(ip.a, tagInt, high)
		return true
	}
}

func runToInt() body {
	return func(fp frame, ip *op) bool {
		if x := fp.at(ip.b); x.Tag == tagFloat && math.Abs(float(x)) < 1<<63 {
			fp.set(ip.a, tagInt, uint64(int64(float(x))))
		} else if isIn(x, 1<<bus.KindInt|1<<bus.KindBool|1<<bus.KindColor) {
			fp.set(ip.a, tagInt, x.Bits)
		} else {
			return false
		}
		return true
	}
}

func runToFloat() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.setFloat(ip.a, float64(x.Int()))
		return true
	}
}

func runSignExtend() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagInt, uint64(x.Int()<<(ip.k&63)>>(ip.k&63)))
		return true
	}
}

func runRoundF32() body {
	return func(fp frame, ip *op) bool {
		if x := fp.at(ip.b); x.Tag == tagFloat {
			fp.setFloat(ip.a, float64(float32(float(x))))
		} else if x.Tag == tagInt {
			fp.setFloat(ip.a, float64(float32(x.Int())))
		} else {
			return false
		}
		return true
	}
}

func runFloatBits() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagFloat {
			return false
		}
		fp.set(ip.a, tagInt, heap.FloatBits(float(x)))
		return true
	}
}

func runFloatFromBits() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagInt {
			return false
		}
		fp.set(ip.a, tagFloat, x.Bits)
		return true
	}
}

func runVec2Make() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areFloats(x, y) {
			return false
		}
		*fp.at(ip.a) = bus.Vec2(float32(float(x)), float32(float(y)))
		return true
	}
}

func runVec2Axis() body {
	return func(fp frame, ip *op) bool {
		x := fp.at(ip.b)
		if x.Tag != tagVec2 {
			return false
		}
		fp.setFloat(ip.a, float64(math.Float32frombits(uint32(x.Bits>>(ip.k&63)))))
		return true
	}
}

func runVec2Add() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areVectors(x, y) {
			return false
		}
		*fp.at(ip.a) = bus.Vec2(axes(x)[0]+axes(y)[0], axes(x)[1]+axes(y)[1])
		return true
	}
}

func runVec2Sub() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areVectors(x, y) {
			return false
		}
		*fp.at(ip.a) = bus.Vec2(axes(x)[0]-axes(y)[0], axes(x)[1]-axes(y)[1])
		return true
	}
}

func runVec2Scale() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if x.Tag != tagVec2 || y.Tag != tagFloat {
			return false
		}
		*fp.at(ip.a) = bus.Vec2(axes(x)[0]*float32(float(y)), axes(x)[1]*float32(float(y)))
		return true
	}
}

func runVec2Dot() body {
	return func(fp frame, ip *op) bool {
		x, y := fp.at(ip.b), fp.at(ip.c)
		if !areVectors(x, y) {
			return false
		}
		fp.setFloat(ip.a, float64(vm.Dot(*x, *y)))
		return true
	}
}
