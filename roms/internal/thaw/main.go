// Command thaw generates the art and sound of the game in roms/thaw.
package main

//go:generate go run .

import (
	"github.com/prometeu-emu/prometeu/roms/internal/generate"
	"github.com/prometeu-emu/prometeu/roms/internal/synth"
)

var (
	shatter = synth.Sound{Seconds: 0.35, Level: func(t float64) float64 {
		splinters := synth.Sine(2637*t) + synth.Sine(3520*t+synth.Sine(31*t)) + synth.Sine(4435*t)
		return 0.45*synth.Hiss(t, 12_000)*synth.Decay(t, 0.04) + 0.2*splinters*synth.Decay(t, 0.09)
	}}
	swish = synth.Sound{Seconds: 0.12, Level: func(t float64) float64 { return synth.Sine(330*t+2400*t*t) * synth.Sine(t/0.24) }}
)

func main() {
	generate.Save("thaw", map[string][]byte{
		"art/sky.png":       sky().PNG(),
		"art/aurora.png":    aurora().PNG(),
		"art/land.png":      peaks().Draw(0, 0, forest()).PNG(),
		"art/snow.png":      snow().PNG(),
		"art/logo.png":      logo().PNG(),
		"art/table.png":     table().PNG(),
		"art/pieces.png":    pieces().PNG(),
		"sound/bell.wav":    synth.Bell.WAV(),
		"sound/harp.wav":    synth.Harp.WAV(),
		"sound/flute.wav":   synth.Cycle(synth.Flute),
		"sound/blast.wav":   synth.Blast(0.5).WAV(),
		"sound/shatter.wav": shatter.WAV(),
		"sound/swish.wav":   swish.WAV(),
	})
}
