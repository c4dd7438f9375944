package bus

import "fmt"

// Limits of sounds.
const (
	SoundSlots = 16
	Voices     = 16
	// SoundsPerAsset is also the step between an asset's sound numbers: sound = asset + SoundsPerAsset × index.
	SoundsPerAsset  = 65_536
	MaxSoundRate    = 1 << 22
	MaxSoundSamples = 1 << 28
)

// Sound is one mono recording. It never changes once built, so consoles share it.
type Sound struct {
	// Rate is in samples a second.
	Rate    int
	Samples []int16
	// A looping voice goes back to LoopStart on reaching LoopEnd, which is exclusive. With both 0 it repeats
	// the whole sound.
	LoopStart, LoopEnd int
}

// Validate reports the first way in which the APU could not use the sound.
func (s *Sound) Validate() error {
	hasLoop := s.LoopStart != 0 || s.LoopEnd != 0
	switch {
	case s.Rate < 1 || s.Rate > MaxSoundRate:
		return fmt.Errorf("the rate is %d Hz, outside 1 to %d", s.Rate, MaxSoundRate)
	case len(s.Samples) > MaxSoundSamples:
		return fmt.Errorf("there are %d samples, and a sound holds %d", len(s.Samples), MaxSoundSamples)
	case hasLoop && (s.LoopStart < 0 || s.LoopStart >= s.LoopEnd || s.LoopEnd > len(s.Samples)):
		return fmt.Errorf("the loop from %d to %d is empty or outside the %d samples", s.LoopStart, s.LoopEnd, len(s.Samples))
	}
	return nil
}
