package main

import "math"

// The first tile of each piece, as court.pasm has them.
const (
	sheetColumns = 16
	paddleTile   = 32
	wideTile     = 36
	heartTile    = 42
	ballTile     = 43
	capsuleTile  = 48
	sparkTile    = 64
	blastTile    = 112
)

const steel, flame, ice ink = 0x9aa5c8, 0xff7a2e, 0x6fe3ff

// hues are those of the plain bricks.
var hues = []ink{0xf5417d, 0xff8c42, 0xffd23f, 0x4ade80, 0x38a8f8, 0xa56bff}

func pieces() canvas {
	c := newCanvas(sheetColumns*8, 88)
	put := func(tile, width, height int, shade shader) {
		c.paint(tile%sheetColumns*8, tile/sheetColumns*8, width, height, shade)
	}
	for kind, hue := range hues {
		put(2*kind, 16, 8, brick(hue, plainBrick))
	}
	put(12, 16, 8, brick(steel, steelBrick))
	put(14, 16, 8, brick(steel, crackedBrick))
	put(16, 16, 8, brick(0x8c1d3c, bombBrick))
	put(paddleTile, 32, 8, paddle(32))
	put(wideTile, 48, 8, paddle(48))
	put(heartTile, 8, 8, stencil(heart, shades(hues[0])))
	put(ballTile, 8, 8, stencil(ball, shades(0xdff6ff)))
	put(ballTile+1, 8, 8, stencil(ball, shades(0xffd23f)))
	for kind, hue := range []ink{hues[4], hues[3], flame, hues[0]} {
		put(capsuleTile+2*kind, 16, 8, capsule(hue, capsuleSigns[kind]))
	}
	for frame := range 4 {
		// Sparks for each kind of brick, and then the two trails.
		for kind, hue := range append(hues[:6:6], steel, steel, flame) {
			put(sparkTile+4*kind+frame, 8, 8, disc(hue.mix(white, 0.6-0.2*float64(frame)), 2.4-0.55*float64(frame)))
		}
		put(sparkTile+36+frame, 8, 8, disc(ice.mix(0x2f1758, 0.25+0.18*float64(frame)), 2.4-0.5*float64(frame)))
		put(sparkTile+40+frame, 8, 8, disc(flame.mix(0x8c1d3c, 0.3*float64(frame)), 3.9-0.8*float64(frame)))
		put(blastTile+4*frame, 32, 32, blast(frame))
	}
	return c
}

func shades(hue ink) map[byte]ink {
	return map[byte]ink{
		'*': white, '+': hue.mix(white, 0.45), 'o': hue, '-': hue.mix(0x2f1758, 0.25), '=': hue.mix(0x2f1758, 0.55),
		'#': night, 'y': 0xffd23f, 'f': flame,
	}
}

var (
	plainBrick = []string{
		" +++++++++++++ ",
		"+**+ooooooooo-=",
		"+*ooooooooooo-=",
		"+ooooooooooo--=",
		"+ooooooooo----=",
		"o-------------=",
		" ============= ",
	}
	steelBrick = []string{
		"++++++++++++++o",
		"+=ooo+*+o+ooo==",
		"+ooo+*+o+ooooo=",
		"+oo+*+o+oooooo=",
		"+o+*+o+ooooooo=",
		"+=-----------==",
		"o==============",
	}
	crackedBrick = []string{
		"oooooo#oooooo o",
		"o=----#o-----==",
		"o----#o---##--=",
		"o-###-#--#o-#-=",
		"o#oo--o##o----=",
		"o=------#o---==",
		" =======#======",
	}
	bombBrick = []string{
		" fffffffffffff ",
		"f==oofy*yfoo==f",
		"f=oofy***yfoo=f",
		"foofy*****yfoof",
		"f=oofy***yfoo=f",
		"f==oofy*yfoo==f",
		" fffffffffffff ",
	}
	ball  = []string{"", "  -oo-", " -**oo-", " o**ooo", " oooooo", " -oooo-", "  -oo-"}
	heart = []string{" ++ oo", "+*+ooo-", "++oooo-", " oooo-", "  oo-", "   -"}

	capsuleSigns = [][]string{
		{"   **", "   **", "**    **", "**    **"},
		{" *    *", "********", "********", " *    *"},
		{"   *  *", "  ****", " ******", "  ****"},
		{" ** **", " *****", "  ***", "   *"},
	}
)

func brick(hue ink, drawing []string) shader { return stencil(drawing, shades(hue)) }

func capsule(hue ink, sign []string) shader {
	body := stencil([]string{
		"  ************",
		" *++++++++++++*",
		"*+oooooooooooo+*",
		"*oooooooooooooo*",
		"*oooooooooooooo*",
		"*-oooooooooooo-*",
		" *------------*",
		"  ************",
	}, shades(hue))
	mark := stencil(sign, map[byte]ink{'*': night})
	return func(x, y int) ink {
		if mark(x-4, y-2) != 0 {
			return night
		}
		return body(x, y)
	}
}

func paddle(width int) shader {
	tip := stencil([]string{"  +++#", " +*oo#", "+oooo#", "ooooo#", " ----#", "  ===#"}, shades(hues[0]))
	return func(x, y int) ink {
		if inward := min(x, width-1-x); inward < 6 {
			return tip(inward, y)
		} else if y == 3 && inward > 8 {
			return ice
		}
		return []ink{0xe8ecff, 0xc3cbe8, steel, 0x6f78a8, 0x6f78a8, 0x45478a, 0, 0}[y]
	}
}

func disc(hue ink, radius float64) shader {
	return func(x, y int) ink {
		if math.Hypot(float64(x)-3.5, float64(y)-3.5) < radius {
			return hue
		}
		return 0
	}
}

// blast is a ball of fire that grows, and burns out from the middle.
func blast(frame int) shader {
	outer, inner := []float64{9, 13, 15, 16}[frame], []float64{-9, 0, 9, 13.5}[frame]
	ramp := []ink{white, 0xfff3a8, 0xffd23f, flame, 0xf5417d, 0x822677}
	return func(x, y int) ink {
		distance := math.Hypot(float64(x)-15.5, float64(y)-15.5) + 2*noise(x/2, y/2+32*frame)
		if distance > outer || distance < inner {
			return 0
		}
		return dither(ramp, 0.55*distance/outer+0.17*float64(frame)-0.1, x, y)
	}
}
