// Thaw is a puzzle: line up gems to melt the ice under them. This file is the flow of the game, written in the order
// in which it happens, since any function may run frames. board.go has the rules, and show.go the looks and sounds.
package main

import (
	"github.com/prometeu-emu/prometeu/sdk/input"
	"github.com/prometeu-emu/prometeu/sdk/memcard"
	"github.com/prometeu-emu/prometeu/sdk/music"
)

var (
	level, moves, score, best int
	cursor                    spot
	holding, paused           bool
	message                   string // shown across the board
)

func main() {
	memcard.LoadInts(&best)
	startScenery()
	for {
		for !input.Pressed(input.A|input.Start) && !input.Pointer().Pressed {
			showTitle()
		}
		for level, score = 1, 0; playLevel(); level++ {
			println("thawed level", level)
			payForSpareMoves()
			announce("THAWED!")
		}
		announce("OUT OF MOVES")
	}
}

// playLevel reports whether the ice melted before the moves ran out.
func playLevel() bool {
	deal()
	for moves = 20; moves > 0 && frozen(); {
		swap(chooseSwap())
		moves--
		swish.Play()
		wait(10)
		cascade()
	}
	return !frozen()
}

// chooseSwap runs frames until the player has taken a gem and pushed it at a neighbour.
func chooseSwap() (from, to spot) {
	for {
		wait(1)
		switch target, grab := aim(); {
		case holding && target.home().Dist(cursor.home()) == cellSize:
			from, cursor, holding = cursor, target, false
			return from, target
		case target != cursor || grab:
			cursor, holding = target, grab && (target != cursor || !holding)
			swish.Pitch(3).Play()
		}
	}
}

// aim returns where the pad or the pointer wants the cursor, and whether it takes or drops a gem there.
func aim() (target spot, grab bool) {
	if touch := input.Pointer(); touch.Held && area.Contains(touch.X, touch.Y) {
		return spot{(touch.X - area.X) / cellSize, (touch.Y - area.Y) / cellSize}, touch.Pressed
	}
	_, pressed, _ := input.Pad(0).Buttons()
	dx, dy := pressed.Direction()
	return spot{max(0, min(cursor.x+dx, size-1)), max(0, min(cursor.y+dy, size-1))}, input.Pressed(input.A)
}

// cascade bursts lines for as long as the falling gems make new ones.
func cascade() {
	for chain := 1; markLines(); chain++ {
		bell.Pitch(1.5 + float64(chain)/2).Play() // climbs through the harmonics of C
		wait(5)
		earn(10 * chain * burst())
		wait(7)
		refill()
		wait(22)
	}
}

func payForSpareMoves() {
	for ; moves > 0; moves-- {
		earn(100)
		scatter(spots[moves*27%len(spots)].home(), moves%gemKinds, 24)
		bell.Pitch(4 - float64(moves%4)/2).Play()
		wait(6)
	}
}

func announce(text string) {
	message = text
	wait(100)
	message = ""
}

func earn(points int) {
	if score += points; score > best {
		best = score
		memcard.SaveInts(best)
	}
}

// wait runs frames of the game. Start pauses it, and so does a tap beside the board.
func wait(frames int) {
	for frames > 0 || paused {
		if !paused {
			animate()
			frames--
		}
		showGame()
		touch := input.Pointer()
		if message == "" && (input.Pressed(input.Start) || touch.Pressed && !area.Contains(touch.X, area.Y)) {
			paused = !paused
			music.SetPaused(paused)
		}
	}
}
