package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/sys"
)

const middle = gfx.Width / 2

var (
	plain   = gfx.Style{Color: white, Shadow: true, ShadowColor: night}
	caption = gfx.Style{Color: cream, Shadow: true, ShadowColor: night, Align: gfx.AlignCenter}
	label   = gfx.Style{Color: mist}
)

func drawTitle() {
	bob := abs(cycle(6, 12) - 3)
	gfx.Sprite{Bank: logoBank, X: middle - 96, Y: 12 + bob, Columns: 12, Rows: 3, Priority: gfx.Front}.Draw()
	caption.Text(middle, 64, "Carry the last flame")
	if cycle(4, 15) > 0 {
		caption.Text(middle, 166, "Press Start")
	}
	if best.exists() {
		drawSparks(2, 166, best.sparks)
		drawClock(gfx.Width-62, 166, best.frames)
	}
}

func drawHUD() {
	drawSparks(2, 5, trip.sparks)
	drawClock(gfx.Width-62, 5, trip.frames)
	// The level's name slides in, stays for two seconds and slides out.
	if y := min(28, 3*world.age-40, 3*(150-world.age)); y > -20 {
		drawHeading(y, world.title)
	}
	if world.hint != "" {
		drawPanel(gfx.Height-20, caption.Width(world.hint)+12, 16)
		caption.Text(middle, gfx.Height-16, world.hint)
	}
}

func drawPause() {
	drawPanel(56, 132, 64)
	drawHeading(64, "Paused")
	caption.Text(middle, 90, "Start: play on\nSelect: give up")
}

func drawVictory() {
	drawHUD()
	drawHeading(28, "The beacon is lit!")
}

// farPeaks are where the three beacons can be seen from home, in the pixels of its far layer.
var farPeaks = [...]gfx.Vec2{{X: 60, Y: 88}, {X: 130, Y: 110}, {X: 190, Y: 102}}

func drawEnding() {
	scroll := gfx.V(world.Layer("far").ScrollFor(camera.x, camera.y))
	for _, peak := range farPeaks {
		gfx.Sprite{Tile: flameTile + cycle(4, 6), X: -8, Y: -13, Priority: behindNear}.DrawAt(peak.Sub(scroll))
	}
	drawHeading(8, "The fire is home")
	drawPanel(30, 132, 42)
	const left, right = middle - 58, middle + 16
	label.Text(left, 36, "Time\nSparks\nWent out")
	drawTime(right, 36, trip.frames)
	plain.Number(right, 46, trip.sparks)
	label.Text(right+18, 46, "/")
	label.Number(right+24, 46, trip.possible)
	plain.Number(right, 56, trip.falls)
	if best.broken && cycle(2, 60) == 0 {
		caption.Text(middle, 166, "A new record!")
	} else {
		caption.Text(middle, 166, "Press Start")
	}
}

// drawHeading writes large, with an outline that keeps it legible against any sky.
func drawHeading(y int, text string) {
	style := gfx.Style{Color: night, Align: gfx.AlignCenter, Scale: 2}
	for _, dy := range [...]int{-1, 2} {
		style.Text(middle-1, y+dy, text)
		style.Text(middle+1, y+dy, text)
	}
	style.Color = cream
	style.Text(middle, y, text)
	style.Color = gold
	style.Text(middle, y+1, text)
}

// drawPanel draws a box with cut corners, in the middle of the screen's width.
func drawPanel(y, width, height int) {
	x := middle - width/2
	gfx.FillRect(x+1, y, width-2, height, night)
	gfx.FillRect(x, y+1, width, height-2, night)
	gfx.StrokeRect(x+1, y+1, width-2, height-2, slate)
}

func drawSparks(x, y, count int) {
	spriteBank.Draw(sparkTile, x, y-7)
	plain.Number(x+16, y, count)
}

func drawClock(x, y, frames int) {
	spriteBank.Draw(clockTile, x, y-7)
	drawTime(x+16, y, frames)
}

// drawTime writes 01:23.4 a digit at a time, since formatting a string would allocate.
func drawTime(x, y, frames int) {
	tenths := min(frames*10/sys.FramesPerSecond, 100*600-1)
	plain.Text(x, y, "  :  .")
	digit := func(column, n int) { plain.Number(x+column*gfx.CharWidth, y, n) }
	digit(0, tenths/6000)
	digit(1, tenths/600%10)
	digit(3, tenths/100%6)
	digit(4, tenths/10%10)
	digit(6, tenths%10)
}
