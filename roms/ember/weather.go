package main

import (
	"math/rand/v2"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
)

// climate is what drifts in front of a level. The map's property "weather" names it.
type climate struct {
	count        int
	tile, frames int
	wind         gfx.Vec2
}

var climates = map[string]climate{
	"leaves":    {7, leafTile, 4, gfx.V(-0.5, 0.3)},
	"fireflies": {14, glintTile + 2, 2, gfx.V(0.08, -0.1)},
	"snow":      {48, puffTile + 3, 1, gfx.V(-0.45, 0.55)},
}

var (
	weather climate
	motes   [48]gfx.Vec2
)

func startWeather(name string) {
	weather = climates[name]
	for i := range motes {
		motes[i] = gfx.V(rand.IntN(2*gfx.Width), rand.IntN(2*gfx.Height))
	}
}

func updateWeather() {
	for i := range weather.count {
		sway := float32(abs((world.age+37*i)%128-64)-32) / 100
		motes[i] = motes[i].Add(weather.wind.Scale(1 + float32(i%4)/4)).Add(gfx.V(sway, 0))
	}
}

// drawWeather wraps the motes around the screen. Some are nearer than the ground, and pass faster.
func drawWeather() {
	for i := range weather.count {
		x, y := motes[i].Sub(gfx.V(camera.x, camera.y).Scale(0.75 + float32(i%4)/6)).Ints()
		tile := weather.tile + (world.age+11*i)/14%weather.frames
		spriteBank.Draw(tile, wrap(x, gfx.Width+tileSize)-tileSize, wrap(y, gfx.Height+tileSize)-tileSize)
	}
}

func wrap(n, size int) int { return (n%size + size) % size }
