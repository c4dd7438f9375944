package roms

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/core"
)

func TestAfterglowDemoKeepsOnlyTheBestScoreAndNeverClips(t *testing.T) {
	t.Parallel()
	demo := playDemo(t, "afterglow", "")
	assert.Zero(t, demo.clipped)
	record, err := strconv.Atoi(demo.card)
	require.NoError(t, err)
	assert.Greater(t, record, 1000, "the demo clears a stage")
	assert.Equal(t, "999999", playDemo(t, "afterglow", "999999").card)
}

func TestAfterglowSurvivesAnyInput(t *testing.T) {
	console, r := powerOn(t, build(t, "afterglow")), rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		in := core.Input{Touch: core.Touch{X: r.IntN(core.ScreenWidth), Held: r.IntN(2) == 0}}
		in.Pads[0] = core.Buttons(r.Uint32())
		for range 1 + r.IntN(8) {
			require.Equal(t, core.Running, console.Tick(in).Status, console.Trap())
		}
	}
}
