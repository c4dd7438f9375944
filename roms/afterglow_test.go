package roms

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/core"
)

func TestAfterglowKeepsOnlyTheBestScore(t *testing.T) {
	cart, input := build(t, "afterglow"), demoInput(t, "afterglow")
	recordAfterDemo := func(card string) int {
		console, err := core.New(cart, core.Options{Card: []byte(card), SkipHashes: true})
		require.NoError(t, err)
		for console.Frame() < input.Frames() {
			require.Equal(t, core.Running, console.Tick(input.At(console.Frame())).Status, console.Trap())
		}
		record, err := strconv.Atoi(string(console.Card()))
		require.NoError(t, err)
		return record
	}
	assert.Greater(t, recordAfterDemo(""), 1000, "the demo clears a stage")
	assert.Equal(t, 999_999, recordAfterDemo("999999"))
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
