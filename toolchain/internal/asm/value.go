package asm

import (
	"go/constant"
	gotoken "go/token"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/prometeu-emu/prometeu/bus"
)

// maxIntBits lets ints be exact well past 64 bits, as in Go, and keeps them cheap.
const maxIntBits = 1024

// value is a constant: an int, a float, a bool or a string.
type value struct {
	kind bus.Kind
	// whole is set for an int, a bool, and a float literal that is a whole number, such as 1e6.
	whole *big.Int
	float float64
	// text is shared by all uses of a constant, so that a long one is looked up once.
	text *string
}

func intValue(n int64) value { return value{kind: bus.KindInt, whole: big.NewInt(n)} }

func floatValue(f float64) value { return value{kind: bus.KindFloat, float: f} }

func boolValue(n int64) value { return value{kind: bus.KindBool, whole: big.NewInt(n)} }

func (t token) bigValue(n *big.Int) value {
	if n.BitLen() > maxIntBits {
		t.failf("this number is too large")
	}
	return value{kind: bus.KindInt, whole: n}
}

// builtin returns the constants that need no .const.
func builtin(name string) (value, bool) {
	switch strings.ToLower(name) {
	case "false":
		return boolValue(0), true
	case "true":
		return boolValue(1), true
	case "inf":
		return floatValue(math.Inf(1)), true
	case "nan":
		return floatValue(math.NaN()), true
	}
	return value{}, false
}

func (t token) numeral() value {
	if len(t.text) > 2*maxIntBits {
		t.failf("this number is too long")
	}
	if n, ok := new(big.Int).SetString(t.text, 0); ok {
		return t.bigValue(n)
	}
	f, err := strconv.ParseFloat(t.text, 64)
	switch {
	case math.IsInf(f, 0):
		t.failf("%s is too large for a float; write Inf for infinity", t)
	case err != nil:
		t.failf("%s is not a number; write it as in Go: 42, 0x2A, 0b101010, 1_000 or 4.2e1", t)
	case !strings.ContainsAny(t.text, ".eEpP"):
		t.failf("%s starts with 0, so it is octal and has no 8 or 9; drop the leading zeros", t)
	}
	v := floatValue(f)
	if f == 0 || f >= 1 && f <= math.MaxInt64 {
		if n, exact := constant.Int64Val(constant.ToInt(constant.MakeFromLiteral(t.text, gotoken.FLOAT, 0))); exact {
			v.whole = big.NewInt(n)
		}
	}
	return v
}

func (t token) quotedValue() value {
	if t.text[0] != '\'' {
		return value{kind: bus.KindString, text: new(t.unquote())}
	}
	r, _, rest, err := strconv.UnquoteChar(t.text[1:], '\'')
	if err != nil || rest != "'" {
		t.failf(`%s is not one character; a string takes double quotes (")`, t)
	}
	t.unquote()
	return intValue(int64(r))
}

func (v value) isNumber() bool { return bus.Numbers.Has(v.kind) }

func (v value) within(at token, what string, lo, hi int64) int64 {
	if !v.isNumber() || v.whole == nil {
		at.failf("%s must be an int, and this is a %s", what, v.kind)
	}
	if n := v.whole; !n.IsInt64() || n.Int64() < lo || n.Int64() > hi {
		at.failf("%s must be from %d to %d, and this is %.40s", what, lo, hi, n.String())
	}
	return v.whole.Int64()
}

func (v value) asFloat(at token) float64 {
	if !v.isNumber() {
		at.failf("expected a number, found a %s", v.kind)
	}
	if v.kind == bus.KindFloat {
		return v.float
	}
	f, _ := v.whole.Float64()
	return f
}
