// Ember is a platformer: carry the last flame through three lands, and light their beacons.
//
// This file is the story, from the title to the ending. Each part of it is a plain loop that calls frame. The hero
// moves in that loop; everything else in a level is an actor, with a goroutine of its own.
package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/input"
	"github.com/prometeu-emu/prometeu/sdk/music"
	"github.com/prometeu-emu/prometeu/sdk/sys"
	"github.com/prometeu-emu/prometeu/sdk/tiled"
)

// stage is a level and its music.
type stage struct {
	tiles tiled.Map
	song  music.Song
}

var (
	home    = stage{tiled.Find("home"), homeSong}
	journey = []stage{
		{tiled.Find("fernwood"), woodSong},
		{tiled.Find("glimmerdeep"), caveSong},
		{tiled.Find("frostcrown"), peakSong},
		home,
	}
)

func main() {
	best.load()
	for {
		title()
		if travel() {
			ending()
		}
	}
}

// frame moves the level on, shows it under an overlay, and waits for the next frame.
func frame(overlay func()) {
	if !world.paused {
		world.age++
		hero.update()
		camera.follow()
		updateParticles()
		updateWeather()
	}
	world.draw()
	overlay()
	gfx.Present()
	sys.EndFrame()
}

func title() {
	enter(home, drawTitle)
	for !input.Pressed(input.Start | input.A) {
		frame(drawTitle)
	}
	chime.Play()
	fadeOut(drawTitle)
}

// travel plays the levels in turn, and reports false if the player gives up.
func travel() bool {
	trip = score{}
	for i, next := range journey {
		enter(next, drawHUD)
		trip.possible += world.sparks
		if !play() {
			fadeOut(drawHUD)
			return false
		}
		println(world.title, "lit after", trip.frames, "frames, with", trip.sparks, "sparks")
		if i < len(journey)-1 {
			celebrate()
		}
	}
	return true
}

// play lasts until the beacon is lit, and reports false if the player gives up first.
func play() bool {
	for hero.mood = playing; hero.mood != cheering; trip.frames++ {
		frame(drawHUD)
		switch {
		case hero.mood == snuffed:
			rekindle()
		case input.Pressed(input.Start) && !pause():
			return false
		}
	}
	return true
}

// pause reports whether to play on.
func pause() (resume bool) {
	world.paused = true
	music.SetPaused(true)
	gfx.FadeScene(gfx.MaxFade/2, night)
	chime.Pitch(1.5).Play()
	frame(drawPause)
	for !input.Pressed(input.Start | input.Select) {
		frame(drawPause)
	}
	gfx.FadeScene(0, night)
	music.SetPaused(false)
	world.paused = false
	return input.Pressed(input.Start)
}

func rekindle() {
	for range 24 {
		frame(drawHUD)
	}
	fadeOut(drawHUD)
	hero.appear(world.checkpoint)
	hero.shield = 90 // an enemy may be standing at the torch
	fadeIn(drawHUD)
	hero.mood = playing
}

func celebrate() {
	music.Play(fanfare)
	for range 170 {
		frame(drawVictory)
	}
	fadeOut(drawVictory)
}

func ending() {
	best.improve(trip)
	music.Play(endingSong)
	go fireworks(world)
	for shown := 0; shown < 120 || !input.Pressed(input.Start|input.A); shown++ {
		frame(drawEnding)
	}
	fadeOut(drawEnding)
}

// enter loads a level while the screen is dark. The bank keeps the old one until the commit.
func enter(next stage, overlay func()) {
	tiles := next.tiles.Asset()
	tiles.Load(levelBank)
	for !tiles.Ready() {
		sys.EndFrame()
	}
	tiles.Commit()
	openLevel(next.tiles)
	music.Play(next.song)
	fadeIn(overlay)
}

func fadeIn(overlay func()) {
	for level := gfx.MaxFade - 1; level >= 0; level -= 2 {
		gfx.FadeAll(level, night)
		frame(overlay)
	}
}

func fadeOut(overlay func()) {
	for level := 1; level <= gfx.MaxFade; level += 2 {
		gfx.FadeAll(level, night)
		frame(overlay)
	}
}
