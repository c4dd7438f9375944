package main

import (
	"github.com/prometeu-emu/prometeu/sdk/audio"
	"github.com/prometeu-emu/prometeu/sdk/music"
)

var (
	flute = music.Instrument{Sound: audio.Find("flute").Loop(), Volume: 52, Attack: 2, Decay: 30, Sustain: 28, Release: 8}
	reed  = music.Instrument{Sound: audio.Find("reed").Loop(), Volume: 54, Decay: 14, Sustain: 30, Release: 5}
	pad   = music.Instrument{Sound: audio.Find("flute").Loop().Pan(176), Volume: 18, Attack: 24, Release: 20}
	bass  = music.Instrument{Sound: audio.Find("bass").Loop(), Volume: 60, Decay: 16, Sustain: 34, Release: 3}
	harp  = music.Instrument{Sound: audio.Find("harp").Pan(80), Volume: 40, Release: 20}
	bell  = music.Instrument{Sound: audio.Find("bell"), Volume: 62, Release: 40}
	echo  = music.Instrument{Sound: audio.Find("bell").Pan(210), Volume: 22, Release: 40}
	kick  = music.Instrument{Sound: audio.Find("kick"), Volume: 70}
	snare = music.Instrument{Sound: audio.Find("tap"), Volume: 40}
	hat   = music.Instrument{Sound: audio.Find("tap").Pitch(3).Pan(170), Volume: 16}
)

// The theme is slow at home, and quick at the end.
const (
	theme = `
		E5:6 G5:2 C6:6 B5:2 | A5:6 G5:2 E5:8 | F5:6 A5:2 G5:4 E5:2 C5:2 | D5:12 .:4 |
		E5:6 G5:2 C6:6 D6:2 | E6:6 C6:2 A5:8 | F5:4 A5:4 G5:4 D5:4      | C5:12 .:4`
	themeChords = `
		C4:2 G4:2 C5:2 E5:2 C5:2 G4:2 E4:2 G4:2 | A3:2 E4:2 A4:2 C5:2 A4:2 E4:2 C4:2 E4:2 |
		F3:2 C4:2 F4:2 A4:2 G3:2 D4:2 G4:2 B4:2 | G3:2 D4:2 G4:2 B4:2 C4:2 E4:2 G4:2 D4:2`
)

var homeSong = music.Song{Tempo: 90, Loop: true, Tracks: []music.Track{
	{Instrument: flute, Notes: theme},
	{Instrument: harp, Notes: themeChords},
	{Instrument: bass, Notes: "C3:16 | A2:16 | F2:8 G2:8 | G2:8 C3:8"},
}}

var endingSong = music.Song{Tempo: 129, Loop: true, Tracks: []music.Track{
	{Instrument: reed, Notes: theme},
	{Instrument: echo, Notes: theme},
	{Instrument: harp, Notes: themeChords},
	{Instrument: bass, Notes: "C3:6 C3:2 G2:4 C3:4 | A2:6 A2:2 E2:4 A2:4 | F2:6 F2:2 G2:4 G2:4 | G2:6 B2:2 C3:4 G2:4"},
	{Instrument: kick, Notes: "x:6 x:2 x:8"},
	{Instrument: snare, Notes: "-:4 x:8 x:3 x"},
}}

var woodSong = music.Song{Tempo: 150, Loop: true, Tracks: []music.Track{
	{Instrument: flute, Notes: `
		G4:2 C5:2 E5:3 G5:3 E5:2 G5:2 .:2 | A5:3 G5:3 E5:2 C5:4 .:2 E5:2 | F5:3 E5:3 F5:2 A5:2 G5:2 F5:2 E5:2 | D5:6 E5 D5 B4:4 .:4 |
		G4:2 C5:2 E5:3 G5:3 E5:2 G5:2 .:2 | C6:3 B5:3 A5:2 E5:4 .:2 G5:2 | A5:3 F5:3 C5:2 F5:2 A5:2 G5:2 F5:2 | D5:3 B4:3 D5:2 G5:4 .:4 |
		E6:4 .:2 D6:2 C6:2 .:2 G5:4       | A5:2 C6:4 A5:2 E5:6 .:2      | F5:2 A5:2 C6:4 D6:3 C6:3 A5:2      | B5:6 A5:2 G5:6 .:2 |
		E6:4 .:2 D6:2 C6:2 .:2 G5:4       | A5:2 C6:4 E6:2 C6:6 .:2      | A5:3 G5:3 F5:2 E5:2 F5:2 A5:4      | G5:2 . G5 F5:2 D5:2 B4:4 .:4`},
	{Instrument: harp, Notes: "-:2 E4:4 G4:4 E4:2 G4 C5 G4:2 | -:2 E4:4 A4:4 E4:2 A4 C5 A4:2 | -:2 F4:4 A4:4 F4:2 A4 C5 A4:2 | -:2 D4:4 G4:4 D4:2 G4 B4 G4:2"},
	{Instrument: bass, Notes: "C3:3 . G2:3 . C3:2 . C3 G2:3 . | A2:3 . E2:3 . A2:2 . A2 E2:3 . | F2:3 . C3:3 . F2:2 . F2 A2:3 . | G2:3 . D3:3 . G2:2 A2:2 B2:3 ."},
	{Instrument: kick, Notes: "x:8 x:3 x:5"},
	{Instrument: snare, Notes: "-:4 x:4"},
	{Instrument: hat, Notes: "-:2 x:2"},
}}

