package art

import (
	"math"
	"strings"
)

// Sections reads drawings in which a line such as "# beetle" names the frames below it.
func Sections(text string) map[string][]Canvas {
	frames := map[string][]Canvas{}
	for section := range strings.SplitSeq(strings.TrimPrefix(text, "# "), "\n\n# ") {
		name, drawing, _ := strings.Cut(section, "\n")
		frames[name] = Frames(drawing)
	}
	return frames
}

// Sheet lays out rows of drawings, each in the middle of a square of that size.
func Sheet(size int, rows ...[]Canvas) Canvas {
	columns := 0
	for _, row := range rows {
		columns = max(columns, len(row))
	}
	sheet := New(columns*size, len(rows)*size)
	for y, row := range rows {
		for x, c := range row {
			sheet.Draw(x*size+(size-c.W)/2, y*size+(size-c.H)/2, c)
		}
	}
	return sheet
}

// Outlined returns a copy that has grown by a dark edge.
func (c Canvas) Outlined() Canvas { return c.Cut(-1, -1, c.W+2, c.H+2).Outline(Night) }

// Silhouette returns a copy in one ink.
func (c Canvas) Silhouette(ink Ink) Canvas {
	return Shade(c.W, c.H, func(x, y int) Ink {
		if c.At(x, y) == Clear {
			return Clear
		}
		return ink
	})
}

// DrawWrapped is Draw on a picture whose left and right edges meet.
func (c Canvas) DrawWrapped(left, top int, other Canvas) Canvas {
	return c.Draw(left-c.W, top, other).Draw(left, top, other).Draw(left+c.W, top, other)
}

// Doubled returns a copy in which each pixel is four, with the corners taken off.
func (c Canvas) Doubled() Canvas {
	return Shade(2*c.W, 2*c.H, func(x, y int) Ink {
		dx, dy := x%2*2-1, y%2*2-1
		x, y = x/2, y/2
		if beside := c.At(x+dx, y); beside == c.At(x, y+dy) && beside != c.At(x-dx, y) && beside != c.At(x, y-dy) {
			return beside
		}
		return c.At(x, y)
	})
}

// Embossed turns a shape into a logo. Its upper and left edges take the rim's inks, from the top down.
func (c Canvas) Embossed(rim Ramp, side Ink, face func(x, y int) Ink) Canvas {
	solid := func(x, y int) bool { return c.At(x, y) != Clear }
	return Shade(c.W, c.H, func(x, y int) Ink {
		switch {
		case solid(x, y) && (!solid(x, y-1) || !solid(x-1, y)):
			return rim.At(y / 9)
		case solid(x, y):
			return face(x, y)
		case solid(x, y-1) || solid(x, y-2) || solid(x, y-3):
			return side
		}
		return Clear
	}).Outline(Night).Outline(Night)
}

// Word sets letters at four times their size, in the middle of a canvas that is 48 pixels high.
func Word(letters []Canvas, width, gap int) Canvas {
	word, x := New(width, 48), 0
	for _, letter := range letters {
		word.Draw(x, 4, letter.Doubled().Doubled())
		x += 4*letter.W + gap
	}
	return word.Cut((x-gap-width)/2, 0, width, word.H)
}

// Ball is lit from the upper left, and takes its inks from light to dark. A leafy one has a ragged edge and dappled
// light.
func Ball(radius int, inks Ramp, leafy bool) Canvas {
	r := float64(radius)
	return Shade(2*radius, 2*radius, func(x, y int) Ink {
		dx, dy, dapple := float64(x)+0.5-r, float64(y)+0.5-r, 0.0
		if leafy {
			dapple = 2.6 * Noise((x+y/2%2)/3, y/2+radius)
		}
		if math.Hypot(dx, dy)+dapple/2 > r {
			return Clear
		}
		shade := (math.Hypot(dx+0.3*r, dy+0.5*r) + 1.5*dapple) / (1.55 * r)
		return inks.At(int(shade * float64(len(inks))))
	})
}

// Fir takes an ink for its lit side and one for its shade.
func Fir(height int, inks Ramp) Canvas {
	return Shade(height*2/3, height, func(x, y int) Ink {
		across := x - height/3
		switch half := y/5 + y%7*2/3; {
		case max(across, -across) > half:
			return Clear
		case across < 1-y%7/2:
			return inks.At(0)
		}
		return inks.At(1)
	})
}

// Stars scatters dots of the inks, and makes a cross of one in twelve.
func Stars(width, height, count int, inks Ramp) Canvas {
	sky, cross := New(width, height), Parse("..2..\n..3..\n23532\n..3..\n..2..")
	for i := range count {
		x, y := Pick(width, i, count), Pick(height, i, count+1)
		if sky.Set(x, y, inks.At(Pick(len(inks), i, 0))); i%12 == 0 {
			sky.DrawWrapped(x-2, y-2, cross)
		}
	}
	return sky
}
