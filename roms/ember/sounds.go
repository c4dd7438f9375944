package main

import "github.com/prometeu-emu/prometeu/sdk/audio"

var (
	chime       = audio.Find("bell").Volume(55).Pitch(4)
	jumpSound   = audio.Find("jump").Volume(70)
	landSound   = audio.Find("kick").Volume(50).Pitch(1.6)
	stompSound  = audio.Find("stomp").Volume(110)
	boingSound  = audio.Find("boing").Volume(100)
	crackSound  = audio.Find("crack").Volume(60)
	squeakSound = audio.Find("squeak").Volume(45)
	fizzleSound = audio.Find("fizzle").Volume(120)
	kindleSound = audio.Find("kindle").Volume(130)
)

// sparkPitches are C, D, E, G and A, which every song has, so a row of sparks plays a tune.
var sparkPitches = [...]float64{4, 4.49, 5.04, 5.99, 6.73}
