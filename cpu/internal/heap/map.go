package heap

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/prometeu-emu/prometeu/bus"
)

// Map keeps its entries in insertion order, with a chained hash index over them. A deleted entry stays as a gap
// until gaps outnumber entries.
type Map struct {
	// Keys and Values are the slots in a key and in a value.
	Keys, Values int
	// Inserted counts the keys ever inserted, and so is the next entry's serial.
	Inserted int64

	entries []entry
	slots   []bus.Value // each entry's key and value; nulls in a gap
	buckets []int32     // the first entry of each chain, plus 1
	gaps    int
	// resume is where the last step of an iteration ended, which spares the next one a search.
	resume int
}

type entry struct {
	serial int64
	hash   uint32
	// next is the following entry of the chain, plus 1. In a gap it is minus a later index to skip to.
	next int32
}

const (
	leastBuckets = 8
	// mapSlotsKept bounds the storage that all maps together hold, in use or kept for reuse.
	mapSlotsKept = 4 << 20
)

// Len returns the number of entries.
func (m *Map) Len() int { return len(m.entries) - m.gaps }

// Entry returns the key and value at an index that Find or Next gave.
func (m *Map) Entry(i int) []bus.Value {
	width := m.Keys + m.Values
	return m.slots[i*width : (i+1)*width]
}

func (m *Map) entryCost() int { return m.Keys + m.Values + HeaderSlots }

// Find returns the index of a key's entry, or -1.
func (h *Heap) Find(m *Map, key []bus.Value, hash uint32) int {
	if len(m.buckets) == 0 {
		return -1
	}
	for i := int(m.buckets[int(hash)&(len(m.buckets)-1)]) - 1; i >= 0; i = int(m.entries[i].next) - 1 {
		if m.entries[i].hash == hash && h.sameKey(key, m.Entry(i)) {
			return i
		}
	}
	return -1
}

// Insert adds an entry whose key is not in the map, and for which the heap has room.
func (h *Heap) Insert(m *Map, keyAndValue []bus.Value, hash uint32) {
	h.Used += m.entryCost()
	grows := len(m.entries) == cap(m.entries) || len(m.slots)+len(keyAndValue) > cap(m.slots)
	before := m.storage()
	m.entries = append(m.entries, entry{serial: m.Inserted, hash: hash})
	m.slots = append(m.slots, keyAndValue...)
	m.Inserted++
	if len(m.entries) > len(m.buckets)/2 {
		m.rebuild()
	} else {
		m.link(len(m.entries) - 1)
	}
	if grows {
		h.noteMapStorage(m.storage() - before)
	}
}

// Delete removes the entry at an index that Find gave.
func (h *Heap) Delete(m *Map, i int) {
	h.Used -= m.entryCost()
	link := &m.buckets[int(m.entries[i].hash)&(len(m.buckets)-1)]
	for int(*link) != i+1 {
		link = &m.entries[*link-1].next
	}
	*link, m.entries[i].next = m.entries[i].next, -int32(i+1)
	clear(m.Entry(i))
	if m.gaps++; m.gaps > m.Len() {
		m.rebuild()
	}
}

// Clear removes every entry.
func (h *Heap) Clear(m *Map) {
	h.Used -= m.Len() * m.entryCost()
	m.entries, m.slots, m.gaps = m.entries[:0], m.slots[:0], 0
	m.rebuild()
}

// Next returns the index and serial of the first entry whose serial is at least from, or -1.
func (m *Map) Next(from int64) (index int, serial int64) {
	i := m.resume
	if i < 1 || i > len(m.entries) || m.entries[i-1].serial != from-1 {
		i = sort.Search(len(m.entries), func(i int) bool { return m.entries[i].serial >= from })
	}
	if i = m.skipGaps(i); i == len(m.entries) {
		return -1, 0
	}
	m.resume = i + 1
	return i, m.entries[i].serial
}

// skipGaps shortens the path that it follows, so that a long run of gaps is walked only once.
func (m *Map) skipGaps(i int) int {
	end := i
	for end < len(m.entries) && m.entries[end].next < 0 {
		end = int(-m.entries[end].next)
	}
	for i < end {
		i, m.entries[i].next = int(-m.entries[i].next), -int32(end)
	}
	return end
}

func (m *Map) link(i int) {
	bucket := &m.buckets[int(m.entries[i].hash)&(len(m.buckets)-1)]
	m.entries[i].next, *bucket = *bucket, int32(i+1)
}

// rebuild closes the gaps and sizes the index for the entries that remain.
func (m *Map) rebuild() {
	if m.gaps > 0 {
		m.closeGaps()
	}
	size := max(leastBuckets, 1<<bits.Len(uint(3*len(m.entries))))
	m.buckets = slices.Grow(m.buckets[:0], size)[:size]
	clear(m.buckets)
	for i := range m.entries {
		m.link(i)
	}
}

func (m *Map) closeGaps() {
	kept := 0
	for i, e := range m.entries {
		if e.next >= 0 {
			m.entries[kept] = e
			copy(m.Entry(kept), m.Entry(i))
			kept++
		}
	}
	m.entries, m.slots, m.gaps = m.entries[:kept], m.slots[:kept*(m.Keys+m.Values)], 0
}

// storage returns about how many slots' worth of memory the map holds.
func (m *Map) storage() int { return cap(m.slots) + cap(m.entries) }

// noteMapStorage trims every map once they hold too much: an emptied map keeps its room, but is not charged for it.
func (h *Heap) noteMapStorage(added int) {
	if h.mapStorage += added; h.mapStorage <= mapSlotsKept {
		return
	}
	h.mapStorage = 0
	for i := range h.maps.Gates {
		m := &h.maps.Gates[i].Data[:1][0]
		m.trim()
		h.mapStorage += m.storage()
	}
}

// trim gives back unused storage.
func (m *Map) trim() {
	m.closeGaps()
	m.entries, m.slots, m.buckets = slices.Clone(m.entries), slices.Clone(m.slots), nil
	if len(m.entries) == 0 {
		m.entries, m.slots = nil, nil
		return
	}
	m.rebuild()
}

// reset makes a freed map ready for its gate's next use.
func (m *Map) reset() { *m = Map{entries: m.entries[:0], slots: m.slots[:0], buckets: m.buckets[:0]} }
