package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

const width, height = 320, 192

func sky() art.Canvas {
	night := art.Shade(width, height, func(x, y int) art.Ink { return art.Ramp("001ivV").Banded(float64(y)/150, x, y) })
	return night.Draw(0, 0, art.Stars(width, 110, 110, "2334I"))
}

// aurora is two curtains, each bright at its hem and fading upward in rays.
func aurora() art.Canvas {
	curtain := func(hem float64, seed int, inks art.Ramp) art.Canvas {
		return art.Shade(width, height, func(x, y int) art.Ink {
			above := hem + 20*art.Swell(x, width, 1, seed) + 4*art.Swell(x, width, 4, seed) - float64(y)
			glow := math.Exp(min(above/2.5, -above/(8+34*art.Clouds(x, 50*seed, width, 8))))
			return inks.Dither(glow*(0.85+0.3*art.Swell(x, width, 2, seed+1))-0.08, x, y)
		})
	}
	return curtain(44, 5, ".ppvV").Draw(0, 0, curtain(72, 2, ".dtTL"))
}

// peaks are lit from the left, with snow down to a ragged line.
func peaks() art.Canvas {
	picture := art.New(width, height)
	for i, top := range [][2]int{{75, 112}, {190, 118}, {300, 116}, {135, 122}, {30, 98}, {272, 96}} {
		picture.DrawWrapped(top[0]-110, top[1], art.Shade(220, height-top[1], func(x, y int) art.Ink {
			across, down := float64(x-110), float64(y)
			rough := art.Clouds(x+40*i, y, width, 8) - 0.5
			if math.Abs(across)*0.8+12*(art.Clouds(x, 40*i, width, 16)-0.5)*min(1, down/9) > down {
				return art.Clear
			}
			inks := art.Ramp("b321")
			if across+down*0.25*math.Sin(down/6+float64(i))+10*rough < 0 {
				inks = "IB32"
			}
			return inks.At(int((down + 30*rough) / 15))
		}))
	}
	return picture
}

func forest() art.Canvas {
	picture := art.New(width, height)
	grove := func(count, ground, tall int, firs, snow art.Ramp) {
		floor := func(x int) float64 { return float64(ground) + 4*art.Swell(x, width, 2, ground) }
		for i := range count {
			x, h := i*width/count+art.Pick(width/count, i, tall), tall+art.Pick(tall, i, ground)
			picture.DrawWrapped(x-h/3, int(floor(x))+3-h, art.Fir(h, firs))
		}
		picture.Draw(0, 0, art.Shade(width, height, func(x, y int) art.Ink {
			if depth := float64(y) - floor(x); depth >= 0 {
				return snow.Banded(depth/14, x, y)
			}
			return art.Clear
		}))
	}
	grove(44, 160, 12, "d1", "b32")
	grove(11, 171, 24, "td", "IB3")
	return picture
}

func snow() art.Canvas {
	picture, flakes := art.New(width, height), art.Frames("3 4 I5 .4.\n. . 4I 454\n. . .. .4.")
	for i := range 44 {
		picture.Draw(art.Pick(width-3, i, 7), art.Pick(height-3, i, 8), flakes[i%7%4])
	}
	return picture
}
