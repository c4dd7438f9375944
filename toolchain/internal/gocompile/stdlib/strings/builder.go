package strings

import (
	"slices"
	"unicode/utf8"
)

// Builder makes a string from pieces. The zero value is empty, and writing to it never fails.
type Builder struct{ buf []byte }

// String returns what has been written.
func (b *Builder) String() string { return string(b.buf) }

// Len counts the bytes written.
func (b *Builder) Len() int { return len(b.buf) }

// Cap returns the bytes that fit without allocating, those written included.
func (b *Builder) Cap() int { return cap(b.buf) }

// Reset empties the builder. It keeps the storage, which String has copied from.
func (b *Builder) Reset() { b.buf = b.buf[:0] }

// Grow makes room for n more bytes.
func (b *Builder) Grow(n int) {
	if n < 0 {
		panic("strings.Builder.Grow: negative count")
	}
	b.buf = slices.Grow(b.buf, n)
}

// Write adds p.
func (b *Builder) Write(p []byte) (int, error) {
	b.buf = append(b.buf, p...)
	return len(p), nil
}

// WriteString adds s.
func (b *Builder) WriteString(s string) (int, error) {
	b.buf = append(b.buf, s...)
	return len(s), nil
}

// WriteByte adds c.
func (b *Builder) WriteByte(c byte) error {
	b.buf = append(b.buf, c)
	return nil
}

// WriteRune adds the encoding of r.
func (b *Builder) WriteRune(r rune) (int, error) {
	before := len(b.buf)
	b.buf = utf8.AppendRune(b.buf, r)
	return len(b.buf) - before, nil
}
