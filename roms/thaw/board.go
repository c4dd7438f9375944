package main

import (
	"math/rand/v2"
	"slices"

	"github.com/prometeu-emu/prometeu/sdk/gfx"
)

const size, gemKinds = 8, 6

type gem struct {
	kind            int
	marked          bool // about to burst
	position, speed gfx.Vec2
}

type cell struct {
	gem
	ice bool
}

// spot is a place on the board, or a step across it.
type spot struct{ x, y int }

var (
	board        [size][size]cell
	spots        [size * size]spot // in reading order
	across, down = spot{1, 0}, spot{0, 1}
	// The ice of each level, with a byte for each row.
	patterns = []uint64{0x00003c3c3c3c0000, 0x0066ffff7e3c1800, 0x183c7ee7e77e3c18, 0xc3e77e3c3c7ee7c3, 0xffffc3c3c3c3ffff}
)

func (s spot) plus(step spot) spot { return spot{s.x + step.x, s.y + step.y} }
func (s spot) onBoard() bool       { return s.x >= 0 && s.x < size && s.y >= 0 && s.y < size }
func (s spot) cell() *cell         { return &board[s.y][s.x] }
func (s spot) home() gfx.Vec2      { return gfx.V(s.x, s.y).Scale(cellSize).Add(firstHome) }

// run counts the gems of one kind in the line through a spot.
func (s spot) run(axis spot) int {
	count := 1
	for _, step := range [...]spot{axis, {-axis.x, -axis.y}} {
		for at := s.plus(step); at.onBoard() && at.cell().kind == s.cell().kind; at = at.plus(step) {
			count++
		}
	}
	return count
}

func swap(a, b spot) { a.cell().gem, b.cell().gem = b.cell().gem, a.cell().gem }
func frozen() bool   { return slices.ContainsFunc(spots[:], func(s spot) bool { return s.cell().ice }) }

// newGem starts some rows above its spot. From level 6 there is one more kind.
func newGem(s spot, rows int) gem {
	return gem{kind: rand.IntN(min(5+level/6, gemKinds)), position: s.plus(spot{0, -rows}).home()}
}

// deal lays the level's ice and pours in gems, with no three in a line.
func deal() {
	for i := range spots {
		s := spot{i % size, i / size}
		spots[i], s.cell().ice = s, patterns[(level-1)%len(patterns)]>>(63-i)&1 == 1
		for lined := true; lined; lined = max(s.run(across), s.run(down)) >= 3 {
			s.cell().gem = newGem(s, size+s.x)
		}
	}
}

// markLines reports whether any gems are lined up. Four take their whole row or column, and five all of their kind.
func markLines() (found bool) {
	for _, s := range spots {
		wide, tall := s.run(across), s.run(down)
		if max(wide, tall) < 3 {
			continue
		}
		for _, t := range spots {
			swept := wide >= 4 && t.y == s.y || tall >= 4 && t.x == s.x
			if t == s || swept || max(wide, tall) >= 5 && t.cell().kind == s.cell().kind {
				t.cell().marked, found = true, true
			}
		}
	}
	return found
}

// burst breaks the marked gems and the ice under them, and counts the gems.
func burst() (count int) {
	for _, s := range spots {
		if c := s.cell(); c.marked {
			explode(c)
			c.kind, c.ice = noGem, false
			count++
		}
	}
	return count
}

// refill lets each column's gems fall into the gaps, and drops new ones on top.
func refill() {
	for x := range size {
		gaps := 0
		for y := size - 1; y >= 0; y-- {
			if board[y][x].marked {
				gaps++
			} else {
				swap(spot{x, y}, spot{x, y + gaps})
			}
		}
		for y := range gaps {
			board[y][x].gem = newGem(spot{x, y}, gaps+1)
		}
	}
}
