//go:build purego || !amd64

package apu

func mixStretch(sums []int64, samples []int16, position, step uint64, gains int64) {
	mixPortable(sums, samples, position, step, gains)
}
