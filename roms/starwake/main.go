// Starwake is a shooter for one or two players. It shows how to move hundreds of things without allocating (pool.go),
// how to share out the sprites (draw.go) and the voices (sound.go), and how to keep levels as data (waves.go).
package main

import (
	"github.com/prometeu-emu/prometeu/sdk/audio"
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/input"
	"github.com/prometeu-emu/prometeu/sdk/memcard"
	"github.com/prometeu-emu/prometeu/sdk/music"
)

var (
	score, best int
	// round counts the times through the waves, from 1. Each is faster and tougher.
	round int
	// clock counts frames, except those that are paused.
	clock int
)

func main() {
	memcard.LoadInts(&best)
	audio.SetPolicy(audio.StealLowestPriority)
	startScenery()
	for {
		title()
		toBeat := best
		for ; fightRound(); round++ {
			celebrate()
		}
		gameOver(toBeat)
	}
}

func title() {
	score, round, ships = 0, 1, [2]ship{{pad: 0}, {pad: 1}}
	clearField()
	music.Play(titleSong)
	for !ships[0].join() && !ships[1].join() {
		clock++
		updateEffects()
		drawTitle()
	}
	flash = 16
	drawGame() // lets go of the press, which would otherwise pause
}

// fightRound reports whether anyone lived through it.
func fightRound() bool {
	for _, w := range waves {
		if w.song != nil {
			music.Play(*w.song)
		}
		println("wave:", w.name)
		announce(w.name)
		for time := 0; w.launch(time) || len(enemies.all) > 0; time++ {
			if step(); allLost() {
				return false
			}
		}
	}
	return true
}

func celebrate() {
	println("the queen is beaten")
	music.Stop()
	wreckQueen()
	music.Play(victorySong)
	announce("SWARM BROKEN")
	wait(240)
	saveRecord()
}

func gameOver(toBeat int) {
	println("game over")
	music.Play(defeatSong)
	saveRecord()
	announce("GAME OVER")
	wait(180)
	if score > toBeat {
		music.Play(victorySong)
		announce("NEW RECORD")
		wait(180)
	}
}

func saveRecord() {
	if score > best {
		println("record:", score)
		best = score
		memcard.SaveInts(best)
	}
}

func wait(frames int) {
	for range frames {
		step()
	}
}

// step runs one frame of the game.
func step() {
	if pausePressed() {
		pause()
	}
	clock++
	for i := range ships {
		ships[i].update()
	}
	shots.update((*shot).update)
	enemies.update((*enemy).update)
	bullets.update((*bullet).update)
	gems.update((*gem).update)
	updateEffects()
	drawGame()
}

func clearField() {
	shots.clear()
	enemies.clear()
	bullets.clear()
	gems.clear()
	particles.clear()
	halos.clear()
	royal.visible = false
}

// pause also saves the record, since a player who leaves is likely to pause first.
func pause() {
	saveRecord()
	music.SetPaused(true)
	for first := true; first || !pausePressed(); first = false {
		drawField()
		gfx.FadeScene(16, night)
		headline.Text(gfx.Width/2, 76, "PAUSED")
		endFrame()
	}
	music.SetPaused(false)
}

func pausePressed() bool {
	return ships[0].joined && ships[0].pad.Pressed(input.Start) || ships[1].joined && ships[1].pad.Pressed(input.Start)
}
