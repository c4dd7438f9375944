package heap

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

type values []bus.Value

func (v values) EachRoot(visit Visitor) { visit.Visit(v) }

func TestEverySizeHasTheSmallestClassThatHoldsIt(t *testing.T) {
	for slots := 2; slots <= isa.HeapSlots; slots++ {
		if class := ClassOf(slots); classSlots(class) < slots || classSlots(class-1) >= slots {
			require.Failf(t, "wrong class", "%d slots go to class %d", slots, class)
		}
	}
}

func TestAFullHeapOfEveryClassInTurnFitsTheGateField(t *testing.T) {
	gates, smallest := pageGates, 0
	for class := range classCount {
		gates += isa.HeapSlots/(smallest+HeaderSlots) + pageGates
		smallest = classSlots(class) + 1
	}
	assert.Less(t, gates, GateMask)
}

func TestAFreedHandleIsStaleBeforeAndAfterItsGateIsReused(t *testing.T) {
	h := New(nil)
	kept, _ := h.NewObject(0, 0)
	freed, _ := h.NewObject(0, 0)
	h.Collect(values{kept})
	assert.False(t, h.Alive(freed))
	reused, _ := h.NewObject(0, 0)
	require.Equal(t, GateOf(freed), GateOf(reused))
	assert.False(t, h.Alive(freed))
	assert.True(t, h.Alive(reused))
	assert.True(t, h.Alive(kept))
}

func TestStorageStaysBoundedWhenEverySizeFillsTheHeapInTurn(t *testing.T) {
	h := New(nil)
	for slots := SmallSlots + 1; slots < isa.HeapSlots; slots = slots * 3 / 2 {
		for h.Fits(slots) {
			h.NewObject(0, slots)
		}
		h.Collect(values{})
		require.LessOrEqual(t, h.Slots.largeSlots, largeSlotsKept)
	}
}

func TestEmptiedMapsGiveBackTheirStorage(t *testing.T) {
	h := New(nil)
	var maps []*Map
	entry := make([]bus.Value, 1+isa.MaxEntrySlots)
	for range 12 {
		m := h.Map(h.NewMap(1, isa.MaxEntrySlots))
		for entry[0] = bus.Int(0); h.Fits(len(entry)); entry[0].Bits++ {
			_, hash := h.Find(m, entry[:1])
			h.Insert(m, entry[:1], entry[1:], hash)
		}
		h.Clear(m)
		maps = append(maps, m)
	}
	held := 0
	for _, m := range maps {
		held += m.storage()
	}
	assert.LessOrEqual(t, held, mapSlotsKept)
}

func TestAMapActsLikeAListOfItsKeys(t *testing.T) {
	random, h := rand.New(rand.NewPCG(1, 1)), New(nil)
	m := h.Map(h.NewMap(1, 0))
	var want []int64
	for step := range 20_000 {
		key := []bus.Value{bus.Int(random.Int64N(300))}
		// Every other round, keys mostly come in order and leave in order.
		if step/4000%2 == 1 && len(want) > 0 && random.IntN(50) != 0 {
			key[0] = bus.Int([]int64{want[len(want)-1] + 1, want[0], want[random.IntN(len(want))]}[random.IntN(3)])
		}
		index, hash := h.Find(m, key)
		place := slices.Index(want, key[0].Int())
		require.Equal(t, place >= 0, index >= 0)
		if place >= 0 {
			require.Equal(t, key, m.Entry(index))
		}
		if shrinking := step/2000%2 == 1; index >= 0 && (shrinking || random.IntN(4) == 0) {
			h.Delete(m, index)
			want = slices.Delete(want, place, place+1)
		} else if index < 0 && !shrinking {
			h.Insert(m, key, nil, hash)
			want = append(want, key[0].Int())
		}
		if step%50 == 0 {
			got := []int64{}
			for i, serial := m.Next(0); i >= 0; i, serial = m.Next(serial + 1) {
				got = append(got, m.Entry(i)[0].Int())
			}
			require.Equal(t, want, got)
			require.Equal(t, MapSlots+HeaderSlots+3*len(want), h.Used)
		}
	}
}

func TestATypeEndsWithItsObject(t *testing.T) {
	h := New(nil)
	typed, _ := h.NewObject(7, 1)
	assert.EqualValues(t, 7, h.TypeOf(typed))
	h.Collect(values{})
	plain, _ := h.NewObject(0, 1)
	require.Equal(t, GateOf(typed), GateOf(plain))
	assert.Zero(t, h.TypeOf(plain))
}

func TestEarlySweepsReuseGatesAndLeaveTheTotalsAlone(t *testing.T) {
	h, objects := New(nil), 0
	for ; h.Fits(2); objects++ {
		if !h.HasRoom(2) {
			h.Sweep(values{})
			h.RaiseLimit(2)
		}
		h.NewObject(0, 2)
	}
	assert.Equal(t, isa.HeapSlots/(2+HeaderSlots), objects)
	assert.Less(t, len(h.Slots.Gates), objects/10)
}

func TestAStringKeyIsFoundByItsContentAsTheMapChanges(t *testing.T) {
	random, h := rand.New(rand.NewPCG(2, 2)), New(nil)
	handle := h.NewMap(1, 0)
	m, want := h.Map(handle), map[string]bool{}
	key, text := []bus.Value{EmptyString()}, []byte{}
	for range 20_000 {
		// Most steps ask again with the same handle, which the map remembers.
		if random.IntN(3) == 0 {
			key[0], text = h.NewString(1 + random.IntN(20))
			clear(text)
			text[random.IntN(len(text))] = byte(random.IntN(2))
		}
		index, hash := h.Find(m, key)
		require.Equal(t, want[string(text)], index >= 0)
		if index >= 0 {
			require.Equal(t, text, h.Bytes(m.Entry(index)[0]))
		}
		switch change := random.IntN(100); {
		case change == 0:
			h.Clear(m)
			clear(want)
		case change < 5:
			h.Sweep(values{handle, key[0]})
		case change < 10:
			m.trim()
		case change < 60 && index < 0:
			h.Insert(m, key, nil, hash)
			want[string(text)] = true
		case change < 40:
			h.Delete(m, index)
			delete(want, string(text))
		}
	}
}
