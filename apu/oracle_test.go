package apu

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
)

// plainMixer is docs/sound.md written out a sample at a time.
type plainMixer [bus.Voices]plainVoice

type plainVoice struct {
	samples                     []int16
	busy, loop                  bool
	restart, end                int64
	position, step, left, right int64
}

func (m *plainMixer) play(n note, s bus.Sound) {
	pitch := int64(math.Floor(min(max(n.pitch, 1.0/256), 256) * 65536))
	v := plainVoice{
		samples: s.Samples, busy: true, loop: n.loop, end: int64(len(s.Samples)),
		step:  int64(s.Rate) * pitch * 65536 / 48000,
		left:  4096 * n.volume * min(255-n.pan, 127) / (255 * 127),
		right: 4096 * n.volume * min(n.pan, 128) / (255 * 128),
	}
	if n.loop && s.LoopEnd != 0 {
		v.restart, v.end = int64(s.LoopStart), int64(s.LoopEnd)
	}
	m[n.voice] = v
}

func (m *plainMixer) mix(out *Samples) (ended uint16) {
	for i := range bus.SamplesPerTick {
		var left, right int64
		for n := range m {
			if v := &m[n]; v.busy {
				sample := v.next()
				left, right = left+sample*v.left, right+sample*v.right
				if !v.busy {
					ended |= 1 << n
				}
			}
		}
		out[2*i], out[2*i+1] = int16(min(max(left>>12, -32768), 32767)), int16(min(max(right>>12, -32768), 32767))
	}
	return ended
}

func (v *plainVoice) next() int64 {
	if v.end == 0 {
		v.busy = false
		return 0
	}
	index, weight := v.position>>32, v.position>>17&0x7fff
	this, next := int64(v.samples[index]), int64(0)
	if index+1 < v.end {
		next = int64(v.samples[index+1])
	} else if v.loop {
		next = int64(v.samples[v.restart])
	}
	if v.position += v.step; v.position >= v.end<<32 {
		v.busy = v.loop
		v.position = v.restart<<32 + (v.position-v.restart<<32)%((v.end-v.restart)<<32)
	}
	return this + (next-this)*weight>>15
}

func randomSounds(rng *rand.Rand) (sounds []bus.Sound) {
	for range 8 {
		s := noise(rng, []int{1, 8000, 22050, 44100, 48000, bus.MaxSoundRate}[rng.IntN(6)], rng.IntN(1<<rng.IntN(15)+1))
		if len(s.Samples) > 0 && rng.IntN(2) == 0 {
			s.LoopEnd = 1 + rng.IntN(len(s.Samples))
			s.LoopStart = rng.IntN(s.LoopEnd)
		}
		sounds = append(sounds, s)
	}
	return sounds
}

func TestRandomVoicesMatchThePlainMixerAcrossSavedStates(t *testing.T) {
	for seed := range uint64(60) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 0))
			sounds := randomSounds(rng)
			r, plain, want := newRig(sounds...), new(plainMixer), new(Samples)
			for range 30 {
				for range rng.IntN(4) {
					n := note{
						sound: rng.Int64N(8), voice: rng.Int64N(16), volume: rng.Int64N(256) >> rng.IntN(4), pan: rng.Int64N(256),
						pitch: []float64{1, 0.5, math.Exp2(rng.NormFloat64() * 3), rng.Float64() * 3}[rng.IntN(4)], loop: rng.IntN(2) == 0,
					}
					r.play(n)
					plain.play(n, sounds[n.sound])
				}
				var err error
				r, err = restore(r.state(), sounds)
				require.NoError(t, err)
				require.Equal(t, plain.mix(want), r.Mix(&r.out))
				if *want != r.out {
					require.Equal(t, *want, r.out)
				}
			}
		})
	}
}

func FuzzSyscallArguments(f *testing.F) {
	f.Add(int64(1), uint8(3), uint8(255), uint8(0), 1.5, true)
	f.Add(int64(math.MinInt64), uint8(0), uint8(1), uint8(255), math.Inf(1), false)
	sounds := randomSounds(rand.New(rand.NewPCG(1, 0)))
	f.Fuzz(func(t *testing.T, sound int64, voice, volume, pan uint8, pitch float64, loop bool) {
		r, plain, want := newRig(sounds...), new(plainMixer), new(Samples)
		n := note{sound, int64(voice % bus.Voices), int64(volume), int64(pan), pitch, sound, loop}
		status := r.play(n)[0].Int()
		require.Equal(t, sound >= 0 && sound < int64(len(sounds)), status == 0)
		if math.IsNaN(pitch) {
			n.pitch = 0
		}
		if status == 0 {
			plain.play(n, sounds[sound])
		}
		for range 3 {
			require.Equal(t, plain.mix(want), r.Mix(&r.out))
			require.True(t, *want == r.out)
		}
	})
}
