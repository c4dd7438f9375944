package apu

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
)

func plain(sound int64) note { return note{sound: sound, volume: 255, pan: 128, pitch: 1} }

func looped(sound, voice int64) note {
	return note{sound: sound, voice: voice, volume: 255, pan: 128, pitch: 1, loop: true}
}

func TestEveryRowIsServed(t *testing.T) {
	r := newRig()
	for _, row := range bus.Syscalls() {
		assert.Equal(t, row.Module == "audio", r.registry.Handler(row.ID) != nil, row.String())
	}
}

func TestFullVolumeInTheCentreIsTheRecording(t *testing.T) {
	r := newRig(recorded(1, -1, 32767, -32768))
	assert.Empty(t, r.set("play", 0, 5, 255, 128, 1))
	assert.Equal(t, uint16(1<<5), r.Mix(&r.out))
	assert.Equal(t, []int16{1, 1, -1, -1, 32767, 32767, -32768, -32768, 0, 0}, r.out[:10])
	assert.Zero(t, r.Mix(&r.out))
	assert.Equal(t, Samples{}, r.out)
}

func TestVolumeAndPan(t *testing.T) {
	for _, c := range []struct {
		volume, pan int64
		left, right int16
	}{
		{255, 0, 10000, 0},
		{255, 255, 0, 10000},
		{255, 64, 10000, 5000},
		{255, 192, 4958, 10000}, // 4096 × 63 / 127 = 2031, and 10000 × 2031 / 4096 = 4958
		{51, 128, 1999, 1999},   // 4096 / 5 = 819
		{0, 128, 0, 0},
	} {
		r := newRig(recorded(10000))
		r.play(looped(0, 0))
		r.set("volume", 0, c.volume)
		r.set("pan", 0, c.pan)
		r.Mix(&r.out)
		assert.Equal(t, []int16{c.left, c.right}, r.out[:2], "volume %d, pan %d", c.volume, c.pan)
	}
}

func TestPitchAndRateInterpolateLinearly(t *testing.T) {
	ramp := recorded(0, 1000, -1000, 400)
	for pitch, want := range map[float64][]int16{
		0.5:  {0, 500, 1000, 0, -1000, -300, 400, 200, 0},
		0.75: {0, 750, 0, -650, 400, 100, 0},
		2:    {0, -1000, 0},
	} {
		r := newRig(ramp)
		r.play(plain(0))
		r.call("pitch", bus.Int(0), bus.Float(pitch))
		assert.Equal(t, want, r.left(len(want)), "pitch %v", pitch)
	}
	ramp.Rate = 12000
	r := newRig(ramp)
	r.play(plain(0))
	assert.Equal(t, []int16{0, 250, 500, 750, 1000, 500}, r.left(6))
}

func TestPitchIsHeldWithinItsRange(t *testing.T) {
	for pitch, want := range map[float64]float64{math.NaN(): 1.0 / 256, -1: 1.0 / 256, 0: 1.0 / 256, math.Inf(1): 256, 1e300: 256} {
		r := newRig(recorded(1))
		r.play(note{pitch: pitch})
		assert.Equal(t, want, r.Voice(0).Pitch)
	}
}

func TestLoopsInterpolateAcrossTheSeam(t *testing.T) {
	sound := recorded(7, 100, 200, 9)
	sound.LoopStart, sound.LoopEnd = 1, 3
	r := newRig(sound, recorded(1, 2))
	r.play(note{volume: 255, pitch: 0.5, loop: true})
	assert.Equal(t, []int16{7, 53, 100, 150, 200, 150, 100, 150}, r.left(8))
	r.play(plain(0))
	assert.Equal(t, []int16{7, 100, 200, 9, 0}, r.left(5), "played once, loop points do not count")
	r.play(looped(1, 0))
	assert.Equal(t, []int16{1, 2, 1, 2}, r.left(4), "with no loop points, the whole sound repeats")
}

func TestOnlyTheFinalSumSaturates(t *testing.T) {
	r := newRig(recorded(32767, -32768, 30000), recorded(32767, -32768, -30000))
	for voice := range int64(bus.Voices) {
		r.play(looped(voice/8, voice))
	}
	r.Mix(&r.out)
	assert.Equal(t, []int16{32767, 32767, -32768, -32768, 0, 0}, r.out[:6])
}

func TestAVoiceEndsInTheTickOfItsLastSample(t *testing.T) {
	r := newRig(recorded(make([]int16, 800)...), recorded(make([]int16, 801)...), recorded())
	r.play(note{sound: 0, voice: 0, pitch: 1})
	r.play(note{sound: 1, voice: 1, pitch: 1})
	r.play(looped(2, 2))
	assert.Equal(t, uint16(0b101), r.Mix(&r.out))
	assert.Equal(t, []bus.Value{bus.Bool(false)}, r.set("playing", 0))
	assert.Equal(t, []bus.Value{bus.Bool(true)}, r.set("playing", 1))
	assert.Equal(t, uint16(0b010), r.Mix(&r.out))
}

// crowded has all voices busy: 9 is the oldest, 3 and 7 the quietest, and 5 and 11 have the lowest priority.
func crowded() *rig {
	r := newRig(recorded(1))
	for i := range int64(bus.Voices) {
		n := looped(0, (i+9)%bus.Voices)
		if n.voice == 3 || n.voice == 7 {
			n.volume = 10
		}
		if n.voice == 5 || n.voice == 11 {
			n.priority = -1
		}
		r.play(n)
	}
	return r
}

