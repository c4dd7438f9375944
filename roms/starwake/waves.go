package main

import (
	"github.com/prometeu-emu/prometeu/sdk/gfx"
	"github.com/prometeu-emu/prometeu/sdk/music"
)

// squad is enemies that come in one after another.
type squad struct {
	*species
	start, count, gap int // the first one's frame, how many, and the frames between them
	y, slope          int // the first one's height, and how much lower each next one is
}

type wave struct {
	name   string
	song   *music.Song // or nil, to play on
	squads []squad
}

var waves = []wave{
	{"SCOUTS", &battleSong, []squad{
		{&wasp, 80, 8, 12, 60, 0},
		{&wasp, 190, 8, 12, 125, 0},
		{&dart, 320, 6, 14, 35, 22},
		{&wasp, 420, 12, 10, 50, 0},
		{&wasp, 420, 12, 10, 130, 0},
	}},
	{"THE BELT", nil, []squad{
		{&rock, 40, 22, 20, 30, 53},
		{&dart, 160, 8, 12, 150, -16},
		{&mine, 240, 2, 60, 55, 70},
		{&wasp, 360, 14, 9, 90, 0},
	}},
	{"MINEFIELD", nil, []squad{
		{&mine, 60, 9, 45, 40, 50},
		{&wasp, 120, 14, 9, 45, 0},
		{&wasp, 280, 14, 9, 135, 0},
		{&dart, 420, 10, 8, 30, 13},
	}},
	{"ROYAL GUARD", nil, []squad{
		{&gunship, 60, 3, 20, 45, 45},
		{&wasp, 140, 36, 6, 35, 37},
		{&gunship, 340, 4, 15, 35, 37},
		{&mine, 400, 2, 1, 30, 120},
		{&dart, 460, 12, 8, 155, -11},
	}},
	{"THE QUEEN", &queenSong, []squad{{&queen, 90, 1, 1, 90, 0}}},
}

// launch sends in what is due at a time since the wave began, and reports whether more is to come.
func (w *wave) launch(time int) (more bool) {
	const top, span = 24, 136
	for _, s := range w.squads {
		since := time - s.start
		if since >= 0 && since%s.gap == 0 && since/s.gap < s.count {
			s.spawn(top + (s.y-top+since/s.gap*s.slope)%span)
		}
		more = more || since < s.count*s.gap
	}
	return more
}

func (s *species) spawn(y int) {
	enemies.add(enemy{species: s, body: body{position: gfx.V(gfx.Width+s.radius*2.2, float32(y))}, health: s.fullHealth()})
}
