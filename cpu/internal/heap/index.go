package heap

import (
	"math/bits"
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
)

// index finds a map's entries by hash, probing onward from a bucket. Its size is a power of two, or 0 before the
// first entry, and at least three quarters of it is empty: most probes then end at once, as the host predicts.
type index []bucket

// bucket keeps the hash, so that a probe reads no entry but the one that it is after.
type bucket struct {
	hash uint32
	// entry counts from 1, and is 0 in an empty bucket.
	entry int32
}

const leastBuckets = 8

// lookup is what Find returned for a key of one slot.
type lookup struct {
	key   bus.Value
	entry int32
	hash  uint32
}

// Find returns the index of a key's entry, or -1 and the hash that Insert needs.
func (h *Heap) Find(m *Map, key []bus.Value) (entry int, hash uint32) {
	if len(key) == 1 && key[0].Kind().Set()&plainKeys != 0 {
		return h.findPlain(m, key[0])
	}
	hash = h.hash(key)
	for at := m.index.wrap(hash); len(m.index) > 0 && m.index[at].entry != 0; at = m.index.wrap(at + 1) {
		if entry = int(m.index[at].entry) - 1; m.index[at].hash == hash && h.sameKey(key, m.Entry(entry)) {
			return entry, hash
		}
	}
	return -1, hash
}

// plainKeys are the kinds that findPlain takes. Each equals itself, and none is the null of a gap.
const plainKeys = bus.KindSet(1<<bus.KindInt | 1<<bus.KindString | 1<<bus.KindObject)

// findPlain is Find for the commonest keys: one int, string or object.
func (h *Heap) findPlain(m *Map, key bus.Value) (entry int, hash uint32) {
	width := 1 + m.Values
	if i := key.Bits - m.first; i < uint64(m.run) && key.Tag == uint64(bus.KindInt) && m.slots[int(i)*width].Tag == key.Tag {
		return int(i), 0
	}
	if key == m.recent.key {
		return int(m.recent.entry), m.recent.hash
	}
	var text []byte
	if key.Kind() == bus.KindString {
		text = h.Bytes(key)
		hash = uint32(h.hasher.text(text))
	} else {
		hash = uint32(h.hasher.add(h.hasher.salt, key.Bits))
	}
	buckets, entry := m.index, -1
	for at := buckets.wrap(hash); int(at) < len(buckets) && buckets[at].entry != 0; at = buckets.wrap(at + 1) {
		if buckets[at].hash != hash {
			continue
		}
		i := int(buckets[at].entry) - 1
		stored := &m.slots[i*width]
		if *stored == key || text != nil && stored.Kind() == bus.KindString && string(h.Bytes(*stored)) == string(text) {
			entry = i
			break
		}
	}
	m.recent.key.Tag, m.recent.key.Bits, m.recent.entry, m.recent.hash = key.Tag, key.Bits, int32(entry), hash
	return entry, hash
}

func (x index) wrap(at uint32) uint32 { return at & uint32(len(x)-1) }

// emptied returns an empty index with room for that many entries, and half as many again.
func (x index) emptied(entries int) index {
	size := max(leastBuckets, 1<<bits.Len(uint(6*entries)))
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
