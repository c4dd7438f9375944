// Package safetext keeps text from a cartridge or a file from acting as anything but text: in a terminal it
// cannot move the cursor or forge a line, and in a path it cannot leave its folder.
package safetext

import (
	"io"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// Line makes text safe to show within one line. Control characters, overrides of the writing direction and
// bytes that are not UTF-8 are spelt as in a Go string.
func Line(text string) string { return string(appendEscaped(nil, []byte(text), false)) }

// Block is like Line, but keeps newlines and tabs.
func Block(text string) string { return string(appendEscaped(nil, []byte(text), true)) }

func appendEscaped(dst, text []byte, keepLayout bool) []byte {
	const hex = "0123456789abcdef"
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == utf8.RuneError && size == 1:
			dst = append(dst, '\\', 'x', hex[text[0]>>4], hex[text[0]&15])
		case !acts(r), keepLayout && (r == '\n' || r == '\t'):
			dst = append(dst, text[:size]...)
		default:
			quoted := strconv.QuoteRuneToASCII(r)
			dst = append(dst, quoted[1:len(quoted)-1]...)
		}
		text = text[size:]
	}
	return dst
}

// acts reports whether a terminal obeys r instead of drawing it.
func acts(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Writer escapes a stream as Block does, even where a character is split between two writes.
type Writer struct {
	out              io.Writer
	pending, escaped []byte
}

// NewWriter returns a Writer that passes its text on to out.
func NewWriter(out io.Writer) *Writer { return &Writer{out: out} }

// Write passes text on, except for an unfinished last character.
func (w *Writer) Write(text []byte) (int, error) {
	w.pending = append(w.pending, text...)
	if err := w.emit(wholeCharacters(w.pending)); err != nil {
		return 0, err
	}
	return len(text), nil
}

// Flush passes on what Write has held back.
func (w *Writer) Flush() error { return w.emit(len(w.pending)) }

func (w *Writer) emit(n int) error {
	if n == 0 {
		return nil
	}
	w.escaped = appendEscaped(w.escaped[:0], w.pending[:n], true)
	w.pending = append(w.pending[:0], w.pending[n:]...)
	_, err := w.out.Write(w.escaped)
	return err
}

// wholeCharacters returns the length of text without a last character that more bytes could complete.
func wholeCharacters(text []byte) int {
	for start := max(len(text)-utf8.UTFMax+1, 0); start < len(text); start++ {
		if !utf8.FullRune(text[start:]) {
			return start
		}
	}
	return len(text)
}