func TestStealPolicies(t *testing.T) {
	for policy, victims := range [][]int64{{9, 10, 11}, {3, 7, 0}, {5, 11, 0}, {-1, -1}} {
		r := crowded()
		r.set("policy", int64(policy))
		for _, victim := range victims {
			var err error
			r, err = restore(r.state(), []bus.Sound{recorded(1)})
			require.NoError(t, err)
			assert.Equal(t, ints(max(-victim, 0), victim), r.play(looped(0, -1)), "policy %d", policy)
		}
		r.set("stop", 14)
		r.set("stop", 12)
		assert.Equal(t, ints(0, 12), r.play(looped(0, -1)), "an idle voice comes first")
		assert.Equal(t, ints(0, 2), r.play(looped(0, 2)), "a named voice is always taken")
		assert.Zero(t, r.Mix(&r.out), "stealing and stopping raise no event")
	}
}

func TestIdleAndRefusedVoicesIgnoreChanges(t *testing.T) {
	r := newRig()
	for _, voice := range []int64{-1, 3} {
		for _, name := range []string{"stop", "volume", "pan", "pitch"} {
			r.set(name, voice, 9)
		}
		assert.Equal(t, []bus.Value{bus.Bool(false)}, r.set("playing", voice))
	}
	assert.Equal(t, Voice{}, r.Voice(3))
	assert.Equal(t, newRig().state(), r.state())
}

func TestSoundsPlayWhileTheirAssetIsInASlot(t *testing.T) {
	r, pair := newRig(recorded(1)), []bus.Sound{recorded(10), recorded(20)}
	const second = 7 + bus.SoundsPerAsset
	assert.Equal(t, ints(2, -1), r.play(looped(second, 1)))
	r.Mount(1, 7, pair)
	r.Mount(2, 7, pair)
	assert.Equal(t, ints(2, -1), r.play(looped(second+bus.SoundsPerAsset, 1)))
	assert.Equal(t, ints(2, -1), r.play(looped(-bus.SoundsPerAsset, 1)))
	r.play(looped(0, 0))
	r.play(looped(second, 1))
	r.Unmount(1)
	assert.Equal(t, []int16{21}, r.left(1))
	assert.Equal(t, Voice{Playing: true, Looping: true, Sound: second, Volume: 255, Pan: 128, Pitch: 1, Length: 1}, r.Voice(1))
	r.Unmount(2)
	assert.Equal(t, []int16{1}, r.left(1))
	r.set("stop_all")
	assert.Zero(t, r.ActiveVoices())
}

func TestPlayingMixingAndEncodingAllocateNothing(t *testing.T) {
	r, w := crowded(), new(wire.Writer)
	call, play := &bus.Call{Args: note{voice: -1, pitch: 0.1}.args()}, r.registry.Handler(rowOf("play@2").ID)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		call.Results, w.Data = call.Results[:0], w.Data[:0]
		play(call)
		r.Mix(&r.out)
		r.Encode(w)
	}))
}

func TestEqualMachinesGiveEqualBytes(t *testing.T) {
	used, fresh := crowded(), newRig(recorded(1))
	used.set("stop_all")
	used.play(plain(0))
	fresh.play(plain(0))
	assert.Equal(t, fresh.state(), used.state())
}

func TestImpossibleStatesAreRefused(t *testing.T) {
	for cause, damage := range map[string]func(*APU){
		"the steal policy is 4":      func(a *APU) { a.policy = 4 },
		"not one of the cartridge's": func(a *APU) { a.Mount(0, 1, nil) },
		"out of order":               func(a *APU) { a.mounts = append(a.mounts, a.mounts[0]) },
		"which is in no slot":        func(a *APU) { a.mounts = nil },
		"a voice's pitch is 0":       func(a *APU) { a.voices[0].pitch = 0 },
		"a voice's volume is 256":    func(a *APU) { a.voices[0].volume = 256 },
		"a voice's position":         func(a *APU) { a.voices[0].position = 1 << fractionBits },
		"ages":                       func(a *APU) { a.voices[0].started = a.voices[1].started },
	} {
		r := crowded()
		damage(r.APU)
		_, err := restore(r.state(), []bus.Sound{recorded(1)})
		assert.ErrorContains(t, err, cause)
	}
}

// checkState lets a state be refused, but one that is accepted must mix, save and load again.
func checkState(t *testing.T, state []byte) {
	sounds := []bus.Sound{{Rate: 8000, Samples: []int16{1, 2, 3}, LoopStart: 1, LoopEnd: 2}, recorded()}
	if r, err := restore(state, sounds); err == nil {
		r.Mix(&r.out)
		_, err = restore(r.state(), sounds)
		require.NoError(t, err)
	}
}

func TestDamagedStatesAreRefusedOrUsable(t *testing.T) {
	state := crowded().state()
	for i := range state {
		_, err := restore(state[:i], []bus.Sound{recorded(1)})
		require.Error(t, err)
		for bit := range 8 {
			damaged := slices.Clone(state)
			damaged[i] ^= 1 << bit
			checkState(t, damaged)
		}
	}
}

func FuzzState(f *testing.F) {
	f.Add(newRig().state())
	f.Add(crowded().state())
	f.Fuzz(checkState)
}
