package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

const width, height = 512, 192

// The scenery keeps to dark inks, so that all that is bright can hurt or help.
func nebula() art.Canvas {
	gas := art.Shade(width, height, func(x, y int) art.Ink {
		band := math.Exp(-math.Pow((float64(y)-85-38*art.Swell(x, width, 1, 2))/52, 2))
		warm, cold := art.Clouds(x, y*3/2, width, 64)*band, art.Clouds(x, 999+y*3/2, width, 64)*(0.45+float64(y)/400)
		if warm > cold+0.04*art.Noise(x, y) {
			return art.Ramp("01pv").Banded(warm*1.9-0.42, x, y)
		}
		return art.Ramp("01di").Banded(cold*1.8-0.42, x, y)
	})
	return gas.Draw(0, 0, art.Stars(width, height, 170, "22334"))
}

// planet is a gas giant with tilted rings, of which the near half passes in front.
func planet() art.Canvas {
	const w, h, radius = 224, 128, 52.0
	return art.Shade(w, h, func(x, y int) art.Ink {
		dx, dy := float64(x-w/2), float64(y-h/2)
		along, across := 0.96*dx-0.28*dy, 0.28*dx+0.96*dy
		ring, onBall := math.Hypot(along, across*4.6), math.Hypot(dx, dy) < radius
		if ink := art.Ramp("122.23332.221").At(int(ring-68) * 13 / 42); ring > 68 && ring < 110 && ink != art.Clear && (across > 0 || !onBall) {
			return ink
		}
		if !onBall {
			return art.Clear
		}
		bulge := math.Sqrt(radius*radius - dx*dx - dy*dy)
		light := (-0.62*dx - 0.5*dy + 0.45*bulge) / radius
		stripes := art.Clouds(x/5, int(2*(across-0.2*bulge)+200+3*math.Sin(along/7)), width, 16)
		return art.Ramp("01dibB").Banded(0.2+max(0, light+0.15)*(0.15+0.85*stripes), x, y)
	})
}

// tower takes inks for its lit edge, its wall, its shade and its windows.
func tower(w, h, seed int, inks art.Ramp) art.Canvas {
	const mast = 10
	return art.Shade(w, h+mast, func(x, y int) art.Ink {
		y -= mast
		switch roof := max(0, 4-x, (x-w/2)*(seed%2)); {
		case x == w/3 && y == -mast && seed%3 == 0:
			return inks.At(3)
		case x == w/3 && y < roof && seed%3 == 0:
			return inks.At(1)
		case y < roof:
			return art.Clear
		case y == roof || x == 0:
			return inks.At(0)
		case x > w-4 || y%9 == 8:
			return inks.At(2)
		case x%3 == 0 && y%3 == 1 && y > roof+2 && art.Noise(x+seed*50, y) < 0.3:
			return inks.At(3)
		}
		return inks.At(1)
	})
}

// station stands towers along the bottom of the screen.
func station(count, wide, tall int, inks art.Ramp) art.Canvas {
	c := art.New(width, height)
	for i := range count {
		t := tower(wide+art.Pick(wide, i, 1), tall/2+art.Pick(tall, i, 2), i, inks)
		c.DrawWrapped(i*7%count*width/count, 186-t.H, t)
	}
	return c
}

func skyline() art.Canvas { return station(40, 10, 34, "i10b") }

func deck() art.Canvas {
	girder := art.Shade(width, 24, func(x, y int) art.Ink {
		switch zigzag := max(x%16-8, 8-x%16); {
		case y == 2 && x%32 < 5:
			return art.Teal
		case y < 5:
			return art.Ramp("32210").At(y)
		case y-5 == zigzag || y-4 == zigzag:
			return art.Slate
		}
		return art.Night
	})
	return station(9, 26, 22, "321N").Draw(0, 169, girder)
}

// panel is the strip along the top, on which the lives and the score stay legible.
func panel() art.Canvas {
	return art.Shade(320, 16, func(x, y int) art.Ink {
		switch edge := min(x, 319-x); {
		case y == 15 || edge == 81-y/2:
			return art.Slate
		case edge < 81-y/2:
			return art.Navy
		}
		return art.Night
	})
}
