package main

import (
	"github.com/prometeu-emu/prometeu/sdk/audio"
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/music"
)

// effect is a sound that starts at most once in a frame: copies that start together are only louder.
type effect struct {
	sound    audio.Sound
	playedAt int
}

// A busy fight wants more than the 16 voices. Then a new sound takes the voice with the lowest priority, so the
// patter of hits gives way first, and the music never does.
var (
	hitSound   = effect{sound: audio.Find("tap").Volume(14).Priority(0)}
	laserSound = effect{sound: audio.Find("laser").Volume(20).Priority(1)}
	gemSound   = effect{sound: audio.Find("bell").Volume(16).Priority(1)}
	spitSound  = effect{sound: audio.Find("spit").Volume(20).Priority(2)}
	popSound   = effect{sound: audio.Find("blast").Volume(42).Priority(3)}
	blastSound = effect{sound: audio.Find("blast").Volume(62).Priority(4)}
	powerSound = effect{sound: audio.Find("power").Volume(60).Priority(5)}
	sirenSound = effect{sound: audio.Find("siren").Volume(70).Priority(5)}

	// chime has the pitches of E minor's pentatonic scale, for a bell in C.
	chime = [...]float64{2.520, 2.997, 3.364, 3.775, 4.490, 5.040}
)

func (e *effect) play(from gfx.Vec2) { e.playAt(from, 1) }

// playAt pans the sound to where it happens.
func (e *effect) playAt(from gfx.Vec2, pitch float64) {
	if e.playedAt != clock {
		e.playedAt = clock
		e.sound.Pitch(pitch).Pan(48 + int(from.X)/2).Play()
	}
}

var (
	lead = music.Instrument{Sound: audio.Find("reed").Loop(), Volume: 42, Decay: 14, Sustain: 28, Release: 8}
	pad  = music.Instrument{Sound: audio.Find("reed").Loop(), Volume: 24, Attack: 30, Release: 30}
	bass = music.Instrument{Sound: audio.Find("bass").Loop(), Volume: 52, Decay: 10, Sustain: 22, Release: 3}
	harp = music.Instrument{Sound: audio.Find("harp").Pan(90), Volume: 28}
	kick = music.Instrument{Sound: audio.Find("kick"), Volume: 70}
	tap  = music.Instrument{Sound: audio.Find("tap").Pan(160), Volume: 40}
)

const (
	ripples = "E4 G4 B4 E5 B4 G4 E4 G4 B4 E5 G5 E5 B4 G4 E4 B3 | C4 E4 G4 C5 G4 E4 C4 E4 G4 C5 E5 C5 G4 E4 C4 G3 |" +
		"G3 B3 D4 G4 D4 B3 G3 B3 D4 G4 B4 G4 D4 B3 G3 B3 | D4 F#4 A4 D5 A4 F#4 D4 F#4 A4 D5 F#5 D5 A4 F#4 D4 A3 |"
	verse  = "E4:3 B4:3 E5:4 D5:2 B4:2 A4:2 | G4:3 A4:3 G4:2 E4:6 .:2 | D4:3 G4:3 B4:4 A4:2 G4:2 B4:2 | A4:10 F#4:2 D4:2 .:2 |"
	chorus = "G5:3 F#5:3 E5:4 B4:2 E5:2 F#5:2 | G5:3 A5:3 G5:2 E5:6 .:2 | D5:3 B4:3 D5:2 G5:4 B5:4 | A5:6 G5:2 F#5:6 .:2 |"
)

var (
	titleSong = music.Song{Tempo: 100, Loop: true, Tracks: []music.Track{
		{Instrument: harp, Notes: ripples},
		{Instrument: pad, Notes: "E2:14 .:2 | C2:14 .:2 | G2:14 .:2 | D2:14 .:2"},
		{Instrument: lead, Notes: ".:64 |" + verse},
	}}
	battleSong = music.Song{Tempo: 150, Loop: true, Tracks: []music.Track{
		{Instrument: lead, Notes: ".:64 |" + verse + verse + chorus + chorus},
		{Instrument: harp, Notes: ripples},
		{Instrument: bass, Notes: "E2 - E2 E3 E2 - E3 - E2 - E2 E3 E2 - D2 - | C2 - C2 C3 C2 - C3 - C2 - C2 C3 C2 - E2 - |" +
			"G2 - G2 G3 G2 - G3 - G2 - G2 G3 G2 - E2 - | D2 - D2 D3 D2 - D3 - D2 - D2 D3 F#2 - D2 -"},
		{Instrument: kick, Notes: "x - - -"},
		{Instrument: tap, Notes: "- - C6 - x - C6 - - - C6 - x - C6 C6"},
	}}
	queenSong = music.Song{Tempo: 180, Loop: true, Tracks: []music.Track{
		{Instrument: lead, Notes: ".:32 | E4:6 F4:6 E4:4 | Bb4:6 A4:6 F4:4 | E5:6 F5:6 G5:4 | F5:4 E5:4 D5:4 Bb4:4 | B4:24 .:8"},
		{Instrument: harp, Notes: "E5 B4 E4 F5 B4 F4 E5 B4"},
		{Instrument: bass, Notes: "E2 E2 E3 E2 E2 F3 E2 E2 E3 E2 E2 G2 - F2 - D2"},
		{Instrument: kick, Notes: "x - - x - - x -"},
		{Instrument: tap, Notes: "C6 - C6 - x - C6 C6"},
	}}
	victorySong = music.Song{Tempo: 150, Tracks: []music.Track{
		{Instrument: lead, Notes: "C5:2 E5:2 G5:4 D5:2 F#5:2 A5:4 | G#5:2 E5:2 B5:16"},
		{Instrument: lead, Notes: "G4:8 A4:8 | B4:4 G#4:16"},
		{Instrument: bass, Notes: "C2:8 D2:8 | E2:20"},
	}}
	defeatSong = music.Song{Tempo: 100, Tracks: []music.Track{
		{Instrument: lead, Notes: "B4:2 A4:2 G4:2 F#4:2 E4:8"},
		{Instrument: bass, Notes: "C2:4 B1:4 E2:8"},
	}}
)
