package apu

import (
	"math"

	"github.com/prometeu-emu/prometeu/bus"
)

const (
	// fractionBits of a position lie below the sample's index. The top weightBits of them interpolate.
	fractionBits = 32
	weightBits   = 15
	// Gains are in 4,096ths, the most with which 16 voices at full level fit 32 bits.
	gainBits = 12

	fullVolume = 255
	centre     = 128
	farRight   = 255
)

// Samples is one tick of sound: left, right, left, and so on.
type Samples = [2 * bus.SamplesPerTick]int16

// sums holds each output's left + right × 2³², so that one multiplication serves both sides.
type sums [bus.SamplesPerTick]int64

// Mix plays one tick into out. It returns the voices that reached their end, as bit n for voice n.
func (a *APU) Mix(out *Samples) (ended uint16) {
	if a.ActiveVoices() == 0 {
		clear(out[:])
		return 0
	}
	clear(a.sums[:])
	for n := range a.voices {
		if v := &a.voices[n]; v.busy() && !v.mix(a.sums[:]) {
			*v = voice{}
			ended |= 1 << n
		}
	}
	for i, sum := range &a.sums {
		left := int32(sum)
		out[2*i], out[2*i+1] = saturate(left), saturate(int32((sum-int64(left))>>32))
	}
	return ended
}

func saturate(sum int32) int16 { return int16(min(max(sum>>gainBits, math.MinInt16), math.MaxInt16)) }

// gains returns the left gain + the right gain × 2³².
func (v *voice) gains() int64 {
	level := int64(v.volume) << gainBits
	left := level * int64(min(farRight-v.pan, farRight-centre)) / (fullVolume * (farRight - centre))
	right := level * int64(min(v.pan, centre)) / (fullVolume * centre)
	return left + right<<32
}

// step is how far the position moves for each output.
func (v *voice) step() uint64 {
	return uint64(v.sound.Rate) * uint64(v.pitch) * (1 << fractionBits / unitPitch) / bus.SampleRate
}

// bounds returns the sample before which the voice ends or loops, and the one to which it loops.
func (v *voice) bounds() (restart, end int) {
	if v.looping && v.sound.LoopEnd > 0 {
		return v.sound.LoopStart, v.sound.LoopEnd
	}
	return 0, len(v.sound.Samples)
}

// mix adds the voice to sums, and reports whether it goes on. It works in stretches that stay clear of the last
// sample, so that the inner loop need not look for the end.
func (v *voice) mix(sums []int64) (goesOn bool) {
	restart, end := v.bounds()
	if end == 0 {
		return false
	}
	samples, step, gains := v.sound.Samples[:end], v.step(), v.gains()
	last := uint64(end-1) << fractionBits
	var afterLast int16
	if v.looping {
		afterLast = samples[restart]
	}
	for len(sums) > 0 {
		n := 1
		if v.position < last {
			n = int(min((last-v.position-1)/step+1, uint64(len(sums))))
			mixStretch(sums[:n], samples, v.position, step, gains)
		} else {
			sums[0] += interpolate(samples[end-1], afterLast, v.position) * gains
		}
		sums = sums[n:]
		if v.position += uint64(n) * step; v.position>>fractionBits >= uint64(end) {
			if !v.looping {
				return false
			}
			start := uint64(restart) << fractionBits
			v.position = start + (v.position-start)%(uint64(end-restart)<<fractionBits)
		}
	}
	return true
}

// mixPortable adds a stretch in which every position has a sample after its own.
func mixPortable(sums []int64, samples []int16, position, step uint64, gains int64) {
	for i := range sums {
		index := position >> fractionBits
		next := samples[index+1]
		sums[i] += interpolate(samples[index], next, position) * gains
		position += step
	}
}

func interpolate(this, next int16, position uint64) int64 {
	weight := int64(uint32(position) >> (fractionBits - weightBits))
	return int64(this) + (int64(next)-int64(this))*weight>>weightBits
}
