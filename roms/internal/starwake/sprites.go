package main

import (
	_ "embed"
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

//go:embed drawings.txt
var drawingsText string

var drawings = art.Sections(drawingsText)

// each draws the frames of an animation.
func each(frames int, draw func(frame int) art.Canvas) (row []art.Canvas) {
	for frame := range frames {
		row = append(row, draw(frame))
	}
	return row
}

func changed(row []art.Canvas, change func(art.Canvas) art.Canvas) []art.Canvas {
	return each(len(row), func(frame int) art.Canvas { return change(row[frame]) })
}

// secondPlayer turns the first player's blue to orange.
func secondPlayer(c art.Canvas) art.Canvas { return c.Swap("ibBI", "royY") }

// whole completes a craft from its upper half and middle row. The lower half is in shade.
func whole(half art.Canvas) art.Canvas {
	shaded := half.Swap("543sRrPVIBbYyLT", "432RrwVvBbiyoGt")
	return art.Shade(half.W, 2*half.H-1, func(x, y int) art.Ink {
		if y < half.H {
			return half.At(x, y)
		}
		return shaded.At(x, 2*half.H-2-y)
	}).Outlined()
}

// banked shortens the wing on the side that a ship leans to, which is -1 for up and 1 for down.
func banked(ship art.Canvas, side int) art.Canvas {
	return art.Shade(ship.W, ship.H, func(x, y int) art.Ink {
		if out := (y - ship.H/2) * side; out > 2 {
			y += 2 * side
		}
		return ship.At(x, y)
	})
}

// craft has a row for each thing of up to 32 pixels.
func craft() art.Canvas {
	ship := each(3, func(frame int) art.Canvas { return banked(whole(drawings["ship"][0]), frame-1) })
	gunship := whole(drawings["gunship"][0])
	return art.Sheet(32,
		ship, changed(ship, secondPlayer),
		changed(drawings["wasp"], whole), changed(drawings["dart"], whole),
		each(4, mine), each(8, rock),
		[]art.Canvas{gunship, gunship.Swap("oyY", "yY5")},
		each(8, func(frame int) art.Canvas { return fireball(32, frame) }),
		[]art.Canvas{art.Ball(13, "55YsRw", false), iris(), art.Ball(6, "5PVvp", false).Outlined(), mine(0).Swap("dtTI", "wrRs")},
	)
}

// bits has a row for each thing of up to 16 pixels.
func bits() art.Canvas {
	return art.Sheet(16,
		drawings["shot"], changed(drawings["shot"], secondPlayer),
		drawings["flame"], changed(drawings["flame"], secondPlayer),
		changed(drawings["life"], art.Canvas.Outlined), changed(changed(drawings["life"], secondPlayer), art.Canvas.Outlined),
		changed(drawings["bullet"][:2], art.Canvas.Outlined), changed(drawings["bullet"][2:], art.Canvas.Outlined),
		drawings["gem"], drawings["spark"], drawings["streak"], drawings["bomb"],
		each(8, func(frame int) art.Canvas { return fireball(16, frame) }),
	)
}

// polar shades a square by the distance from its middle and the angle in turns.
func polar(size int, ink func(distance, turns float64, x, y int) art.Ink) art.Canvas {
	return art.Shade(size, size, func(x, y int) art.Ink {
		dx, dy := float64(2*x+1-size)/2, float64(2*y+1-size)/2
		return ink(math.Hypot(dx, dy), math.Atan2(dy, dx)/(2*math.Pi)+0.5, x, y)
	})
}

// mine is a ball with an eye, and six blades that turn.
func mine(frame int) art.Canvas {
	blades := polar(24, func(distance, turns float64, _, _ int) art.Ink {
		if _, part := math.Modf(6*turns + float64(frame)/4); distance < 12.5-7*part {
			return art.Ramp("543").At(int(part * 4))
		}
		return art.Clear
	})
	eye := art.Ball(3, "5YRr", false).Outlined()
	return blades.Draw(4, 4, art.Ball(7, "ITTtd", false).Outlined()).Draw(8, 8, eye).Outlined()
}

// rock turns a whole turn in eight frames, while its light stays where it is.
func rock(frame int) art.Canvas {
	spin, light := float64(frame)/8, art.Ball(14, "sNNnuu", false)
	stone := polar(28, func(distance, turns float64, x, y int) art.Ink {
		if distance > 11.5+1.8*art.Swell(int((turns+1-spin)*360), 360, 2, 1) {
			return art.Clear
		}
		return light.At(x, y)
	})
	for i, radius := range []int{3, 2, 2} {
		sin, cos := math.Sincos(2 * math.Pi * (spin + 0.36*float64(i)))
		stone.Draw(14-radius+int(6*cos), 14-radius+int(6*sin), art.Ball(radius, "uunN", false))
	}
	return stone.Outlined()
}

// fireball flashes, swells into puffs, and cools to smoke in eight frames.
func fireball(size, frame int) art.Canvas {
	const heat art.Ramp = "55YYyyoRrw2211"
	c, half, age := art.New(size, size), float64(size)/2, float64(frame)/7
	if frame == 0 {
		return c.Draw(size/8, size/8, art.Ball(size*3/8, "555Y", false))
	}
	for i := range 9 {
		sin, cos := math.Sincos(float64(i) * 2.4)
		out := half * (0.34 + 0.42*age) * (1 - float64(i)/12)
		radius := int(half*(0.36+0.2*art.Noise(i, 3))*(1.05-age*age*0.85) + 0.5)
		c.Draw(int(half+out*cos)-radius, int(half+out*sin)-radius, art.Ball(radius, heat[frame*4/3+1-i/6:][:4], false))
	}
	return c
}

func iris() art.Canvas {
	return polar(14, func(distance, _ float64, x, y int) art.Ink {
		switch {
		case distance > 7:
			return art.Clear
		case x/2 == 2 && y/2 == 2:
			return art.White
		case x/2 == 3 && distance < 5.5, x > 4 && x < 9 && distance < 3:
			return art.Night
		}
		return art.Ramp("LLLLGgf").At(int(distance))
	})
}

func logo() art.Canvas {
	word := art.Word(drawings["letters"], 256, 4)
	slanted := art.Shade(word.W, word.H, func(x, y int) art.Ink { return word.At(x+(y-20)/4, y) })
	return slanted.Embossed("55YY", art.Plum, func(x, y int) art.Ink {
		if y < 20 {
			return art.Ramp("bBI5").Banded(float64(y-4)/15, x, y)
		}
		return art.Ramp("wRoyY").Banded(float64(y-19)/16, x, y)
	})
}
