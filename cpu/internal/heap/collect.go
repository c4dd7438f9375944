package heap

import "github.com/prometeu-emu/prometeu/bus"

// Roots is what the collector starts from.
type Roots interface {
	// EachRoot visits every root, in an order that depends only on the machine's state.
	EachRoot(visit Visitor)
}

// Visitor receives roots, a run of slots at a time.
type Visitor interface {
	Visit(slots []bus.Value)
}

// marker finds what is reachable, and adds it up.
type marker struct {
	heap *Heap
	// pending holds storage that is marked but not scanned, so that a long list needs no deep recursion.
	pending        [][]bus.Value
	slots, objects int
	rootSlots      int
}

// Due reports whether FRAME_SYNC should collect.
func (h *Heap) Due() bool { return h.Used >= max(2*h.survived, leastThreshold) }

// Collect frees the garbage and returns the cost in cycles.
func (h *Heap) Collect(roots Roots) int64 {
	h.Sweep(roots)
	m := &h.marker
	freed := h.Ordinal - h.freed - int64(m.objects)
	h.reclaimed += int64(h.Used - m.slots)
	h.Used, h.survived, h.freed = m.slots, m.slots, h.freed+freed
	return 200 + int64(m.slots+m.rootSlots)/2 + freed
}

// Sweep frees the garbage's gates but leaves it in the totals, so a cartridge cannot tell that it ran.
func (h *Heap) Sweep(roots Roots) {
	h.Slots.clearMarks()
	h.Texts.clearMarks()
	h.maps.clearMarks()
	h.marker = marker{heap: h, pending: h.marker.pending}
	roots.EachRoot(&h.marker)
	h.maps.eachUnmarked(func(index int) { h.maps.Gates[index].Data[:1][0].reset() })
	h.Slots.sweep()
	h.Texts.sweep()
	h.maps.sweep()
}

// Visit marks all that the slots lead to.
func (m *marker) Visit(slots []bus.Value) {
	m.rootSlots += len(slots)
	for {
		for i := range slots {
			if slots[i].Kind() >= bus.KindObject {
				m.mark(slots[i])
			}
		}
		last := len(m.pending) - 1
		if last < 0 {
			return
		}
		slots, m.pending[last] = m.pending[last], nil
		m.pending = m.pending[:last]
	}
}

func (m *marker) mark(v bus.Value) {
	h, index := m.heap, GateOf(v)
	switch v.Kind() {
	case bus.KindString:
		if h.Texts.mark(index) {
			m.count(TextSlots(len(h.Texts.Gates[index].Data)))
		}
	case bus.KindMap:
		if h.maps.mark(index) {
			content := h.Map(v)
			m.count(MapSlots + content.Len()*content.entryCost())
			m.pending = append(m.pending, content.slots)
		}
	default:
		if h.Slots.mark(index) {
			h.Slots.prefetch(index)
			data := h.Slots.Gates[index].Data
			m.count(len(data))
			m.pending = append(m.pending, data)
		}
	}
}

func (m *marker) count(slots int) {
	m.slots += slots + HeaderSlots
	m.objects++
}
