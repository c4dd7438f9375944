package profile

import (
	"maps"
	"slices"

	"github.com/prometeu-emu/prometeu/core"
)

// Summary is how a run's frames compare with the budget.
type Summary struct {
	Budget int64 `json:"budget"`
	Frames int64 `json:"frames"`
	Ticks  int64 `json:"ticks"`
	// LagFrames counts the frames that took more than one tick.
	LagFrames int64 `json:"lag_frames"`

	// Median and P99 are the cycles of the frames at those ranks. They are exact for the first 262,144 different
	// costs, which is over an hour of play; after that they are rounded down a little, to keep memory flat.
	Median     int64 `json:"median_cycles"`
	P99        int64 `json:"p99_cycles"`
	Worst      int64 `json:"worst_cycles"`
	WorstFrame int64 `json:"worst_frame"`

	// Cycles is the whole run's cost, and the sum of the three that follow.
	Cycles        int64 `json:"cycles"`
	CPUCycles     int64 `json:"cpu_cycles"`
	SyscallCycles int64 `json:"syscall_cycles"`
	GCCycles      int64 `json:"gc_cycles"`

	Allocations   int64 `json:"allocations"`
	Collections   int64 `json:"collections"`
	PeakHeapSlots int64 `json:"peak_heap_slots"`
}

// Tally builds a Summary from telemetry alone, so the console can run at full speed. The zero Tally is empty.
type Tally struct {
	sum   Summary
	costs histogram
}

// Add counts a frame.
func (t *Tally) Add(frame *core.Telemetry) {
	s := &t.sum
	if s.Frames == 0 || frame.Cycles > s.Worst {
		s.Worst, s.WorstFrame = frame.Cycles, frame.Frame
	}
	if frame.Ticks > 1 {
		s.LagFrames++
	}
	s.Frames++
	s.Ticks += frame.Ticks
	s.Cycles += frame.Cycles
	s.CPUCycles += frame.CPUCycles
	s.SyscallCycles += frame.SyscallCycles
	s.GCCycles += frame.GCCycles
	s.Allocations += frame.Allocations
	s.Collections += frame.Collections
	s.PeakHeapSlots = max(s.PeakHeapSlots, frame.HeapSlots)
	t.costs.add(frame.Cycles)
}

// Summary describes the frames so far.
func (t *Tally) Summary(budget int64) Summary {
	s := t.sum
	s.Budget = budget
	s.Median = t.costs.atRank((s.Frames + 1) / 2)
	s.P99 = t.costs.atRank((s.Frames*99 + 99) / 100)
	return s
}

const maxDistinctCosts = 1 << 18

// histogram counts values, dropping their lowest bits when there are too many different ones.
type histogram struct {
	counts      map[int64]int64
	droppedBits int
}

func (h *histogram) add(value int64) {
	if h.counts == nil {
		h.counts = map[int64]int64{}
	}
	h.counts[value>>h.droppedBits]++
	for len(h.counts) > maxDistinctCosts {
		coarser := map[int64]int64{}
		for value, count := range h.counts {
			coarser[value>>1] += count
		}
		h.counts = coarser
		h.droppedBits++
	}
}

// atRank returns the value that is rank-th from the least.
func (h *histogram) atRank(rank int64) int64 {
	for _, value := range slices.Sorted(maps.Keys(h.counts)) {
		if rank -= h.counts[value]; rank <= 0 {
			return value << h.droppedBits
		}
	}
	return 0
}
