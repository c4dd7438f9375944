package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/synth"
)

var sine, decay, bright, hiss = synth.Sine, synth.Decay, synth.Bright, synth.Hiss

// waves are the looping instruments.
var waves = map[string]func(turns float64) float64{
	"flute": func(t float64) float64 { return 0.75*sine(t) + 0.14*sine(2*t) + 0.2*sine(3*t) + 0.06*sine(5*t) },
	"reed":  func(t float64) float64 { return bright(t, 0.8) },
	"bass":  func(t float64) float64 { return bright(t, 0.55) * 1.25 },
}

// Bell and harp are middle C.
var sounds = map[string]synth.Sound{
	"bell": {Seconds: 0.8, Level: func(t float64) float64 {
		return sine(synth.MiddleC*t+0.25*sine(4*synth.MiddleC*t)*decay(t, 0.12)) * decay(t, 0.26)
	}},
	"harp": {Seconds: 0.45, Level: func(t float64) float64 { return bright(synth.MiddleC*t, 0.9*decay(t, 0.25)) * decay(t, 0.16) }},
	"kick": {Seconds: 0.14, Level: func(t float64) float64 { return sine(52*t+2.6*(1-decay(t, 0.02))) * decay(t, 0.06) }},
	"tap":  {Seconds: 0.12, Level: func(t float64) float64 { return (0.75*hiss(t, 9000) + 0.25*sine(210*t)) * decay(t, 0.03) }},

	"jump":   {Seconds: 0.15, Level: func(t float64) float64 { return bright(260*t+1500*t*t, 0.45) * decay(t, 0.09) }},
	"stomp":  {Seconds: 0.16, Level: func(t float64) float64 { return bright(110*t+22*(1-decay(t, 0.04)), 0.6) * decay(t, 0.08) }},
	"boing":  {Seconds: 0.35, Level: func(t float64) float64 { return bright(150*t+600*t*t+0.9*sine(24*t), 0.4) * decay(t, 0.16) }},
	"crack":  {Seconds: 0.25, Level: func(t float64) float64 { return hiss(t, 1400) * (0.6 + 0.4*sine(28*t)) * decay(t, 0.09) }},
	"squeak": {Seconds: 0.14, Level: func(t float64) float64 { return sine(1900*t+4*sine(22*t)) * decay(t, 0.07) }},
	"fizzle": {Seconds: 0.55, Level: func(t float64) float64 {
		return (0.6*bright(130*(1-decay(t, 0.22)), 0.7) + 0.35*hiss(t, 7000)) * decay(t, 0.22)
	}},
	"kindle": {Seconds: 0.6, Level: func(t float64) float64 {
		return (0.5*hiss(t*t+t/2, 2200) + 0.5*sine(70*t+90*t*t)) * math.Min(1, t/0.08) * decay(t, 0.22)
	}},
}

func (out files) addSounds() {
	for name, wave := range waves {
		out["sound/"+name+".wav"] = synth.Cycle(wave)
	}
	for name, sound := range sounds {
		out["sound/"+name+".wav"] = sound.WAV()
	}
}
