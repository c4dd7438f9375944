package textfile

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func wide(order binary.AppendByteOrder, text string) []byte {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	const want = "title = \"Côté 🎮\"\n\nid = 1\n"
	crlf := strings.ReplaceAll(want, "\n", "\r\n")
	var utf32 []byte
	for _, r := range "\ufeff" + want {
		utf32 = binary.LittleEndian.AppendUint32(utf32, uint32(r))
	}
	for name, data := range map[string][]byte{
		"plain":             []byte(want),
		"mark":              []byte("\ufeff" + want),
		"two marks":         []byte("\ufeff\ufeff" + want),
		"CRLF":              []byte(crlf),
		"CRLF twice":        []byte(strings.ReplaceAll(want, "\n", "\r\r\n")),
		"CR":                []byte(strings.ReplaceAll(want, "\n", "\r")),
		"DOS end":           []byte(crlf + "\x1a"),
		"UTF-16LE":          wide(binary.LittleEndian, "\ufeff"+crlf),
		"UTF-16BE":          wide(binary.BigEndian, "\ufeff"+crlf),
		"UTF-16LE, no mark": wide(binary.LittleEndian, want),
		"UTF-16BE, no mark": wide(binary.BigEndian, want),
		"UTF-32LE":          utf32,
	} {
		got, err := Decode(data)
		require.NoError(t, err, name)
		assert.Equal(t, want, got, name)
	}
}

func TestBytesThatAreNotTextNameTheirLine(t *testing.T) {
	for data, want := range map[string]Error{
		"a\r\nb\r\ncaf\xe9": {Line: 3, Byte: 0xE9},
		"\xef\xbbx":         {Line: 1, Byte: 0xEF},
		"ab\ncd\x00":        {Line: 2},
	} {
		_, err := Decode([]byte(data))
		assert.Equal(t, &want, err)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00"))
	f.Add([]byte("a\r\n\xe9"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := Decode(data); err == nil {
			assert.True(t, utf8.ValidString(text))
			assert.NotContains(t, text, "\r")
		}
	})
}
