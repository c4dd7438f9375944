package main

import "github.com/prometeu-emu/prometeu/sdk/gfx"

// pool holds things by value, in memory that is set aside once. Adding and removing them allocates nothing, so the
// collector never has work to do.
type pool[T any] struct{ all []T }

func newPool[T any](capacity int) pool[T] { return pool[T]{make([]T, 0, capacity)} }

// add does nothing if the pool is full.
func (p *pool[T]) add(thing T) {
	if len(p.all) < cap(p.all) {
		p.all = append(p.all, thing)
	}
}

// update visits each thing, and removes those that report false. A visit may add to the pool.
func (p *pool[T]) update(lives func(*T) bool) {
	kept := 0
	for i := 0; i < len(p.all); i++ {
		if lives(&p.all[i]) {
			p.all[kept] = p.all[i]
			kept++
		}
	}
	p.all = p.all[:kept]
}

func (p *pool[T]) clear() { p.all = p.all[:0] }

// body is what all that moves has in common. Its position is its middle.
type body struct{ position, speed gfx.Vec2 }

// move reports whether the body is still within a margin of the screen.
func (b *body) move(margin float32) bool {
	b.position = b.position.Add(b.speed)
	x, y := b.position.X, b.position.Y
	return x > -margin && x < gfx.Width+margin && y > -margin && y < gfx.Height+margin
}
