// Command starwake generates the art and sound of the game in roms/starwake.
package main

//go:generate go run .

import (
	"github.com/prometeu-emu/prometeu/roms/internal/generate"
	"github.com/prometeu-emu/prometeu/roms/internal/synth"
)

var (
	laser = synth.Sound{Seconds: 0.16, Level: func(t float64) float64 {
		return synth.Bright(240*t+45*(1-synth.Decay(t, 0.04)), 0.5) * synth.Decay(t, 0.06)
	}}
	spit = synth.Sound{Seconds: 0.25, Level: func(t float64) float64 {
		return synth.Sine(420*t-500*t*t+0.5*synth.Sine(70*t)) * synth.Decay(t, 0.08)
	}}
	siren = synth.Sound{Seconds: 0.6, Level: func(t float64) float64 { return synth.Bright(330*t+170*t*t, 0.7) * synth.Sine(t/1.2) }}
)

func main() {
	generate.Save("starwake", map[string][]byte{
		"art/nebula.png":  nebula().PNG(),
		"art/skyline.png": skyline().PNG(),
		"art/deck.png":    deck().PNG(),
		"art/planet.png":  planet().PNG(),
		"art/logo.png":    logo().PNG(),
		"art/panel.png":   panel().PNG(),
		"art/craft.png":   craft().PNG(),
		"art/bits.png":    bits().PNG(),
		"art/boss.png":    boss().PNG(),
		"sound/reed.wav":  synth.Cycle(synth.Reed),
		"sound/bass.wav":  synth.Cycle(synth.Bass),
		"sound/harp.wav":  synth.Harp.WAV(),
		"sound/kick.wav":  synth.Kick.WAV(),
		"sound/tap.wav":   synth.Tap.WAV(),
		"sound/bell.wav":  synth.Bell.WAV(),
		"sound/blast.wav": synth.Blast(0.7).WAV(),
		"sound/power.wav": synth.Arpeggio(0.05, 4, 7, 11, 16, 19, 23).WAV(),
		"sound/laser.wav": laser.WAV(),
		"sound/spit.wav":  spit.WAV(),
		"sound/siren.wav": siren.WAV(),
	})
}
