// Package synth turns formulas into the WAV files of the bundled games.
package synth

import (
	"encoding/binary"
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

// Rate is the samples in a second.
const Rate = 16_000

// MiddleC is the pitch, in hertz, that package music expects of an instrument.
const MiddleC = 261.6255653005986

// Sound gives a level from -1 to 1 at each time in seconds.
type Sound struct {
	Seconds float64
	Level   func(t float64) float64
}

// Sine takes its angle in turns, so Sine(440*t) is an A.
func Sine(turns float64) float64 { return math.Sin(2 * math.Pi * turns) }

// Decay falls from 1, to about a third in each lifetime.
func Decay(t, lifetime float64) float64 { return math.Exp(-t / lifetime) }

// Bright is a sine at edge 0, and nears a sawtooth as edge nears 1.
func Bright(turns, edge float64) float64 {
	sum := 0.0
	for harmonic := 1.0; harmonic <= 8; harmonic++ {
		sum += Sine(turns*harmonic) * math.Pow(edge, harmonic-1) / harmonic
	}
	return 0.65 * sum
}

// Hiss is noise that changes so many times a second.
func Hiss(t, changes float64) float64 { return 2*art.Noise(int(t*changes), 0) - 1 }

// WAV renders the sound, with short ramps at both ends so that nothing clicks.
func (s Sound) WAV() []byte {
	count := int(s.Seconds * Rate)
	return wav(Rate, count, func(i int) float64 {
		return s.Level(float64(i)/Rate) * min(1, float64(i)/16, float64(count-1-i)/400)
	})
}

// Cycle renders one turn of a wave, which is middle C when it loops.
func Cycle(wave func(turns float64) float64) []byte {
	const count = 64
	return wav(int(math.Round(count*MiddleC)), count, func(i int) float64 { return wave(float64(i) / count) })
}

// wav renders 16-bit mono.
func wav(rate, count int, level func(i int) float64) []byte {
	le := binary.LittleEndian
	file := le.AppendUint32([]byte("RIFF"), uint32(36+2*count))
	file = append(file, "WAVEfmt "...)
	const pcmMono, frameBytesAndBits = 1 | 1<<16, 2 | 16<<16
	for _, field := range []int{16, pcmMono, rate, 2 * rate, frameBytesAndBits} {
		file = le.AppendUint32(file, uint32(field))
	}
	file = le.AppendUint32(append(file, "data"...), uint32(2*count))
	for i := range count {
		file = le.AppendUint16(file, uint16(int16(max(-1, min(1, level(i)))*30_000)))
	}
	return file
}
