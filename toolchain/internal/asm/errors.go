package asm

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"
)

// maxMistakes is how many are reported at once.
const maxMistakes = 20

// mistake abandons the statement in which it is found. It travels as a panic, as far as attempt.
type mistake struct {
	at      token
	message string
	// final is set for a limit that has been passed. Reading on would only repeat it, and take more memory.
	final bool
}

// echo abandons a statement whose mistake only follows from an earlier one.
type echo struct{}

func (m mistake) Error() string {
	before := m.at.file.text[:m.at.offset]
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	return fmt.Sprintf("%s:%d:%d: %s", m.at.file.shown, m.at.line, column, m.message)
}

func (t token) failf(format string, args ...any) {
	panic(mistake{at: t, message: fmt.Sprintf(format, args...)})
}

// attempt reads one statement, and records its mistake if it has one.
func (a *assembler) attempt(statement func()) {
	if a.givenUp() {
		return
	}
	defer func() {
		switch failure := recover().(type) {
		case nil, echo:
		case mistake:
			a.mistakes = append(a.mistakes, failure)
		default:
			panic(failure)
		}
	}()
	statement()
}

func (a *assembler) givenUp() bool {
	n := len(a.mistakes)
	return n >= maxMistakes || n > 0 && a.mistakes[n-1].final
}

// report lists the mistakes of both passes in reading order, one to a line.
func (a *assembler) report() error {
	slices.SortStableFunc(a.mistakes, func(m, n mistake) int { return m.at.order - n.at.order })
	var all []error
	for _, m := range a.mistakes {
		all = append(all, m)
	}
	if len(all) >= maxMistakes {
		all = append(all, errors.New("too many errors; stopping here"))
	}
	return errors.Join(all...)
}

func (a *assembler) shown(name string) string {
	return filepath.Join(a.folder, filepath.FromSlash(name))
}
