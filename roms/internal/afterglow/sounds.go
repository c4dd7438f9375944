package main

import (
	"encoding/binary"
	"math"
)

const rate = 24_000

// sound gives a level from -1 to 1 at each time in seconds.
type sound struct {
	seconds float64
	level   func(t float64) float64
}

// The tuned ones are all an A.
var sounds = map[string]sound{
	"lead": {0.7, func(t float64) float64 {
		return 0.45 * (bright(220*t, 0.85*decay(t, 0.5)) + bright(221.3*t, 0.85*decay(t, 0.5))) * decay(t, 0.28)
	}},
	"bass":   {0.25, func(t float64) float64 { return bright(55*t, 0.9*decay(t, 0.4)) * decay(t, 0.2) }},
	"chime":  {0.35, func(t float64) float64 { return sine(440*t+0.3*sine(880*t)*decay(t, 0.06)) * decay(t, 0.1) }},
	"kick":   {0.18, func(t float64) float64 { return sine(48*t+3.2*(1-decay(t, 0.025))) * decay(t, 0.08) }},
	"snare":  {0.16, func(t float64) float64 { return (0.7*hiss(t, rate/2) + 0.3*sine(185*t)) * decay(t, 0.045) }},
	"bounce": {0.1, func(t float64) float64 { return bright(220*t+500*t*t, 0.5) * decay(t, 0.04) }},
	"blast": {0.6, func(t float64) float64 {
		return (0.55*hiss(math.Sqrt(t), 1800) + 0.45*sine(40*t+5*(1-decay(t, 0.06)))) * decay(t, 0.18)
	}},
	"power": {0.45, func(t float64) float64 {
		step := []float64{440, 523.25, 659.26, 880, 1046.5, 1318.5}[min(5, int(t/0.045))]
		return bright(step*t, 0.45) * decay(t, 0.25)
	}},
	"lose": {0.8, func(t float64) float64 { return bright(170*(1-decay(t, 0.45))+0.4*sine(11*t), 0.7) * decay(t, 0.4) }},
}

func sine(turns float64) float64 { return math.Sin(2 * math.Pi * turns) }

func decay(t, lifetime float64) float64 { return math.Exp(-t / lifetime) }

// bright is a sine at edge 0, and nears a sawtooth as edge nears 1.
func bright(turns, edge float64) float64 {
	sum := 0.0
	for harmonic := 1.0; harmonic <= 8; harmonic++ {
		sum += sine(turns*harmonic) * math.Pow(edge, harmonic-1) / harmonic
	}
	return 0.65 * sum
}

func hiss(t, changes float64) float64 { return 2*noise(int(t*changes), 0) - 1 }

// wav renders 16-bit mono, with short ramps at both ends so that nothing clicks.
func (s sound) wav() []byte {
	count := int(s.seconds * rate)
	le := binary.LittleEndian
	file := le.AppendUint32([]byte("RIFF"), uint32(36+2*count))
	file = append(file, "WAVEfmt "...)
	const pcmMono, frameBytesAndBits = 1 | 1<<16, 2 | 16<<16
	for _, field := range []uint32{16, pcmMono, rate, 2 * rate, frameBytesAndBits} {
		file = le.AppendUint32(file, field)
	}
	file = le.AppendUint32(append(file, "data"...), uint32(2*count))
	for i := range count {
		ramp := min(1, float64(i)/24, float64(count-1-i)/600)
		level := max(-1, min(1, s.level(float64(i)/rate)*ramp))
		file = le.AppendUint16(file, uint16(int16(level*30_000)))
	}
	return file
}
