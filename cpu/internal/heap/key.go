package heap

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"

	"github.com/prometeu-emu/prometeu/bus"
)

// hasher is seeded at random, so that no cartridge can choose keys that collide. Hashes never show: a map's order
// and prices do not depend on them.
type hasher struct {
	seed maphash.Seed
	salt uint64
	// misfits numbers the keys that match nothing, not even themselves, to spread them over the index.
	misfits uint64
}

func newHasher() hasher {
	seed := maphash.MakeSeed()
	return hasher{seed: seed, salt: maphash.String(seed, "salt")}
}

// TextBytes returns the number of string bytes in a key.
func TextBytes(key []bus.Value) (n int) {
	for i := range key {
		if key[i].Kind() == bus.KindString {
			n += Length(key[i])
		}
	}
	return n
}

func (h *Heap) hash(key []bus.Value) uint32 {
	sum := h.hasher.salt
	for _, v := range key {
		word := v.Bits
		switch v.Kind() {
		case bus.KindString:
			word = h.hasher.text(h.Bytes(v))
		case bus.KindFloat, bus.KindVec2:
			word = h.floatWord(v)
			sum = mix(sum + v.Tag)
		case bus.KindInt:
		default:
			sum = mix(sum + v.Tag)
		}
		sum = h.hasher.add(sum, word)
	}
	return uint32(sum)
}

func (h *hasher) add(sum, word uint64) uint64 { return mix(mix(sum^word) + h.salt) }

// text reads a short string as two words, which may overlap.
func (h *hasher) text(b []byte) uint64 {
	var first, last uint64
	switch n := len(b); {
	case n > 16:
		return maphash.Bytes(h.seed, b)
	case n >= 8:
		first, last = binary.LittleEndian.Uint64(b), binary.LittleEndian.Uint64(b[n-8:])
	case n >= 4:
		first, last = uint64(binary.LittleEndian.Uint32(b)), uint64(binary.LittleEndian.Uint32(b[n-4:]))
	case n > 0:
		first = uint64(b[0]) | uint64(b[n/2])<<8 | uint64(b[n-1])<<16
	}
	return h.add(mix(first^h.salt)+uint64(len(b))*h.salt, last)
}

// MixFactor is 2^64 over the golden ratio.
const MixFactor = 0x9E3779B97F4A7C15

func mix(word uint64) uint64 {
	high, low := bits.Mul64(word, MixFactor)
	return high ^ low
}

// floatWord gives equal floats one word, whatever the sign of their zeros.
func (h *Heap) floatWord(v bus.Value) uint64 {
	if !Equal(v, v) {
		h.hasher.misfits++
		return h.hasher.misfits
	}
	if v.Kind() == bus.KindFloat {
		return bus.Float(unsignedZero(v.Float())).Bits
	}
	x, y := v.Vec2()
	return bus.Vec2(unsignedZero(x), unsignedZero(y)).Bits
}

func unsignedZero[F float32 | float64](f F) F {
	if f == 0 {
		return 0
	}
	return f
}

// Equal is the EQ instruction.
func Equal(a, b bus.Value) bool {
	switch kinds := a.Kind().Set() | b.Kind().Set(); kinds {
	case bus.Numbers, bus.KindFloat.Set():
		return a.Float() == b.Float()
	case bus.KindVec2.Set():
		ax, ay := a.Vec2()
		bx, by := b.Vec2()
		return ax == bx && ay == by
	default:
		return a == b
	}
}

func (h *Heap) sameKey(key, entry []bus.Value) bool {
	for i, a := range key {
		switch b := entry[i]; {
		case a.Kind() != b.Kind():
			return false
		case a.Kind() == bus.KindString:
			if a != b && !bytes.Equal(h.Bytes(a), h.Bytes(b)) {
				return false
			}
		case a.Kind() == bus.KindInt && a != b, a.Kind() != bus.KindInt && !Equal(a, b):
			return false
		}
	}
	return true
}
