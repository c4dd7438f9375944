package vm

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/cpu/internal/heap"
)

func TestFloatRemainderIsGos(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	edges := []float64{0, math.Copysign(0, -1), 1, -3, 0.1, 5e-324, 3e-310, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}
	pick := func() float64 {
		if random.IntN(3) == 0 {
			return edges[random.IntN(len(edges))]
		}
		return math.Float64frombits(random.Uint64())
	}
	for range 20_000 {
		a, b := pick(), pick()
		got, _ := floatRemainder(a, b)
		require.Equal(t, heap.FloatBits(math.Mod(a, b)), heap.FloatBits(got), "%v mod %v", a, b)
	}
}
