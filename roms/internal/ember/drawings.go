package main

import (
	"embed"
	"strings"

	"github.com/prometeu-emu/prometeu/roms/internal/art"
)

//go:embed drawings levels
var sources embed.FS

// sections reads a file in which a line such as "# beetle" names the frames below it.
func sections(file string) (names []string, frames map[string][]art.Canvas) {
	text, err := sources.ReadFile(file)
	check(err)
	frames = map[string][]art.Canvas{}
	for section := range strings.SplitSeq(strings.TrimPrefix(string(text), "# "), "\n\n# ") {
		name, drawing, _ := strings.Cut(section, "\n")
		names, frames[name] = append(names, name), art.Frames(drawing)
	}
	return names, frames
}

var (
	_, sprites = sections("drawings/sprites.txt")
	_, scenery = sections("drawings/scenery.txt")
)

// standing puts a drawing in the middle of the bottom edge of so many tiles.
func standing(c art.Canvas, columns, rows int) art.Canvas {
	return art.New(columns*tile, rows*tile).Draw((columns*tile-c.W)/2, rows*tile-c.H, c)
}

// hanging puts a drawing in the middle of the top edge of a row of tiles.
func hanging(c art.Canvas, columns int) art.Canvas {
	return art.New(columns*tile, tile).Draw((columns*tile-c.W)/2, 0, c)
}

// outlined grows a drawing by a dark edge.
func outlined(c art.Canvas) art.Canvas { return c.Cut(-1, -1, c.W+2, c.H+2).Outline(art.Night) }

// wrapped draws on a picture whose left and right edges meet.
func wrapped(picture art.Canvas, x, y int, c art.Canvas) {
	picture.Draw(x-picture.W, y, c).Draw(x, y, c).Draw(x+picture.W, y, c)
}

// pick gives a fixed number below n for each point.
func pick(n, x, y int) int { return int(art.Noise(x, y) * float64(n)) }
