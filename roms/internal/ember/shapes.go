package main

import (
	"math"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

// steps reshapes a place from 0 to 1, so that a ramp of so many steps has flat bands with narrow dithered seams.
func steps(place float64, count int) float64 {
	band, part := math.Modf(max(0, place) * float64(count))
	return (band + max(0, min(1, (part-0.5)*2.5+0.5))) / float64(count)
}

// swell is a smooth wave from -1 to 1 that repeats with the backdrop.
func swell(x, waves, seed int) float64 {
	angle := 2 * math.Pi * float64(x) / backdropWidth
	return 0.65*math.Sin(angle*float64(waves)+float64(seed)) + 0.35*math.Sin(angle*float64(2*waves+1)+float64(seed*seed))
}

// ball is lit from the upper left. A leafy one has a ragged edge and dappled light.
func ball(radius int, inks art.Ramp, leafy bool) art.Canvas {
	r := float64(radius)
	return art.Shade(2*radius, 2*radius, func(x, y int) art.Ink {
		dx, dy, dapple := float64(x)+0.5-r, float64(y)+0.5-r, 0.0
		if leafy {
			dapple = 2.6 * art.Noise((x+y/2%2)/3, y/2+radius)
		}
		if math.Hypot(dx, dy)+dapple/2 > r {
			return art.Clear
		}
		shade := (math.Hypot(dx+0.3*r, dy+0.5*r) + 1.5*dapple) / (1.55 * r)
		return inks.At(int(shade * float64(len(inks))))
	})
}

func cloud(width, seed int, inks art.Ramp) art.Canvas {
	c := art.New(width, width/3)
	for x := 0; x < width-10; x += 7 {
		radius := 5 + int(math.Sin(math.Pi*float64(x)/float64(width-10))*float64(width)/9*(0.5+art.Noise(x, seed)))
		c.Draw(min(x-radius/3, width-2*radius), c.H-radius*3/2-1, ball(radius, inks, false))
	}
	return c
}

// streak is a thin evening cloud, with its second ink lit from below.
func streak(width int, inks art.Ramp) art.Canvas {
	return art.Shade(width, 7, func(x, y int) art.Ink {
		thickness := math.Sin(math.Pi*float64(x)/float64(width)) * (5 + 2*swell(x, 13, width))
		if float64(6-y) > thickness {
			return art.Clear
		}
		return inks.At(y / 6)
	})
}

func oak(leaves, bark art.Ramp) art.Canvas {
	tree := art.Shade(4*tile, 5*tile, func(x, y int) art.Ink {
		across := float64(x-32) + 1.5*math.Sin(float64(y)/7)
		half := 4 + math.Pow(max(0, float64(y-68)), 2)/24
		if y < 30 || math.Abs(across) > half {
			return art.Clear
		}
		return bark.At(int((across/half+1)*1.3+0.7*art.Noise(x, y/5)) + max(0, 58-y)/3)
	})
	for _, at := range [][3]int{{19, 2, 13}, {6, 12, 12}, {33, 10, 13}, {1, 27, 11}, {41, 26, 11}, {27, 28, 12}, {12, 30, 11}, {19, 16, 12}} {
		tree.Draw(at[0], at[1], ball(at[2], leaves, true))
	}
	return tree
}

func fir(height int, inks art.Ramp) art.Canvas {
	return art.Shade(height*2/3, height, func(x, y int) art.Ink {
		across := x - height/3
		switch half := y/5 + y%5*2/3; {
		case max(across, -across) > half:
			return art.Clear
		case across < 1-half+(height-y)/9:
			return inks.At(0)
		}
		return inks.At(1)
	})
}

// toadstool takes three inks for its cap and three for its stem, from light to dark.
func toadstool(width, height int, inks art.Ramp) art.Canvas {
	brim := width * 2 / 5
	return art.Shade(width, height, func(x, y int) art.Ink {
		across, up := (float64(x)+0.5)/float64(width)*2-1, float64(brim-y)/float64(brim)
		stem := (across + 0.07*math.Sin(float64(y)/9)) / (0.1 + 0.07*float64(y)/float64(height))
		switch {
		case y < brim && math.Hypot(across, up) < 1:
			if spot := cobbles(x, y); math.Hypot(float64(spot[0]-x), float64(spot[1]-y)) < 1.5 && spot[1]%2 == 0 {
				return inks.At(0)
			}
			return inks[:3].Dither(steps(math.Hypot(across+0.35, up-0.9)/1.1, 2), x, y)
		case y >= brim && math.Hypot(across, up*4) < 0.95:
			return inks.At(4 + x%2)
		case y >= brim && math.Abs(stem) < 1:
			return inks[3:].At(int((stem + 1) * 1.4))
		}
		return art.Clear
	})
}

// column takes four inks, from light to dark.
func column(width, height int, inks art.Ramp) art.Canvas {
	return art.Shade(width, height, func(x, y int) art.Ink {
		end := min(y, height-1-y)
		switch inset := min(end/3, 2) * width / 10; {
		case x < inset || x >= width-inset:
			return art.Clear
		case end < 6:
			return inks.At(y%3/2 + 2*x/width)
		case y == 6:
			return inks.At(3)
		}
		return inks.At(x%3/2 + 3*x/width)
	})
}

// portico is two columns under a snowy beam, as wide as four tiles.
func portico(height int, inks art.Ramp, snow art.Ink) art.Canvas {
	beam := art.Shade(4*tile, 22, func(x, y int) art.Ink {
		switch roof := max(x-32, 31-x) * 3 / 8; {
		case y < roof:
			return art.Clear
		case y < roof+2:
			return snow
		case y == 14 || y == 20:
			return inks.At(0)
		case y > 15 && y < 19 && x%4 < 2, y == 21, y > roof+4 && y < 13:
			return inks.At(2)
		}
		return inks.At(1)
	})
	pillar := column(14, height-beam.H, inks)
	return art.New(beam.W, height).Draw(0, 0, beam).Draw(3, beam.H, pillar).Draw(47, beam.H, pillar)
}
