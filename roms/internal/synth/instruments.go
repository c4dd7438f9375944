package synth

import "math"

// Flute is a wave for Cycle, as Reed and Bass are.
func Flute(t float64) float64 { return 0.75*Sine(t) + 0.14*Sine(2*t) + 0.2*Sine(3*t) + 0.06*Sine(5*t) }

// Reed is close to a sawtooth.
func Reed(t float64) float64 { return Bright(t, 0.8) }

// Bass is round, with enough edge for a small speaker.
func Bass(t float64) float64 { return Bright(t, 0.55) * 1.25 }

// The struck instruments. Bell and Harp are middle C.
var (
	Bell = Sound{0.8, func(t float64) float64 {
		return Sine(MiddleC*t+0.25*Sine(4*MiddleC*t)*Decay(t, 0.12)) * Decay(t, 0.26)
	}}
	Harp = Sound{0.45, func(t float64) float64 { return Bright(MiddleC*t, 0.9*Decay(t, 0.25)) * Decay(t, 0.16) }}
	Kick = Sound{0.14, func(t float64) float64 { return Sine(52*t+2.6*(1-Decay(t, 0.02))) * Decay(t, 0.06) }}
	Tap  = Sound{0.12, func(t float64) float64 { return (0.75*Hiss(t, 9000) + 0.25*Sine(210*t)) * Decay(t, 0.03) }}
)

// Blast is an explosion that lasts so long. A longer one is also deeper.
func Blast(seconds float64) Sound {
	return Sound{seconds, func(t float64) float64 {
		rumble := Hiss(1-Decay(t, seconds/2), 1100)
		return (0.6*rumble + 0.45*Sine(40*t+5*(1-Decay(t, 0.06)))) * Decay(t, seconds/3.5)
	}}
}

// Arpeggio runs through pitches, in semitones from middle C, and lets the last one ring.
func Arpeggio(step float64, semitones ...float64) Sound {
	seconds := step*float64(len(semitones)) + 0.25
	return Sound{seconds, func(t float64) float64 {
		hertz := MiddleC * math.Exp2(semitones[min(int(t/step), len(semitones)-1)]/12)
		return Bright(hertz*t, 0.45) * Decay(t, seconds/2)
	}}
}
