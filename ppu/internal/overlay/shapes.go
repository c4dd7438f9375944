package overlay

import (
	"math"
	"math/bits"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/ppu/internal/clip"
)

// Line draws a line with both its ends, and returns how many of its steps along the longer axis lie within the
// screen's extent on that axis.
func (p *Plane) Line(x0, y0, x1, y1 int64, color bus.Color) (steps int) {
	if distance(x0, x1) >= distance(y0, y1) {
		w := newWalk(x0, y0, x1, y1, bus.ScreenWidth)
		for range w.steps {
			p.Plot(w.major, w.minor, color)
			w.step()
		}
		return w.steps
	}
	w := newWalk(y0, x0, y1, x1, bus.ScreenHeight)
	for range w.steps {
		p.Plot(w.minor, w.major, color)
		w.step()
	}
	return w.steps
}

func distance(a, b int64) uint64 { return uint64(max(a, b)) - uint64(min(a, b)) }

// walk follows a line up its longer axis. After i steps the other coordinate has moved
// (i × rise + run/2) / run pixels; rest is the remainder of that division.
type walk struct {
	major, minor, direction int64
	run, rise, rest         uint64
	steps                   int
}

// newWalk starts where the line enters the range from 0 up to limit, however far away its ends are.
func newWalk(major0, minor0, major1, minor1, limit int64) walk {
	if major0 > major1 {
		major0, minor0, major1, minor1 = major1, minor1, major0, minor0
	}
	if major0 >= limit || major1 < 0 {
		return walk{}
	}
	w := walk{major: max(major0, 0), direction: 1, run: max(distance(major0, major1), 1), rise: distance(minor0, minor1)}
	if minor1 < minor0 {
		w.direction = -1
	}
	w.steps = int(min(major1, limit-1) - w.major + 1)
	high, low := bits.Mul64(distance(major0, w.major), w.rise)
	low, carry := bits.Add64(low, w.run/2, 0)
	moved, rest := bits.Div64(high+carry, low, w.run)
	// This may wrap on the way, but the sum lies between the line's ends.
	w.minor, w.rest = minor0+w.direction*int64(moved), rest
	return w
}

func (w *walk) step() {
	w.major++
	if w.rest >= w.run-w.rise {
		w.minor += w.direction
		w.rest -= w.run
	}
	w.rest += w.rise
}

// Circle is the pixels with dx² + dy² ≤ Radius² + Radius. Unless it is Filled, it keeps only those with a
// neighbour outside to the left, right, top or bottom. Radius is at most bus.MaxRadius.
type Circle struct {
	X, Y, Radius int64
	Filled       bool
}

// Circle draws c, and returns the rows of its bounding square on the screen and the pixels drawn.
func (p *Plane) Circle(c Circle, color bus.Color) (rows, area int) {
	const far = 2 * bus.MaxRadius
	if c.Radius < 0 || min(c.X, c.Y) < -far || max(c.X, c.Y) > far {
		return 0, 0
	}
	box := clip.Rect{X: c.X - c.Radius, Y: c.Y - c.Radius, Width: 2*c.Radius + 1, Height: 2*c.Radius + 1}.OnScreen()
	for y := box.Top; y < box.Bottom; y++ {
		dy := int64(distance(int64(y), c.Y))
		outer, inner := c.reach(dy), int64(0)
		if !c.Filled {
			inner = min(c.reach(dy+1)+1, outer)
		}
		if inner == 0 {
			area += p.clippedSpan(y, c.X-outer, c.X+outer, color)
		} else {
			area += p.clippedSpan(y, c.X-outer, c.X-inner, color) + p.clippedSpan(y, c.X+inner, c.X+outer, color)
		}
	}
	return box.Height(), area
}

// reach returns the largest dx inside the circle at a row, or -1 past its top and bottom.
func (c Circle) reach(dy int64) int64 {
	if dy > c.Radius {
		return -1
	}
	room := c.Radius*c.Radius + c.Radius - dy*dy
	// The float is only a first guess, which the loops make exact.
	dx := int64(math.Sqrt(float64(room)))
	for dx*dx > room {
		dx--
	}
	for (dx+1)*(dx+1) <= room {
		dx++
	}
	return dx
}

func (p *Plane) clippedSpan(y int, first, last int64, color bus.Color) (area int) {
	left, right := clip.Span(first, last-first+1, bus.ScreenWidth)
	if left < right {
		p.open().span(y, uint(left), uint(right), color)
	}
	return right - left
}
