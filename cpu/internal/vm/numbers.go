package vm

import (
	"math"
	"math/bits"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

func unary(f func(bus.Value) bus.Value) operation {
	return func(m *Machine, _ *Instruction) { m.push(f(m.pop())) }
}

func binary(f func(a, b bus.Value) bus.Value) operation {
	return func(m *Machine, _ *Instruction) { m.push(f(m.pop2())) }
}

func areInts(a, b bus.Value) bool { return a.Kind() == bus.KindInt && b.Kind() == bus.KindInt }

// arithmetic promotes an int that meets a float.
func arithmetic(ints func(a, b int64) int64, floats func(a, b float64) float64) operation {
	return func(m *Machine, _ *Instruction) {
		if a, b := m.pop2(); areInts(a, b) {
			m.push(bus.Int(ints(a.Int(), b.Int())))
		} else {
			m.push(bus.Float(floats(a.Float(), b.Float())))
		}
	}
}

func comparison(ints func(a, b int64) bool, floats func(a, b float64) bool) operation {
	return func(m *Machine, _ *Instruction) {
		if a, b := m.pop2(); areInts(a, b) {
			m.push(bus.Bool(ints(a.Int(), b.Int())))
		} else {
			m.push(bus.Bool(floats(a.Float(), b.Float())))
		}
	}
}

func unsigned(f func(a, b uint64) uint64) operation {
	return func(m *Machine, _ *Instruction) {
		a, b := m.pop2()
		m.push(bus.Int(int64(f(a.Bits, b.Bits))))
	}
}

// dividing faults where an int is divided by zero.
func dividing(divide operation) operation {
	return func(m *Machine, in *Instruction) {
		if pair := m.top(2); areInts(pair[0], pair[1]) && pair[1].Int() == 0 {
			m.fault(bus.CauseDivide, "integer divide by zero")
		} else {
			divide(m, in)
		}
	}
}

type number interface{ int64 | float64 }

func add[N number](a, b N) N        { return a + b }
func subtract[N number](a, b N) N   { return a - b }
func multiply[N number](a, b N) N   { return a * b }
func divide[N number](a, b N) N     { return a / b }
func least[N number](a, b N) N      { return min(a, b) }
func greatest[N number](a, b N) N   { return max(a, b) }
func less[N number](a, b N) bool    { return a < b }
func atMost[N number](a, b N) bool  { return a <= b }
func greater[N number](a, b N) bool { return a > b }
func atLeast[N number](a, b N) bool { return a >= b }

func arithmeticOperations() operations {
	return operations{
		isa.Add:  arithmetic(add, add),
		isa.Sub:  arithmetic(subtract, subtract),
		isa.Mul:  arithmetic(multiply, multiply),
		isa.Div:  dividing(arithmetic(divide, divide)),
		isa.Mod:  dividing((*Machine).modulo),
		isa.Min:  arithmetic(least, least),
		isa.Max:  arithmetic(greatest, greatest),
		isa.DivU: dividing(unsigned(func(a, b uint64) uint64 { return a / b })),
		isa.ModU: dividing(unsigned(func(a, b uint64) uint64 { return a % b })),
		isa.MulHighU: unsigned(func(a, b uint64) uint64 {
			high, _ := bits.Mul64(a, b)
			return high
		}),
		isa.Neg: unary(func(v bus.Value) bus.Value {
			if v.Kind() == bus.KindInt {
				return bus.Int(-v.Int())
			}
			return bus.Float(-v.Float())
		}),
		isa.Abs: unary(func(v bus.Value) bus.Value {
			if v.Kind() == bus.KindInt {
				return bus.Int(max(v.Int(), -v.Int()))
			}
			return bus.Float(math.Abs(v.Float()))
		}),
		// IEEE 754 fixes both results exactly, so these two are the same on every host.
		isa.Sqrt:  unary(func(v bus.Value) bus.Value { return bus.Float(math.Sqrt(v.Float())) }),
		isa.Floor: unary(func(v bus.Value) bus.Value { return bus.Float(math.Floor(v.Float())) }),
	}
}

func (m *Machine) modulo(*Instruction) {
	a, b := m.pop2()
	if areInts(a, b) {
		m.push(bus.Int(a.Int() % b.Int()))
		return
	}
	remainder, exponentGap := floatRemainder(a.Float(), b.Float())
	m.charge(4 * (exponentGap / 64))
	m.push(bus.Float(remainder))
}

// floatRemainder divides the mantissas as integers, 64 bits of the gap between the exponents at a time.
func floatRemainder(a, b float64) (remainder float64, exponentGap int) {
	if b == 0 || math.IsInf(a, 0) || math.IsNaN(a) || math.IsNaN(b) {
		return math.NaN(), 0
	}
	if math.Abs(a) < math.Abs(b) {
		return a, 0
	}
	split := func(f float64) (uint64, int) {
		fraction, exponent := math.Frexp(math.Abs(f))
		return uint64(fraction * (1 << 53)), exponent - 53
	}
	rest, top := split(a)
	divisor, bottom := split(b)
	rest %= divisor
	for gap := top - bottom; gap > 0; gap -= 64 {
		shift := min(gap, 64)
		_, rest = bits.Div64(rest>>(64-shift), rest<<shift, divisor)
	}
	return math.Copysign(math.Ldexp(float64(rest), bottom), a), top - bottom
}

func logicOperations() operations {
	return operations{
		isa.Eq:  binary(func(a, b bus.Value) bus.Value { return bus.Bool(heap.Equal(a, b)) }),
		isa.Neq: binary(func(a, b bus.Value) bus.Value { return bus.Bool(!heap.Equal(a, b)) }),
		isa.Lt:  comparison(less, less),
		isa.Lte: comparison(atMost, atMost),
		isa.Gt:  comparison(greater, greater),
		isa.Gte: comparison(atLeast, atLeast),
		isa.LtU: binary(func(a, b bus.Value) bus.Value { return bus.Bool(a.Bits < b.Bits) }),
		isa.GtU: binary(func(a, b bus.Value) bus.Value { return bus.Bool(a.Bits > b.Bits) }),
		isa.And: binary(func(a, b bus.Value) bus.Value { return bus.Bool(a.Bool() && b.Bool()) }),
		isa.Or:  binary(func(a, b bus.Value) bus.Value { return bus.Bool(a.Bool() || b.Bool()) }),
		isa.Not: unary(func(v bus.Value) bus.Value { return bus.Bool(!v.Bool()) }),

		isa.BitAnd: unsigned(func(a, b uint64) uint64 { return a & b }),
		isa.BitOr:  unsigned(func(a, b uint64) uint64 { return a | b }),
		isa.BitXor: unsigned(func(a, b uint64) uint64 { return a ^ b }),
		isa.Shl:    unsigned(func(a, count uint64) uint64 { return a << count }),
		isa.Shr:    unsigned(func(a, count uint64) uint64 { return uint64(int64(a) >> count) }),
		isa.ShrU:   unsigned(func(a, count uint64) uint64 { return a >> count }),
		isa.CheckShift: func(m *Machine, _ *Instruction) {
			if m.top(1)[0].Int() < 0 {
				m.fault(bus.CauseIndex, "negative shift amount")
			}
		},
		isa.CheckIndex: func(m *Machine, in *Instruction) { m.checkIndex(int(m.top(1)[0].Int()), in.A) },
	}
}

func conversionOperations() operations {
	return operations{
		isa.ToInt:       unary(toInt),
		isa.ToUint:      unary(toUint),
		isa.ToFloat:     unary(func(v bus.Value) bus.Value { return bus.Float(v.Float()) }),
		isa.UintToFloat: unary(func(v bus.Value) bus.Value { return bus.Float(float64(v.Bits)) }),
		isa.RoundF32:    unary(func(v bus.Value) bus.Value { return bus.Float(float64(toFloat32(v))) }),
		isa.KindOf:      unary(func(v bus.Value) bus.Value { return bus.Int(int64(v.Kind())) }),
		isa.SignExtend:  func(m *Machine, in *Instruction) { m.push(bus.Int(m.pop().Int() << (64 - in.A) >> (64 - in.A))) },
		isa.ZeroExtend:  func(m *Machine, in *Instruction) { m.push(bus.Int(m.pop().Int() & (1<<in.A - 1))) },
		isa.FloatBits: func(m *Machine, in *Instruction) {
			if f := m.pop().Float(); in.A != 0 {
				m.push(bus.Int(int64(heap.Float32Bits(float32(f)))))
			} else {
				m.push(bus.Int(int64(heap.FloatBits(f))))
			}
		},
		isa.FloatFromBits: func(m *Machine, in *Instruction) {
			if word := m.pop().Bits; in.A != 0 {
				m.push(bus.Float(float64(math.Float32frombits(uint32(word)))))
			} else {
				m.push(bus.Float(math.Float64frombits(word)))
			}
		},
	}
}

// toInt spells out the cases in which Go's own conversion differs between hosts.
func toInt(v bus.Value) bus.Value {
	switch f := v.Float(); {
	case v.Kind() != bus.KindFloat:
		return bus.Int(v.Int())
	case math.IsNaN(f):
		return bus.Int(0)
	case f >= 1<<63:
		return bus.Int(math.MaxInt64)
	case f <= -(1 << 63):
		return bus.Int(math.MinInt64)
	default:
		return bus.Int(int64(f))
	}
}

func toUint(v bus.Value) bus.Value {
	switch f := v.Float(); {
	case f >= 1<<64:
		return bus.Int(-1)
	case f >= 1:
		return bus.Int(int64(uint64(f)))
	default:
		return bus.Int(0)
	}
}

// toFloat32 rounds once: an int does not pass through 64-bit float.
func toFloat32(v bus.Value) float32 {
	if v.Kind() == bus.KindInt {
		return float32(v.Int())
	}
	return float32(v.Float())
}
