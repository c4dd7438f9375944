package firmware

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
)

// oneString is a heap that holds a single string.
type oneString struct {
	bus.Memory
	text []byte
}

func (m *oneString) Bytes(bus.Value) []byte { return m.text }

func (m *oneString) NewString(text []byte) bus.Value {
	m.text = text
	return bus.Value{}
}

func spelling(value float64, format byte, precision int, single bool) *bus.Call {
	args := []bus.Value{bus.Float(value), bus.Int(int64(format)), bus.Int(int64(precision)), bus.Bool(single)}
	return &bus.Call{Args: args, Memory: &oneString{}}
}

func spell(value float64, format byte, precision int, single bool) string {
	call := spelling(value, format, precision, single)
	new(floatText).fromFloat(call)
	return string(call.Bytes(0))
}

func reading(text string, single bool) *bus.Call {
	return &bus.Call{Args: []bus.Value{{}, bus.Bool(single)}, Memory: &oneString{text: []byte(text)}}
}

func read(text string, single bool) (status int64, bits uint64) {
	call := reading(text, single)
	toFloat(call)
	return call.Results[0].Int(), call.Results[1].Bits
}

// The machine must not change with the Go release that builds it, so strconv is held to exact arithmetic.
func TestConversionsAgreeWithExactArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		value := math.Ldexp(1+random.Float64(), random.IntN(2000)-1000)
		exact, precision := big.NewFloat(value), random.IntN(30)
		for _, format := range []byte("eEfgG") {
			require.Equal(t, exact.Text(format, precision), spell(value, format, precision, false))
		}
		require.Equal(t, exact.Text('e', -1), spell(value, 'e', -1, false))

		text := exact.Text('e', precision)
		fraction, _ := new(big.Rat).SetString(text)
		nearest, _ := fraction.Float64()
		_, bits := read(text, false)
		require.Equal(t, math.Float64bits(nearest), bits, text)
	}
}

// Powers of two are where shortest texts can tie.
func TestShortestTextIsTheNearestWithTiesToEven(t *testing.T) {
	for single, limit := range map[bool]int{false: 1022, true: 126} {
		for exponent := -limit; exponent <= limit; exponent++ {
			value := math.Ldexp(1, exponent)
			shortest := spell(value, 'e', -1, single)
			nearest := big.NewFloat(value).Text('e', max(strings.IndexByte(shortest, 'e')-2, 0))
			if _, bits := read(nearest, single); bits == math.Float64bits(value) {
				require.Equal(t, nearest, shortest)
			}
		}
	}
}

func TestEdgesOfSpelling(t *testing.T) {
	assert.Equal(t, "2", spell(2.5, 'f', 0, false))
	assert.Equal(t, "5e-324", spell(math.SmallestNonzeroFloat64, 'g', -1, false))
	assert.Equal(t, "1e+23", spell(1e23, 'g', -1, false))
	assert.Equal(t, "0.1", spell(0.1, 'g', -1, true))
	assert.Equal(t, "0.00024414062", spell(0x1p-12, 'g', -1, true))
	assert.Equal(t, "3.4028235e+38", spell(math.Nextafter(float32Overflow, 0), 'g', -1, true))
	assert.Equal(t, "-Inf", spell(-float32Overflow, 'g', -1, true))
	assert.Equal(t, "NaN", spell(-math.NaN(), 'f', 2, false))
	assert.Equal(t, "0x1.8p+01", spell(3, 'x', -1, false))

	call := spelling(1, 'q', 0, false)
	new(floatText).fromFloat(call)
	assert.Contains(t, call.Fault, "the format is 113")
}

func TestEdgesOfReading(t *testing.T) {
	for text, want := range map[string][2]uint64{
		"-0": {0, 1 << 63}, "nan": {0, 0x7ff8000000000001}, "0x1p-2": {0, 0x3fd << 52}, "1e-999": {0, 0},
		"1e999": {2, 0x7ff << 52}, "": {1, 0}, "1,5": {1, 0}, "1_0": {0, 0x4024 << 48},
		strings.Repeat("0", 799) + "1": {0, 0x3ff << 52}, strings.Repeat("0", 800) + "1": {1, 0},
	} {
		status, bits := read(text, false)
		assert.Equal(t, want, [2]uint64{uint64(status), bits}, "%.20s", text)
	}
	status, _ := read("1e39", true)
	assert.EqualValues(t, 2, status)
}

func TestConversionPrices(t *testing.T) {
	call := spelling(12.5, 'f', 2, false)
	new(floatText).fromFloat(call)
	assert.EqualValues(t, (5+4)*2, call.Cycles)
	call = reading("1e-400", false)
	toFloat(call)
	assert.EqualValues(t, (6+1074)*(2+16), call.Cycles)
}

// BenchmarkConversions shows that the dearest operands cost the host no more for each cycle than others.
func BenchmarkConversions(b *testing.B) {
	run := func(name string, handler bus.Handler, call *bus.Call) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				call.Results, call.Cycles = call.Results[:0], 60
				handler(call)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(call.Cycles), "ns/cycle")
		})
	}
	for _, value := range []float64{0.7, 1.1e-19, 1.1e-38, 1.1e300, 2.2e-308} {
		name := strconv.FormatFloat(value, 'g', -1, 64)
		run("spell/"+name, new(floatText).fromFloat, spelling(value, 'e', 20, false))
		halfway := new(big.Float).SetPrec(60).Add(big.NewFloat(value), big.NewFloat(math.Nextafter(value, 0)))
		halfway.Quo(halfway, big.NewFloat(2))
		run("read/short/"+name, toFloat, reading(halfway.Text('e', 25), false))
		run("read/long/"+name, toFloat, reading(strings.Replace(halfway.Text('e', 780), "0e", "1e", 1), false))
	}
}
