package asm

import (
	"math"
	"strconv"
	"strings"

	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// origin says where the instructions that follow came from. The zero origin is the text itself.
type origin struct {
	fixed, running bool
	// position holds for every instruction if fixed. If running, its Line is added to the instruction's own.
	position isa.Position
	index    int
}

// fixedOrigin reads what follows .loc.
func (a *assembler) fixedOrigin(s *scanner) origin {
	return origin{fixed: true, index: a.positionIndex(s, 0)}
}

// runningOrigin reads what follows .line, which gives the place of the next line.
func (a *assembler) runningOrigin(s *scanner) origin {
	next := s.line + 1
	position := a.place(s)()
	position.Line -= next
	return origin{running: true, position: position}
}

func (a *assembler) locate(from origin, at token) int {
	if from.fixed {
		return from.index
	}
	position := from.position
	if !from.running {
		position.File = a.files.intern(at.file.name, at)
	}
	if position.Line += at.line; position.Line > math.MaxInt32 {
		at.failf("the line number is too large")
	}
	return a.positions.intern(position, at)
}

func (a *assembler) positionIndex(s *scanner, depth int) int {
	at, ahead := s.token, *s
	if ahead.accept("#") && !ahead.followedBy(':') {
		i, _ := a.numbered(s, "position", len(a.positions.items))
		return i
	}
	return a.positions.intern(a.position(s, depth), at)
}

// position reads a place, and for inlined code "in function from position".
func (a *assembler) position(s *scanner, depth int) isa.Position {
	requireAtMost(s.token, depth, isa.MaxInlineDepth, "inlined calls")
	place := a.place(s)
	if !s.accept("in") {
		return place()
	}
	name, at := s.name("the name of the inlined function")
	if name == "" {
		at.failf("an inlined function needs a name")
	}
	s.expect("from")
	caller := a.positionIndex(s, depth+1)
	position := place()
	position.Inlined, position.Caller = name, caller
	return position
}

// place reads "file:line" or #file:line. Its result lists the file when called, which lets callers come first.
func (a *assembler) place(s *scanner) func() isa.Position {
	if file, ok := a.numbered(s, "file", len(a.files.items)); ok {
		s.expect(":")
		line := a.count(s, "a line", math.MaxInt32)
		return func() isa.Position { return isa.Position{File: file, Line: line} }
	}
	const wanted = `a place in quotes, such as "main.go:12"`
	if s.kind != quoted {
		s.unexpected(wanted)
	}
	at := s.next()
	text := at.unquote()
	colon := strings.LastIndexByte(text, ':')
	line, err := strconv.ParseUint(text[colon+1:], 10, 31)
	if colon < 0 || colon > isa.MaxNameBytes || err != nil {
		at.unexpected(wanted)
	}
	return func() isa.Position { return isa.Position{File: a.files.intern(text[:colon], at), Line: int(line)} }
}
