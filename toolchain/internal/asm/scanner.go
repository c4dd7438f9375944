package asm

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// source is one file's text.
type source struct {
	name  string // inside the project
	shown string // in errors
	text  string
}

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	endOfLine
	word
	numeral
	quoted   // a string or a character, with its quotes
	unclosed // the same, with no closing quote
	symbol   // anything else
)

type token struct {
	kind         tokenKind
	text         string
	file         *source
	offset, line int
	order        int // of its statement among all files
}

// scanner stands on one token. A copy is a bookmark from which to read on later.
type scanner struct {
	token
}

func newScanner(file *source) *scanner {
	s := &scanner{token{kind: symbol, file: file, line: 1}}
	s.next()
	return s
}

// next moves on, and returns the token that it leaves.
func (s *scanner) next() token {
	left := s.token
	s.line += strings.Count(s.text, "\n")
	rest := strings.TrimLeftFunc(s.file.text[s.offset+len(s.text):], isBlank)
	if strings.HasPrefix(rest, ";") {
		rest = rest[lineLength(rest):]
	}
	kind, length := classify(rest)
	s.kind, s.text, s.offset = kind, rest[:length], len(s.file.text)-len(rest)
	return left
}

func classify(text string) (tokenKind, int) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case text == "":
		return endOfFile, 0
	case first == '\n':
		return endOfLine, 1
	case isDigit(text[0]), first == '.' && len(text) > 1 && isDigit(text[1]):
		return numeral, numeralLength(text)
	case isWordRune(first):
		return word, len(text) - len(strings.TrimLeftFunc(text, isWordRune))
	case first == '"', first == '\'', first == '`':
		return scanQuoted(text)
	case strings.HasPrefix(text, "<<"), strings.HasPrefix(text, ">>"), strings.HasPrefix(text, "&^"),
		strings.HasPrefix(text, "//"):
		return symbol, 2
	}
	return symbol, size
}

// isBlank takes in what pasting leaves behind: no-break and zero-width spaces, and byte-order marks.
func isBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordRune(r rune) bool {
	return r == '_' || r == '.' || r == '$' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}

func lineLength(text string) int {
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

func numeralLength(text string) int {
	exponents := "eE"
	if strings.HasPrefix(text, "0x") || strings.HasPrefix(text, "0X") {
		exponents = "pP"
	}
	for i, r := range text {
		signsExponent := (r == '+' || r == '-') && strings.IndexByte(exponents, text[i-1]) >= 0
		if !isWordRune(r) && !signsExponent {
			return i
		}
	}
	return len(text)
}

func scanQuoted(text string) (tokenKind, int) {
	raw := text[0] == '`'
	for i := 1; i < len(text) && (raw || text[i] != '\n'); i++ {
		if text[i] == text[0] {
			return quoted, i + 1
		}
		if !raw && text[i] == '\\' && !strings.HasPrefix(text[i+1:], "\n") {
			i++
		}
	}
	return unclosed, lineLength(text)
}

func (s *scanner) atEnd() bool { return s.kind == endOfLine || s.kind == endOfFile }

func (s *scanner) skipLine() {
	for !s.atEnd() {
		s.next()
	}
	s.next()
}

func (s *scanner) followedBy(c byte) bool {
	ahead := *s
	ahead.next()
	return ahead.kind == symbol && ahead.text[0] == c
}

// accept moves past a symbol or a keyword if it is there.
func (s *scanner) accept(text string) bool {
	found := strings.EqualFold(s.text, text)
	if found {
		s.next()
	}
	return found
}

func (s *scanner) expect(text string) {
	if !s.accept(text) {
		s.unexpected(strconv.Quote(text))
	}
}

func (s *scanner) expectEnd() {
	if !s.atEnd() {
		s.unexpected("the end of the line")
	}
}

// name reads a word, or any text in quotes.
func (s *scanner) name(wanted string) (string, token) {
	at, name := s.token, s.text
	if s.kind == quoted && s.text[0] != '\'' {
		name = s.unquote()
	} else if s.kind != word {
		s.unexpected(wanted)
	}
	if len(name) > isa.MaxNameBytes {
		at.failf("this name is longer than %d bytes", isa.MaxNameBytes)
	}
	s.next()
	return name, at
}

func (t token) unquote() string {
	if !utf8.ValidString(t.text) {
		t.failf(`this text is not UTF-8; save the file as UTF-8, or write the byte as in "\xE9"`)
	}
	text, err := strconv.Unquote(t.text)
	if err != nil {
		t.failf(`bad escape in %s; escapes are Go's, and a backslash is written \\`, t)
	}
	return text
}

// String spells the token for a message, short and free of control characters.
func (t token) String() string {
	if t.kind == endOfLine || t.kind == endOfFile {
		return "the end of the line"
	}
	if t.kind == quoted && strconv.CanBackquote(t.text) {
		return fmt.Sprintf("%.60s", t.text)
	}
	return fmt.Sprintf("%.60q", t.text)
}

func (t token) unexpected(wanted string) {
	switch {
	case t.kind == unclosed:
		t.failf("this string has no closing %c", t.text[0])
	case !utf8.ValidString(t.text):
		t.failf("%s is not UTF-8; save the file as UTF-8", t)
	case t.text == "//" || t.text == "#":
		t.failf("expected %s, found %s; a comment starts with ;", wanted, t)
	case t.kind == symbol && strings.Contains("“”„‘’", t.text):
		t.failf(`expected %s, found %s; use straight quotes (")`, wanted, t)
	}
	t.failf("expected %s, found %s", wanted, t)
}
