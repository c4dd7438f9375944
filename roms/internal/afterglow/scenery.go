package main

import "math"

const (
	width, height = 320, 192
	horizon       = 132
	// The court's inside, as court.pasm has it.
	courtLeft, courtRight, courtTop = 56, 264, 8
)

var (
	// The sky starts clear, so that the stars behind it show.
	skyRamp  = []ink{0, 0x1a1140, 0x2f1758, 0x511d6e, 0x822677, 0xbb3675, 0xec5a66, 0xff9260}
	sunRamp  = []ink{0xfff3a8, 0xffd166, 0xffa04d, 0xff6b5e, 0xf5417d}
	lakeRamp = []ink{0x822677, 0x511d6e, 0x2f1758, 0x1a1140}
)

// landscape is a sun that sets between mountains, over a lake.
func landscape(x, y int) ink {
	if y >= horizon {
		return lake(x, y)
	}
	if rock := mountains(x, y); rock != 0 {
		return rock
	}
	const radius, centre = 40, horizon - 18
	distance := math.Hypot(float64(x)-159.5, float64(y-centre))
	if slit := y > centre-14 && y%6 < (y-centre+24)/14; distance < radius && !slit {
		return dither(sunRamp, float64(y-centre+radius)/60, x, y)
	}
	glow := 0.22 * math.Exp(-distance/70)
	return dither(skyRamp, 0.92*math.Pow(float64(y)/horizon, 1.9)+glow-0.07, x, y)
}

func mountains(x, y int) ink {
	side := math.Min(1, math.Pow(math.Abs(float64(x)-160)/130, 1.3))
	near := func(x int) float64 { return side*side*(8+22*ridge(x, 23, 5)+5*ridge(x, 6, 6)) - 1 }
	far := func(x int) float64 { return side * (16 + 36*ridge(x, 29, 1) + 7*ridge(x, 8, 2)) }
	switch up := float64(horizon - y); {
	case up < near(x)-1.2:
		return 0x1a1140
	case up < near(x):
		return 0x511d6e
	case up < far(x)-1.2:
		return dither([]ink{0x511d6e, 0x2f1758}, up/22, x, y)
	case up < far(x):
		return 0xec5a66
	}
	return 0
}

func lake(x, y int) ink {
	depth := float64(y-horizon) / 48
	across := math.Abs(float64(x) - 160 + 12*(noise(y, 9)-0.5))
	reach := (40 - 30*depth) * (0.45 + 0.7*noise(y, 3))
	switch {
	case y%2 == 0 && across < reach*0.55:
		return sunRamp[min(4, 1+int(depth*4))]
	case y%2 == 0 && across < reach:
		return 0xbb3675
	case y%2 == 0 && ridge(x, 14, y) > 0.8:
		return lakeRamp[max(0, min(3, int(depth*4)-1))]
	}
	return dither(lakeRamp, depth*1.5+0.1, x, y)
}

var logo = []string{
	" ### ", "#####", "#####", "#####", "#### ", " ####", "#    ", " ### ", "#   #",
	"#   #", "#    ", "  #  ", "#    ", "#   #", "#    ", "#    ", "#   #", "#   #",
	"#####", "#### ", "  #  ", "#### ", "#### ", "#  ##", "#    ", "#   #", "# # #",
	"#   #", "#    ", "  #  ", "#    ", "#  # ", "#   #", "#    ", "#   #", "# # #",
	"#   #", "#    ", "  #  ", "#####", "#   #", " ####", "#####", " ### ", " # # ",
}

// inLogo spells the name in slanted letters, each stroke a little fatter than its grid.
func inLogo(x, y int) bool {
	const letters, cell, advance = 9, 5, 31
	inGrid := func(x, y int) bool {
		letter, column, row := x/advance, x%advance/cell, y/(cell+1)
		return x >= 0 && y >= 0 && letter < letters && column < 5 && row < 5 && logo[row*letters+letter][column] == '#'
	}
	x += y/4 - 8
	return inGrid(x, y) || inGrid(x-2, y) || inGrid(x, y-1) || inGrid(x-2, y-1)
}

func chrome(x, y int) ink {
	upper, lower := []ink{0x3b8fe8, 0x6fe3ff, white}, []ink{0xf5417d, 0xffa04d, 0xfff3a8}
	switch {
	case inLogo(x, y) && !inLogo(x, y-1):
		return white
	case inLogo(x, y) && y < 16:
		return dither(upper, float64(y)/15, x, y)
	case inLogo(x, y):
		return dither(lower, float64(y-16)/14, x, y)
	case inLogo(x-1, y) || inLogo(x+1, y) || inLogo(x, y-1) || inLogo(x, y+1):
		return night
	case inLogo(x-1, y-2) || inLogo(x-2, y-3) || inLogo(x-2, y-4):
		return 0x822677
	}
	return 0
}

func title() canvas {
	c := newCanvas(width, height)
	c.paint(0, 0, width, height, landscape)
	c.paint(15, 23, 300, 40, func(x, y int) ink { return chrome(x-1, y-1) })
	return c
}

// court dims the landscape between its walls, so that the ball stands out.
func court() canvas {
	c := newCanvas(width, height)
	c.paint(0, 0, width, height, func(x, y int) ink {
		view := landscape(x, y)
		switch outside := max(courtLeft-x, x-courtRight+1, courtTop-y); {
		case outside <= 0 && view != 0:
			const green = 0x00ff00 // dimmed the most, or the sun turns muddy
			return view.mix(0x100c2c, 0.68)&^green | view.mix(0x100c2c, 0.87)&green
		case outside > 0 && outside <= 6:
			return []ink{0x1c4f8f, 0x6fe3ff, 0x1c4f8f, 0x2a2a5c, 0x45478a, night}[outside-1]
		}
		return view
	})
	for _, left := range []int{3, width - 47} {
		c.paint(left, 8, 44, 28, plaque)
		c.paint(left, 42, 44, 28, plaque)
	}
	return c
}

func plaque(x, y int) ink {
	switch across, down := min(x, 43-x), min(y, 27-y); {
	case across+down < 2:
		return 0
	case across == 0 || down == 0 || across+down == 2:
		return 0x45478a
	}
	return night
}

func stars() canvas {
	c := newCanvas(256, 128)
	c.paint(0, 0, 256, 128, func(x, y int) ink {
		if n := noise(x, y+500); n < 0.006 {
			return []ink{0xc9c4ff, 0x7a6fc0, 0x7a6fc0, 0x45478a, 0x45478a, 0x45478a}[int(n*1000)]
		}
		return 0
	})
	return c
}
