package fmt

import (
	"strconv"
	"unicode/utf8"

	"github.com/prometeu-emu/prometeu/toolchain/internal/gocompile/support/inspect"
)

// spec is a verb with its flags, width and precision.
type spec struct {
	verb             rune
	flags            flags
	width, precision int
}

// unset is the precision of a verb that has none.
const unset = -1

// maxWidth also bounds a precision.
const maxWidth = 1_000_000

type flags int

const (
	// These are in the order of flagCharacters.
	space flags = 1 << iota
	plus
	minus
	sharp
	zero

	hasWidth
	fieldNames // %+v
	goSyntax   // %#v
	noMethods  // inside a field that is not exported, or a complaint
	wrapping   // in Errorf, where %w is allowed
	nested     // inside another value
)

const flagCharacters = " +-#0"

func (s spec) has(f flags) bool { return s.flags&f != 0 }

func (s spec) with(f flags) spec {
	s.flags |= f
	return s
}

func (s spec) without(f flags) spec {
	s.flags &^= f
	return s
}

// expand fills in format. If wrapped is not nil, it collects the positions of the arguments of %w.
func expand(format string, args []any, wrapped *[]int) string {
	var out text
	copied, next, reordered := 0, 0, false
	for at := 0; at < len(format); at++ {
		if format[at] != '%' {
			continue
		}
		piece, ok := "", false
		if at+1 < len(format) && next < len(args) {
			piece, ok = shortcut(format[at+1], args[next])
		}
		out = out.add(format[copied:at])
		if ok {
			at, next = at+1, next+1
		} else {
			p := parser{rest: format[at+1:], args: args, next: next}
			piece = p.directive(wrapped)
			at, next, reordered = len(format)-len(p.rest)-1, p.next, reordered || p.reordered
		}
		out, copied = out.add(piece), at+1
	}
	if next < len(args) && !reordered {
		return out.String() + format[copied:] + extra(args[next:])
	}
	return out.String() + format[copied:]
}

// shortcut formats an int or a string under a bare verb.
func shortcut(verb byte, arg any) (piece string, ok bool) {
	switch v := arg.(type) {
	case int:
		if verb == 'd' || verb == 'v' {
			return strconv.Itoa(v), true
		}
	case string:
		return v, verb == 's' || verb == 'v'
	}
	return "", false
}

func extra(args []any) string {
	list, comma := "", ""
	for _, arg := range args {
		if list += comma; arg != nil {
			list += inspect.TypeName(arg) + "="
		}
		list, comma = list+plain(arg), ", "
	}
	return "%!(EXTRA " + list + ")"
}

// parser reads what follows one percent sign.
type parser struct {
	rest string
	args []any
	next int
	// indexed says that the last thing read was an index such as [2].
	indexed, reordered, badIndex bool
	complaints                   string
}

func (p *parser) directive(wrapped *[]int) string {
	s := p.readSpec()
	switch {
	case s.verb == unset:
		return p.complaints + "%!(NOVERB)"
	case s.verb == '%':
		return p.complaints + "%"
	case p.badIndex:
		return p.complaints + "%!" + string(s.verb) + "(BADINDEX)"
	case p.next >= len(p.args):
		return p.complaints + "%!" + string(s.verb) + "(MISSING)"
	case s.verb == 'w' && wrapped != nil:
		*wrapped = append(*wrapped, p.next)
		s.flags |= wrapping
	}
	if s.verb == 'v' || s.verb == 'w' {
		s = s.withValueFlags()
	}
	p.next++
	return p.complaints + s.argument(p.args[p.next-1])
}

// withValueFlags gives + and # the meanings that they have before v.
func (s spec) withValueFlags() spec {
	if s.has(plus) {
		s.flags ^= plus | fieldNames
	}
	if s.has(sharp) {
		s.flags ^= sharp | goSyntax
	}
	return s
}

func (p *parser) readSpec() (s spec) {
	s.flags = p.readFlags()
	p.readIndex()
	if width, ok := p.readWidth(); ok {
		s.width, s.flags = max(width, -width), s.flags|hasWidth
		if width < 0 {
			s.flags = s.flags&^zero | minus
		}
	}
	s.precision = p.readPrecision()
	if !p.indexed {
		p.readIndex()
	}
	s.verb = p.readVerb()
	return s
}

// peek returns 0 at the end.
func (p *parser) peek() byte {
	if p.rest == "" {
		return 0
	}
	return p.rest[0]
}

func (p *parser) readFlags() (f flags) {
	for ; ; p.rest = p.rest[1:] {
		switch c := p.peek(); {
		case c > '0':
			return f
		case c == '0':
			f |= zero
		case c == '-':
			f |= minus
		case c == '+':
			f |= plus
		case c == '#':
			f |= sharp
		case c == ' ':
			f |= space
		default:
			return f
		}
	}
}

func (p *parser) readWidth() (width int, ok bool) {
	if p.peek() == '*' {
		if width, ok = p.readStar(); !ok {
			p.complaints += "%!(BADWIDTH)"
		}
		return width, ok
	}
	width, ok, p.rest = cutNumber(p.rest)
	p.badIndex = p.badIndex || ok && p.indexed
	return width, ok
}

func (p *parser) readPrecision() (precision int) {
	if len(p.rest) < 2 || p.rest[0] != '.' {
		return unset
	}
	p.rest, p.badIndex = p.rest[1:], p.badIndex || p.indexed
	if p.readIndex(); p.peek() != '*' {
		precision, _, p.rest = cutNumber(p.rest)
		return precision
	}
	if precision, ok := p.readStar(); ok && precision >= 0 {
		return precision
	}
	p.complaints += "%!(BADPREC)"
	return unset
}

// readStar takes a width or precision from the arguments.
func (p *parser) readStar() (n int, ok bool) {
	p.rest, p.indexed = p.rest[1:], false
	if p.next >= len(p.args) {
		return 0, false
	}
	arg := p.args[p.next]
	p.next++
	switch inspect.KindOf(arg) {
	case inspect.KindInt:
		n = int(inspect.Int(arg))
		return n, -maxWidth <= n && n <= maxWidth
	case inspect.KindUint, inspect.KindByte:
		return int(inspect.Uint(arg)), inspect.Uint(arg) <= maxWidth
	}
	return 0, false
}

func (p *parser) readIndex() {
	if p.indexed = false; p.peek() == '[' {
		p.readBrackets()
	}
}

func (p *parser) readBrackets() {
	p.reordered = true
	end := 1
	for end < len(p.rest) && p.rest[end] != ']' {
		end++
	}
	if end == len(p.rest) || len(p.rest) < len("[1]") {
		p.rest, p.badIndex = p.rest[1:], true
		return
	}
	position, ok, junk := cutNumber(p.rest[1:end])
	p.rest, p.indexed = p.rest[end+1:], ok && junk == ""
	if p.indexed && 1 <= position && position <= len(p.args) {
		p.next = position - 1
	} else {
		p.badIndex = true
	}
}

func (p *parser) readVerb() rune {
	if p.rest == "" {
		return unset
	}
	verb, size := rune(p.rest[0]), 1
	if verb >= utf8.RuneSelf {
		verb, size = utf8.DecodeRuneInString(p.rest)
	}
	p.rest = p.rest[size:]
	return verb
}

// cutNumber reads decimal digits. A number that is far too great swallows all of s.
func cutNumber(s string) (n int, ok bool, rest string) {
	for ; s != "" && s[0]-'0' <= 9; s = s[1:] {
		if n > maxWidth {
			return 0, false, ""
		}
		n, ok = 10*n+int(s[0]-'0'), true
	}
	return n, ok, s
}
