package main

import (
	"encoding/binary"
	"math"
)

// recording loops from loopStart to its end, if loopStart is not 0.
type recording struct {
	rate, loopStart int
	samples         []int16
}

func record(rate, length int, level func(seconds float64) float64) recording {
	r := recording{rate: rate}
	for i := range length {
		r.samples = append(r.samples, int16(math.Round(math.MaxInt16*level(float64(i)/float64(rate)))))
	}
	return r
}

func tone(hertz, seconds float64) float64 { return math.Sin(2 * math.Pi * hertz * seconds) }

func bell() recording {
	const rate, length = 22_050, 1.6
	return record(rate, rate*length, func(t float64) float64 {
		ring := 0.5*tone(440, t) + 0.2*tone(880, t)*math.Exp(-3*t) + 0.12*tone(1764, t)*math.Exp(-9*t)
		return ring * min(t*500, 1) * math.Exp(-2.2*t) * (1 - t/length)
	})
}

// organ swells for a tenth of a second, and then loops on exactly 11 periods of 220 Hz.
func organ() recording {
	const rate, attack, loop = 32_000, 3200, 1600
	r := record(rate, attack+loop, func(t float64) float64 {
		return (0.36*tone(220, t) + 0.18*tone(440, t) + 0.1*tone(660, t) + 0.05*tone(1320, t)) * min(t*rate/attack, 1)
	})
	r.loopStart = attack
	return r
}

func (r recording) wav() []byte {
	rate := uint32(r.rate)
	form := append([]byte("WAVE"), chunk("fmt ", []uint16{1, 1, uint16(rate), 0, uint16(2 * rate), uint16(2 * rate >> 16), 2, 16})...)
	if r.loopStart != 0 {
		const middleC, loops = 60, 1
		header := []uint32{0, 0, 1e9 / rate, middleC, 0, 0, 0, loops, 0}
		form = append(form, chunk("smpl", append(header, 0, 0, uint32(r.loopStart), uint32(len(r.samples)-1), 0, 0))...)
	}
	return chunk("RIFF", append(form, chunk("data", r.samples)...))
}

func chunk[T byte | int16 | uint16 | uint32](name string, content []T) []byte {
	data, err := binary.Append(binary.LittleEndian.AppendUint32([]byte(name), uint32(binary.Size(content))), binary.LittleEndian, content)
	check(err)
	return data
}
