package heap

import (
	"math/bits"
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
)

// index finds a map's entries by hash, probing onward from a bucket. Its size is a power of two, or 0 before the
// first entry, and at least half of it is empty.
type index []bucket

// bucket keeps the hash, so that a probe reads no entry but the one that it is after.
type bucket struct {
	hash uint32
	// entry counts from 1, and is 0 in an empty bucket.
	entry int32
}

const leastBuckets = 8

// Find returns the index of a key's entry, or -1 and the hash that Insert needs.
func (h *Heap) Find(m *Map, key []bus.Value) (entry int, hash uint32) {
	// The commonest key needs no call to hash or to compare.
	oneInt := len(key) == 1 && key[0].Tag == uint64(bus.KindInt)
	if oneInt {
		if i := key[0].Bits - m.first; i < uint64(m.run) && m.slots[int(i)*(1+m.Values)].Tag == key[0].Tag {
			return int(i), 0
		}
		hash = uint32(h.hasher.add(h.hasher.salt, key[0].Bits))
	} else {
		hash = h.hash(key)
	}
	buckets := m.index
	if len(buckets) == 0 {
		return -1, hash
	}
	for at := buckets.wrap(hash); buckets[at].entry != 0; at = buckets.wrap(at + 1) {
		if buckets[at].hash != hash {
			continue
		}
		entry = int(buckets[at].entry) - 1
		if stored := m.Entry(entry); oneInt && stored[0] == key[0] || !oneInt && h.sameKey(key, stored) {
			return entry, hash
		}
	}
	return -1, hash
}

func (x index) wrap(at uint32) uint32 { return at & uint32(len(x)-1) }

// emptied returns an empty index with room for that many entries, and half as many again.
func (x index) emptied(entries int) index {
	size := max(leastBuckets, 1<<bits.Len(uint(3*entries)))
	x = slices.Grow(x[:0], size)[:size]
	clear(x)
	return x
}

func (x index) add(hash uint32, entry int) {
	at := x.wrap(hash)
	for x[at].entry != 0 {
		at = x.wrap(at + 1)
	}
	x[at] = bucket{hash, int32(entry + 1)}
}

// remove moves later buckets back into the hole, wherever a probe would otherwise stop short of them.
func (x index) remove(hash uint32, entry int) {
	hole := x.wrap(hash)
	for int(x[hole].entry) != entry+1 {
		hole = x.wrap(hole + 1)
	}
	for at := x.wrap(hole + 1); x[at].entry != 0; at = x.wrap(at + 1) {
		if x.wrap(at-x[at].hash) >= x.wrap(at-hole) {
			x[hole], hole = x[at], at
		}
	}
	x[hole] = bucket{}
}
