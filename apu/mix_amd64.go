//go:build !purego

package apu

import "golang.org/x/sys/cpu"

// mixStretch is mixPortable, with all but the last few outputs done eight at a time.
func mixStretch(sums []int64, samples []int16, position, step uint64, gains int64) {
	if bulk := len(sums) &^ 7; bulk > 0 && cpu.X86.HasAVX2 {
		// Positions only rise, so this one check covers every sample that the vector loop reads.
		_ = samples[(position+uint64(bulk-1)*step)>>fractionBits+1]
		mixAVX2(&sums[0], bulk, &samples[0], position, step, gains)
		sums, position = sums[bulk:], position+uint64(bulk)*step
	}
	mixPortable(sums, samples, position, step, gains)
}

//go:noescape
func mixAVX2(sums *int64, count int, samples *int16, position, step uint64, gains int64)
