package asm

import (
	"fmt"

	"github.com/prometeu-emu/prometeu/internal/suggest"
)

// symbols is one namespace.
type symbols[T any] struct {
	noun, mend string
	limit      int
	names      []string
	entries    map[string]entry[T]
}

type entry[T any] struct {
	meaning T
	at      token
}

func newSymbols[T any](noun, mend string, limit int) symbols[T] {
	return symbols[T]{noun: noun, mend: mend, limit: limit}
}

func (t *symbols[T]) define(name string, at token, meaning T) {
	if first, ok := t.entries[name]; ok {
		at.failf("%s %q is already defined at %s:%d; rename one of them", t.noun, name, first.at.file.shown, first.at.line)
	}
	t.requireRoom(at, len(t.names))
	if t.entries == nil {
		t.entries = map[string]entry[T]{}
	}
	t.names, t.entries[name] = append(t.names, name), entry[T]{meaning, at}
}

func (t *symbols[T]) requireRoom(at token, used int) { requireAtMost(at, used+1, t.limit, t.noun+"s") }

func (t *symbols[T]) find(name string) (T, bool) {
	found, ok := t.entries[name]
	return found.meaning, ok
}

func (t *symbols[T]) require(name string, at token) T {
	meaning, ok := t.find(name)
	if !ok {
		at.failf("unknown %s %.60q%s", t.noun, name, hint(name, t.names, t.mend))
	}
	return meaning
}

// read resolves the name that the scanner stands on.
func (t *symbols[T]) read(s *scanner) T { return t.require(s.name("the name of a " + t.noun)) }

// hint ends a message with a near name or, failing that, with the mend.
func hint(typed string, known []string, mend string) string {
	if near := suggest.Hint(typed, known); near != "" {
		return near
	}
	return "; " + mend
}

func requireAtMost(at token, count, limit int, things string) {
	if count > limit {
		panic(mistake{at, fmt.Sprintf("too many %s: the limit is %d", things, limit), true})
	}
}

// pool is one of a program's lists of things that instructions name by value. Of equal items, the value stands
// for the first.
type pool[T comparable] struct {
	noun  string
	limit int
	items []T
	first map[T]int
}

func (p *pool[T]) add(item T, at token) int {
	requireAtMost(at, len(p.items)+1, p.limit, p.noun+"s")
	if p.first == nil {
		p.first = map[T]int{}
	}
	if _, ok := p.first[item]; !ok {
		p.first[item] = len(p.items)
	}
	p.items = append(p.items, item)
	return len(p.items) - 1
}

func (p *pool[T]) intern(item T, at token) int {
	if i, ok := p.first[item]; ok {
		return i
	}
	return p.add(item, at)
}

// numbered reads "#n", which names an item of a list by its place.
func (a *assembler) numbered(s *scanner, noun string, count int) (int, bool) {
	if !s.accept("#") {
		return 0, false
	}
	at := s.token
	if s.kind != numeral {
		s.unexpected("a number after #")
	}
	n := s.next().numeral().within(at, "the number", 0, 1<<30)
	if int(n) >= count {
		at.failf("there is no %s #%d", noun, n)
	}
	return int(n), true
}
