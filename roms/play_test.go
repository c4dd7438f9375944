package roms

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/core"
)

// played is what came of a run.
type played struct {
	log, card string
	frames    []core.Telemetry
	// clipped counts the samples that are at either end of their range.
	clipped int
}

// play runs frames from power-on, none of which may lag or trap. It asks for the input before each.
func play(t *testing.T, game, card string, frames int64, input func(*core.Console) core.Input) (p played) {
	console, err := core.New(build(t, game), core.Options{Card: []byte(card)})
	require.NoError(t, err)
	for range frames {
		out := console.Tick(input(console))
		require.Equal(t, core.Running, out.Status, console.Trap())
		require.NotNil(t, out.Frame, "frame %d lags", console.Frame())
		p.log, p.frames = p.log+string(out.Log), append(p.frames, *out.Frame)
		for _, sample := range out.Samples {
			if sample == 32767 || sample == -32768 {
				p.clipped++
			}
		}
	}
	p.card = string(console.Card())
	return p
}

func playDemo(t *testing.T, game, card string) played {
	demo := demoInput(t, game)
	return play(t, game, card, demo.Frames(), func(c *core.Console) core.Input { return demo.At(c.Frame()) })
}

// mash holds random buttons and points for a few frames each. It presses Start seldom, so as to be seldom paused.
func mash() func(*core.Console) core.Input {
	var held core.Input
	r := rand.New(rand.NewPCG(1, 2))
	return func(*core.Console) core.Input {
		if r.IntN(4) == 0 {
			held.Touch = core.Touch{X: r.IntN(core.ScreenWidth), Y: r.IntN(core.ScreenHeight), Held: r.IntN(8) == 0}
			for i := range held.Pads {
				if held.Pads[i] = core.Buttons(r.Uint32()); r.IntN(16) > 0 {
					held.Pads[i] &^= core.Start
				}
			}
		}
		return held
	}
}
