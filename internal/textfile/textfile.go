// Package textfile turns text as editors save it into UTF-8 with plain newlines. Every file that people type
// goes through here, so that all of them accept the same forms.
package textfile

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Error reports a byte that is not text. Its message leaves the file's name and the line to the caller.
type Error struct {
	Line int
	Byte byte
}

// Error names the cause and the mend.
func (e *Error) Error() string {
	if e.Byte == 0 {
		return "this is not a text file: it holds a zero byte"
	}
	return fmt.Sprintf("byte 0x%02X is not UTF-8; save the file as UTF-8", e.Byte)
}

// Decode normalizes data, and fails with an *Error if the result is not text. A legacy code page is refused
// because nothing in the file says which one it is.
func Decode(data []byte) (string, error) {
	text := Normalize(data)
	if err := Check(text); err != nil {
		return "", err
	}
	return string(text), nil
}

// Normalize converts UTF-16 and UTF-32 to UTF-8, drops a byte-order mark and a DOS end-of-file mark, and turns
// CRLF and CR into LF. Bytes that are not UTF-8 stay, for parsers that can skip them in a comment.
func Normalize(data []byte) []byte {
	if wide := wideEncoding(data); wide != nil {
		if decoded, err := wide.NewDecoder().Bytes(data); err == nil {
			data = decoded
		}
	}
	data = bytes.TrimLeft(data, "\ufeff")
	data = bytes.TrimSuffix(data, []byte{0x1A})
	if bytes.IndexByte(data, '\r') < 0 {
		return data
	}
	// Text that was converted to CRLF twice has two CRs in each line end.
	for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
		data = bytes.ReplaceAll(data, []byte(end), []byte("\n"))
	}
	return data
}

// Check returns an *Error for the first byte of normalized text that is zero or not UTF-8.
func Check(text []byte) error {
	if utf8.Valid(text) && bytes.IndexByte(text, 0) < 0 {
		return nil
	}
	for at := 0; ; {
		r, size := utf8.DecodeRune(text[at:])
		if r == 0 || r == utf8.RuneError && size == 1 {
			return &Error{Line: 1 + bytes.Count(text[:at], []byte("\n")), Byte: text[at]}
		}
		at += size
	}
}

// wideEncoding recognises a byte-order mark or, without one, UTF-16 that starts with a Latin-1 character.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	unmarked := len(data) >= 2 && len(data)%2 == 0 && (data[0] == 0) != (data[1] == 0)
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), unmarked && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), unmarked:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}
