package main

import (
	"fmt"

	"github.com/prometeu-emu/prometeu/sdk/audio"
	"github.com/prometeu-emu/prometeu/sdk/music"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

func main() {
	chime := audio.Find("chime")
	first, second := chime.Volume(999).Pan(-5).Play(), chime.Loop().Play()
	chime.Pitch(0.01).PlayOn(5)
	fmt.Println(first, second, audio.Sound{}.Play()) // → 0 1 -1
	sys.Sleep(30)
	fmt.Println(first.Playing(), second.Playing(), audio.Voice(5).Playing()) // → false true true
	fmt.Println(sys.Poll())                                                  // → {3 0 <nil>} true
	audio.Voice(5).SetPitch(100)
	second.SetVolume(-1)
	second.SetPan(audio.Right)
	second.Stop()
	sys.Sleep(1)
	fmt.Println(second.Playing(), audio.Voice(5).Playing()) // → false false

	for i := range audio.Voices {
		chime.Priority(10 - i%8).Play()
	}
	audio.SetPolicy(audio.StealLowestPriority)
	fmt.Println(chime.Priority(20).Play()) // → 7
	audio.SetPolicy(audio.Refuse)
	fmt.Println(chime.Play() == audio.NoVoice) // → true
	audio.StopAll()

	lead := music.Instrument{Sound: audio.Find("tone").Loop()}
	music.Play(music.Song{Loop: true, Tracks: []music.Track{{Instrument: lead, Notes: "C4 D4"}}})
	sys.Sleep(100)
	fmt.Println(music.Playing(), audio.Voice(15).Playing()) // → true true
	music.SetPaused(true)
	sys.Sleep(20)
	fmt.Println(music.Playing(), audio.Voice(15).Playing()) // → true false
	music.SetPaused(false)
	sys.Sleep(20)
	fmt.Println(audio.Voice(15).Playing()) // → true
	music.Stop()
	fmt.Println(music.Playing(), audio.Voice(15).Playing()) // → false false

	defer func() {
		fmt.Println(recover()) // → music: "H4" is no step; write a note such as C4, F#3 or Bb5:2, or x, - or .
	}()
	music.Play(music.Song{Tracks: []music.Track{{Notes: "C4 H4"}}})
}
