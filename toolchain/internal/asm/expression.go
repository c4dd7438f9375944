package asm

import (
	"math"
	"math/big"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

const maxNesting = 100

// expression reads a constant expression, with Go's operators and precedence.
func (a *assembler) expression(s *scanner) value { return a.binary(s, 1, 0) }

func (a *assembler) integer(s *scanner, what string, lo, hi int64) int64 {
	at := s.token
	return a.expression(s).within(at, what, lo, hi)
}

func (a *assembler) count(s *scanner, what string, limit int) int {
	return int(a.integer(s, what, 0, int64(limit)))
}

func (a *assembler) text(s *scanner) *string {
	at := s.token
	if s.kind == word {
		if _, ok := a.constants.find(s.text); !ok {
			at.failf("unknown constant %s%s", at, hint(s.text, a.constants.names, "a string takes double quotes"))
		}
	}
	v := a.expression(s)
	if v.kind != bus.KindString {
		at.failf("expected a string, found %s; numbers and bools have PUSH_I32, PUSH_I64, PUSH_F64 and PUSH_BOOL", at)
	}
	return v.text
}

func precedence(operator string) int {
	switch operator {
	case "+", "-", "|", "^":
		return 1
	case "*", "/", "%", "<<", ">>", "&", "&^":
		return 2
	}
	return 0
}

func (a *assembler) binary(s *scanner, least, depth int) value {
	left := a.unary(s, depth)
	for precedence(s.text) >= least {
		operator := s.next()
		left = a.apply(operator, left, a.binary(s, precedence(operator.text)+1, depth))
	}
	return left
}

func (a *assembler) unary(s *scanner, depth int) value {
	if depth > maxNesting {
		s.failf("this expression is nested more than %d deep", maxNesting)
	}
	switch at := s.token; {
	case s.accept("-"):
		return a.negate(at, a.unary(s, depth+1))
	case s.accept("+"):
		return a.negate(at, a.negate(at, a.unary(s, depth+1)))
	case s.accept("^"):
		return a.apply(at, intValue(-1), a.unary(s, depth+1))
	case s.accept("("):
		v := a.binary(s, 1, depth+1)
		s.expect(")")
		return v
	case s.kind == numeral:
		return s.next().numeral()
	case s.kind == quoted:
		return s.next().quotedValue()
	case s.kind != word:
		s.unexpected("a value")
	case (s.text == "rgb" || s.text == "bits") && s.followedBy('('):
		return a.call(s, depth+1)
	}
	return a.constant(s.next())
}

// constant resolves a name. A layout's name stands for its size.
func (a *assembler) constant(name token) value {
	if v, ok := a.constants.find(name.text); ok {
		return v
	}
	if i, ok := a.layouts.find(name.text); ok {
		return intValue(int64(a.layoutSlots[i]))
	}
	if v, ok := builtin(name.text); ok {
		return v
	}
	return a.constants.require(name.text, name)
}

// call reads rgb(r, g, b), which gives RGB565, or bits(n), the float with those bits.
func (a *assembler) call(s *scanner, depth int) value {
	name := s.next()
	argument := func(before string) value {
		s.expect(before)
		return a.binary(s, 1, depth)
	}
	var result value
	if name.text == "rgb" {
		channel := func(before string) uint8 { return uint8(argument(before).within(name, "a channel", 0, 255)) }
		result = intValue(int64(bus.RGB(channel("("), channel(","), channel(","))))
	} else {
		bits := argument("(")
		if bits.kind != bus.KindInt || !bits.whole.IsUint64() {
			name.failf("bits takes an unsigned 64-bit int")
		}
		result = floatValue(math.Float64frombits(bits.whole.Uint64()))
	}
	s.expect(")")
	return result
}

// negate keeps the sign of a zero float, unlike Go's constants: -0.0 is a value that programs need to write.
func (a *assembler) negate(at token, v value) value {
	if !v.isNumber() {
		at.failf("%s cannot stand before a %s", at, v.kind)
	}
	if v.whole != nil {
		v.whole = new(big.Int).Neg(v.whole)
	}
	v.float = math.Float64frombits(math.Float64bits(v.float) ^ 1<<63)
	return v
}

func (a *assembler) apply(operator token, x, y value) value {
	switch {
	case x.kind == bus.KindString && y.kind == bus.KindString && operator.text == "+":
		// Counting all joins together stops a few lines that double a string from filling the memory.
		a.joinedBytes += len(*x.text) + len(*y.text)
		requireAtMost(operator, a.joinedBytes, isa.MaxStringBytes, "bytes in joined strings")
		return value{kind: bus.KindString, text: new(*x.text + *y.text)}
	case !x.isNumber() || !y.isNumber():
		operator.failf("%s does not work between %s and %s", operator, x.kind, y.kind)
	case (operator.text == "/" || operator.text == "%") && y.asFloat(operator) == 0:
		operator.failf("division by zero")
	case x.kind == bus.KindInt && y.kind == bus.KindInt:
		return operator.bigValue(applyToInts(operator, x.whole, y))
	}
	result := applyToFloats(operator, x.asFloat(operator), y.asFloat(operator))
	if math.IsNaN(result) {
		return floatValue(math.NaN()) // hosts differ in which NaN they make
	}
	return floatValue(result)
}

var intOperators = map[string]func(z, x, y *big.Int) *big.Int{
	"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "/": (*big.Int).Quo, "%": (*big.Int).Rem,
	"&": (*big.Int).And, "|": (*big.Int).Or, "^": (*big.Int).Xor, "&^": (*big.Int).AndNot,
}

func applyToInts(operator token, x *big.Int, y value) *big.Int {
	if apply, ok := intOperators[operator.text]; ok {
		return apply(new(big.Int), x, y.whole)
	}
	count := uint(y.within(operator, "a shift's count", 0, maxIntBits))
	if operator.text == "<<" {
		return new(big.Int).Lsh(x, count)
	}
	return new(big.Int).Rsh(x, count)
}

func applyToFloats(operator token, x, y float64) float64 {
	switch operator.text {
	case "+":
		return x + y
	case "-":
		return x - y
	case "*":
		return x * y
	case "/":
		return x / y
	}
	operator.failf("%s works on ints, and not on a float", operator)
	return 0
}
