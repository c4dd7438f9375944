package cartbus

import (
	"fmt"

	"github.com/prometeu-emu/prometeu/bus/wire"
)

// Encode writes the chip's state: the asset last committed to each slot, and the loads in progress.
func (l *Loader) Encode(w *wire.Writer) {
	for slot := range slots {
		w.Int(l.tileSlots[slot])
		w.Int(l.soundSlots[slot])
	}
	w.Int(len(l.loads))
	for _, load := range l.loads {
		w.Int(load.asset)
		w.Int(load.slot)
		w.Int(load.framesLeft)
	}
}

// Decode reads a state into a new Loader, and mounts nothing: the PPU and the APU save what they hold.
// Failures go to r.
func (l *Loader) Decode(r *wire.Reader) {
	for slot := range slots {
		l.decodeSlot(r, &l.tileSlots, slot)
		l.decodeSlot(r, &l.soundSlots, slot)
	}
	for range r.Count("the number of asset loads", maxLoads) {
		id := r.Int("a loading asset", 0, len(l.assets)-1)
		if r.Err() != nil {
			return
		}
		if l.pending(id) >= 0 {
			r.Fail(fmt.Sprintf("asset %d is loading twice", id))
		}
		l.loads = append(l.loads, load{id, r.Int("a load's slot", 0, slots-1), r.Int("a load's frames", 0, l.durations[id])})
	}
}

func (l *Loader) decodeSlot(r *wire.Reader, held *[slots]int, slot int) {
	switch id := r.Int("the asset in a slot", atPowerOn, len(l.assets)-1); {
	case id == atPowerOn:
	case l.slotsFor(id) != held:
		r.Fail(fmt.Sprintf("asset %d is in a slot of the wrong kind", id))
	default:
		held[slot] = id
	}
}
