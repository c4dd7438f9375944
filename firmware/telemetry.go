package firmware

import (
	"encoding/binary"
	"fmt"
	"hash/crc64"
	"strconv"

	"github.com/zeebo/xxh3"

	"github.com/prometeu-emu/prometeu/apu"
	"github.com/prometeu-emu/prometeu/bus"
)

// Hash identifies a picture, a sound, a card or a piece of log. It is the same on every host and in every release.
type Hash uint64

// String returns 16 hexadecimal digits.
func (h Hash) String() string { return fmt.Sprintf("%016x", uint64(h)) }

// MarshalText makes a hash a string in JSON, whose numbers would lose its low bits.
func (h Hash) MarshalText() ([]byte, error) { return []byte(h.String()), nil }

// UnmarshalText reads what MarshalText wrote.
func (h *Hash) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(string(text), 16, 64)
	*h = Hash(n)
	return err
}

// Telemetry describes one frame. Nothing in it depends on the host or the engine.
type Telemetry struct {
	Frame int64 `json:"frame"`
	// Ticks is more than 1 for a frame that lagged.
	Ticks int64 `json:"ticks"`
	// Cycles is the sum of the three that follow.
	Cycles        int64 `json:"cycles"`
	CPUCycles     int64 `json:"cpu_cycles"`
	SyscallCycles int64 `json:"syscall_cycles"`
	GCCycles      int64 `json:"gc_cycles"`

	Syscalls int64 `json:"syscalls"`
	// Allocations counts heap objects, SyscallAllocations among them.
	Allocations        int64 `json:"allocations"`
	SyscallAllocations int64 `json:"syscall_allocations"`
	Collections        int64 `json:"collections"`
	// HeapSlots is the heap's use at the frame's end, after any collection.
	HeapSlots int64 `json:"heap_slots"`
	// Sprites counts those in the picture, and Voices those still playing.
	Sprites int64 `json:"sprites"`
	Voices  int64 `json:"voices"`

	// Video is the hash of the last picture presented, and Card that of the committed data.
	// Audio and Log cover what the frame itself gave out.
	Video Hash `json:"video"`
	Audio Hash `json:"audio"`
	Card  Hash `json:"card"`
	Log   Hash `json:"log"`
}

// Telemetry describes the current frame so far.
func (m *Machine) Telemetry() Telemetry {
	meter := m.cpu.Meter()
	t := Telemetry{
		Frame: m.frame, Ticks: m.frameTicks,
		Cycles: meter.Cycles(), CPUCycles: meter.CPUCycles, SyscallCycles: meter.SyscallCycles, GCCycles: meter.GCCycles,
		Syscalls: meter.Syscalls, Allocations: meter.Allocations, SyscallAllocations: meter.SyscallAllocations,
		Collections: meter.Collections, HeapSlots: int64(m.cpu.HeapSlots()),
		Sprites: int64(m.ppu.View().Sprites()), Voices: int64(m.apu.ActiveVoices()),
	}
	if !m.options.SkipHashes {
		t.Video, t.Audio, t.Card, t.Log = Hash(m.ppu.Hash()), m.hashes.audio, m.hashes.card, m.hashes.log
	}
	return t
}

// runningHashes build up over the ticks of a frame. Each is one word, so a state can hold it.
type runningHashes struct {
	audio, log, card Hash
}

// silence is the hash of a frame's first tick if nothing plays.
var silence = Hash(xxh3.Hash(make([]byte, 4*bus.SamplesPerTick)))

// addSound seeds the hash of each tick's samples with that of the ticks before.
func (h *runningHashes) addSound(samples *apu.Samples) {
	if h.audio == 0 && *samples == (apu.Samples{}) {
		h.audio = silence
		return
	}
	var data [2 * len(samples)]byte
	for at := 0; at < len(samples); at += 4 {
		s := samples[at : at+4 : at+4]
		word := uint64(uint16(s[0])) | uint64(uint16(s[1]))<<16 | uint64(uint16(s[2]))<<32 | uint64(uint16(s[3]))<<48
		binary.LittleEndian.PutUint64(data[2*at:], word)
	}
	h.audio = Hash(xxh3.HashSeed(data[:], uint64(h.audio)))
}

// addLog uses a CRC, which does not depend on how the ticks divide the text: a faster build prints the same log.
func (h *runningHashes) addLog(text []byte) {
	if len(text) > 0 {
		h.log = Hash(crc64.Update(uint64(h.log), crc64.MakeTable(crc64.ECMA), text))
	}
}

func (h *runningHashes) setCard(data []byte) { h.card = Hash(xxh3.Hash(data)) }