const caveTune = `
	A4:4 E5:4 D5:2 E5:2 C5:4 | B4:6 C5:2 A4:8 | F4:4 C5:4 B4:2 C5:2 A4:4 | E5:6 D5:2 B4:8 |
	A5:4 E5:4 G5:2 A5:2 C6:4 | B5:6 G5:2 E5:8 | F5:4 A5:4 E5:4 C5:4      | D5:4 B4:4 G#4:4 `

var caveSong = music.Song{Tempo: 100, Loop: true, Tracks: []music.Track{
	{Instrument: bell, Notes: caveTune + "E4:4"},
	{Instrument: echo, Notes: "-:3" + caveTune + "E4"},
	{Instrument: pad, Notes: "C4:16 | E4:16 | A3:16 | B3:16"},
	{Instrument: bass, Notes: "A2:3 .:3 A2 . E2:3 .:3 G2:2 | A2:3 .:3 A2 . C3:3 .:3 G2:2 | F2:3 .:3 F2 . C3:3 .:3 F2:2 | E2:3 .:3 E2 . B2:3 .:3 E2:2"},
	{Instrument: kick, Notes: "x:3 x:13"},
	{Instrument: hat, Notes: "-:4 x:6 x:2 x:4"},
}}

var peakSong = music.Song{Tempo: 150, Loop: true, Tracks: []music.Track{
	{Instrument: reed, Notes: `
		D5:6 A4:2 D5:2 E5:2 F5:4 | E5:6 C5:2 G4:6 .:2 | D5:6 B4:2 D5:2 G5:2 F5:2 E5:2 | E5:4 C5:2 E5:2 A5:6 .:2 |
		A5:6 F5:2 A5:2 C6:2 D6:4 | C6:6 G5:2 E5:6 .:2 | B5:4 A5:2 G5:2 D5:4 G5:4      | A5:12 .:4 |
		F5:3 E5:3 D5:2 A5:8      | G5:3 F5:3 E5:2 C6:8 | B5:3 A5:3 G5:2 D6:4 B5:4     | C6:3 B5:3 A5:2 E5:6 .:2 |
		F5:3 G5:3 A5:2 D6:8      | E6:3 D6:3 C6:2 G5:8 | G5:4 B5:4 D6:4 B5:4          | A5:8 E5:4 .:4`},
	{Instrument: harp, Notes: `
		D4 F4 A4 D5 A4 F4 D4 F4 A4 D5 F5 D5 A4 F4 A4 F4 | C4 E4 G4 C5 G4 E4 C4 E4 G4 C5 E5 C5 G4 E4 G4 E4 |
		B3 D4 G4 B4 G4 D4 B3 D4 G4 B4 D5 B4 G4 D4 G4 D4 | A3 C4 E4 A4 E4 C4 A3 C4 E4 A4 C5 A4 E4 C4 E4 C4`},
	{Instrument: bass, Notes: "D2:3 D2:3 D3:2 D2:3 D2:3 A2:2 | C2:3 C2:3 C3:2 C2:3 C2:3 G2:2 | G2:3 G2:3 D3:2 G2:3 G2:3 B2:2 | A2:3 A2:3 E3:2 A2:3 G2:3 E2:2"},
	{Instrument: kick, Notes: "x:6 x:2 x:8"},
	{Instrument: snare, Notes: "-:4 x:8 x:4 | -:4 x:8 x:2 x x"},
	{Instrument: hat, Notes: "x:2"},
}}

var fanfare = music.Song{Tempo: 150, Tracks: []music.Track{
	{Instrument: reed, Notes: "-:2 G4 C5 E5 G5:3 E5 G5 A5:2 B5:2 C6:10"},
	{Instrument: flute, Notes: "-:2 E4 G4 C5 E5:3 C5 E5 F5:2 D5:2 E5:10"},
	{Instrument: bass, Notes: "-:2 C3:8 F2:2 G2:2 C3:10"},
}}
