package art

import "math"

// Noise gives a fixed number from 0 to 1 for each point.
func Noise(x, y int) float64 {
	h := uint32(x)*0x9e3779b1 + uint32(y)*0x85ebca6b + 0x1234567
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>13) * 0x297a2d39
	return float64(h>>8) / (1 << 24)
}

// Pick gives a fixed number below n for each point.
func Pick(n, x, y int) int { return int(Noise(x, y) * float64(n)) }

// Steps reshapes a place from 0 to 1, so that a ramp of so many steps has flat bands with narrow dithered seams.
func Steps(place float64, count int) float64 {
	band, part := math.Modf(max(0, place) * float64(count))
	return (band + max(0, min(1, (part-0.5)*2.5+0.5))) / float64(count)
}

// Banded is Dither with flat bands and narrow seams.
func (r Ramp) Banded(place float64, x, y int) Ink { return r.Dither(Steps(place, len(r)-1), x, y) }

// Swell is a smooth wave from -1 to 1 that repeats after a width.
func Swell(x, width, waves, seed int) float64 {
	angle := 2 * math.Pi * float64(x) / float64(width)
	return 0.65*math.Sin(angle*float64(waves)+float64(seed)) + 0.35*math.Sin(angle*float64(2*waves+1)+float64(seed*seed))
}

// Clouds is noise from 0 to 1 with lumps of a size and smaller. It repeats after a width that the size divides.
func Clouds(x, y, width, size int) float64 {
	corner := func(dx, dy int) float64 { return Noise((x/size+dx)%(width/size)+99*size, y/size+dy) }
	blend := func(from, to float64, at int) float64 {
		t := float64(at%size) / float64(size)
		return from + (to-from)*t*t*(3-2*t)
	}
	lump := blend(blend(corner(0, 0), corner(1, 0), x), blend(corner(0, 1), corner(1, 1), x), y)
	if size <= 4 {
		return lump
	}
	return 0.55*lump + 0.45*Clouds(x, y, width, size/2)
}
