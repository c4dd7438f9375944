package pace

import (
	"math"
	"time"
)

const (
	// tolerance is how far a display may be from 60 Hz, or a multiple, and still set the pace.
	tolerance = 0.005
	// span is long enough that a millisecond of jitter at each end is a fifth of the tolerance.
	span = 2 * time.Second
	// hastyLimit is more swaps than any driver queues without waiting.
	hastyLimit = 8
)

type verdict int

const (
	undecided verdict = iota
	steady
	unfit
)

// meter times buffer swaps that follow each other without a sleep.
type meter struct {
	started     bool
	first, last time.Duration
	intervals   []time.Duration
}

func (m *meter) restart() { m.started, m.intervals = false, m.intervals[:0] }

// add returns the time since the swap before, or 0 for the first.
func (m *meter) add(now time.Duration) time.Duration {
	if !m.started {
		m.started, m.first, m.last = true, now, now
		return 0
	}
	interval := now - m.last
	m.last, m.intervals = now, append(m.intervals, interval)
	if interval > MaxCatchUp*Tick { // a stall says nothing about the display
		m.first, m.intervals = now, m.intervals[:0]
	}
	return interval
}

// judge says whether swaps keep to the wanted refresh period, and if so gives the period that they have.
func (m *meter) judge(want time.Duration) (verdict, time.Duration) {
	if m.hasty(want) {
		return unfit, 0
	}
	if !m.started || m.last-m.first < span {
		return undecided, 0
	}
	refresh, regular := m.period(want)
	m.first, m.intervals = m.last, m.intervals[:0]
	if !regular || math.Abs(float64(want)/float64(refresh)-1) > tolerance {
		return unfit, 0
	}
	return steady, refresh
}

// hasty spots swaps that do not wait for the display, soon enough that the loop never spins.
func (m *meter) hasty(want time.Duration) bool {
	if len(m.intervals) < hastyLimit {
		return false
	}
	for _, interval := range m.intervals[len(m.intervals)-hastyLimit:] {
		if interval > want*3/4 {
			return false
		}
	}
	return true
}

// period divides the time by the refreshes in it, the missed ones included.
func (m *meter) period(want time.Duration) (refresh time.Duration, regular bool) {
	refreshes, punctual := time.Duration(0), 0
	for _, interval := range m.intervals {
		refreshes += (interval + want/2) / want
		if (interval - want).Abs() < want/3 {
			punctual++
		}
	}
	return (m.last - m.first) / max(refreshes, 1), punctual*10 >= len(m.intervals)*8
}
