package main

import (
	"github.com/prometeu-emu/prometeu/sdk/audio"
	"github.com/prometeu-emu/prometeu/sdk/music"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

func main() {
	lead := music.Instrument{Sound: audio.Find("tone").Loop(), Frequency: 220, Volume: 100, Attack: 2, Decay: 2, Sustain: 60, Release: 3}
	music.Play(music.Song{Tempo: 225, Tracks: []music.Track{
		{Instrument: lead, Notes: " A4:2 . | Db3 "},
		{Instrument: music.Instrument{Sound: audio.Find("crash")}, Notes: "x -"},
	}})
	for sys.Yield(); music.Playing(); {
		sys.EndFrame()
	}
	sys.EndFrame()
}
