package main

import "github.com/prometeu-emu/prometeu/sdk/memcard"

// score is how a journey has gone.
type score struct{ frames, sparks, possible, falls int }

// record is what the memory card keeps. The two need not come from one journey.
type record struct {
	frames, sparks int
	broken         bool // by the last journey
}

var (
	trip score
	best record
)

func (r *record) load() { memcard.LoadInts(&r.frames, &r.sparks) }

func (r *record) exists() bool { return r.frames > 0 }

func (r *record) improve(s score) {
	faster := !r.exists() || s.frames < r.frames
	if r.broken = faster || s.sparks > r.sparks; !r.broken {
		return
	}
	if faster {
		r.frames = s.frames
	}
	r.sparks = max(r.sparks, s.sparks)
	memcard.SaveInts(r.frames, r.sparks)
}
