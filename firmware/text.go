package firmware

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/prometeu-emu/prometeu/bus"
)

// The text syscalls rest on strconv, whose results are defined by exact arithmetic. What is not so defined is kept
// from it: narrowing beyond float32's range, NaN's bits, one tie, and more digits than it keeps.
const (
	decimalFormats = "eEfgG"
	floatFormats   = decimalFormats + "bxX"
	maxFloatText   = 800
	quietNaN       = 0x7ff8_0000_0000_0001
	// float32Overflow is the least magnitude that rounds to an infinite float32.
	float32Overflow = 1<<128 - 1<<103
	// extremeExponent prices a number that is too large or too small for a float.
	extremeExponent = 1074

	statusNotANumber = 1
	statusOutOfRange = 2
)

// floatText converts between floats and text.
type floatText struct {
	buffer []byte
}

func (t *floatText) attach(reg *bus.Registry) {
	reg.Serve("text.from_float@1", t.fromFloat)
	reg.Serve("text.to_float@1", toFloat)
}

func (t *floatText) fromFloat(call *bus.Call) {
	value, format, precision, single := call.Args[0].Float(), byte(call.Int(1)), call.Int(2), call.Args[3].Bool()
	if strings.IndexByte(floatFormats, format) < 0 {
		call.Trap(fmt.Sprintf("the format is %d, and not the character e, E, f, g, G, b, x or X", format))
		return
	}
	if single {
		value = narrow(value)
	}
	// As a float32, 2^-12 is halfway between its two shortest texts, and Go releases choose differently.
	if single && precision < 0 && math.Abs(value) == 0x1p-12 && strings.IndexByte(decimalFormats, format) >= 0 {
		value, single = math.Copysign(0.00024414062, value), false
	}
	t.buffer = strconv.AppendFloat(t.buffer[:0], value, format, precision, floatBits(single))
	call.Charge(conversionCost(len(t.buffer), binaryExponent(value)))
	call.Return(call.Memory.NewString(t.buffer))
}

func narrow(value float64) float64 {
	if math.Abs(value) >= float32Overflow {
		return math.Copysign(math.Inf(1), value)
	}
	return float64(float32(value))
}

func toFloat(call *bus.Call) {
	text := call.Bytes(0)
	if len(text) > maxFloatText {
		call.Return(bus.Int(statusNotANumber), bus.Float(0))
		return
	}
	value, err := strconv.ParseFloat(string(text), floatBits(call.Args[1].Bool()))
	status, exponent := statusOK, binaryExponent(value)
	switch {
	case errors.Is(err, strconv.ErrRange):
		status, exponent = statusOutOfRange, extremeExponent
	case err != nil:
		status = statusNotANumber
	case math.IsNaN(value):
		value = math.Float64frombits(quietNaN)
	case value == 0 && bytes.ContainsAny(text, "123456789"):
		exponent = extremeExponent
	}
	call.Charge(conversionCost(len(text), exponent))
	call.Return(bus.Int(int64(status)), bus.Float(value))
}

func floatBits(single bool) int {
	if single {
		return 32
	}
	return 64
}

// binaryExponent returns |e| for a value of m × 2^e with m from 1/2 up to 1. It is 0 for zero, infinity and NaN.
func binaryExponent(value float64) int {
	_, exponent := math.Frexp(value)
	return max(exponent, -exponent)
}

// conversionCost follows exact conversion, which shifts a long decimal once for every few bits of exponent.
func conversionCost(length, exponent int) int { return (length + exponent) * (2 + exponent/64) }
