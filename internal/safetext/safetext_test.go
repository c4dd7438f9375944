package safetext

import (
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEscapes(t *testing.T) {
	for _, c := range []struct{ text, line, block string }{
		{"Olá, 世界 🎮 C:\\games", "Olá, 世界 🎮 C:\\games", "Olá, 世界 🎮 C:\\games"},
		{"a\n\tb", `a\n\tb`, "a\n\tb"},
		{"\x1b[2J\r\a", `\x1b[2J\r\a`, `\x1b[2J\r\a`},
		{"\u009b\u202e\u2028", `\u009b\u202e\u2028`, `\u009b\u202e\u2028`},
		{"\xff\xc3", `\xff\xc3`, `\xff\xc3`},
	} {
		assert.Equal(t, c.line, Line(c.text))
		assert.Equal(t, c.block, Block(c.text))
	}
}

// The hashes are the first 20 digits that sha256sum prints.
func TestFileNamesNeverChange(t *testing.T) {
	for text, want := range map[string]string{
		"comet-2_b":     "comet-2_b",
		"Comet":         "comet~b8cdd253c1ad5a0ff74d",
		"../../etc/a b": "etc-a-b~fd5ebc37d6d6c20bac7f",
		"nul":           "nul~99e6242759016035192f",
		"-rf":           "rf~686c39acd6327bbd2c7c",
		"彗星":            "game~866fcfdcd329c62feb8f",
		"":              "game~e3b0c44298fc1c149afb",
	} {
		assert.Equal(t, want, FileName(text))
	}
}

func FuzzText(f *testing.F) {
	f.Add("é世🎮\x1b\xf0\x9f\n\u202e\xe4", uint8(0))
	f.Add(strings.Repeat("../", 100), uint8(2))
	f.Fuzz(func(t *testing.T, text string, chunk uint8) {
		line := Line(text)
		assert.True(t, utf8.ValidString(line))
		assert.False(t, strings.ContainsFunc(line, acts))

		name := FileName(text)
		assert.True(t, filepath.IsLocal(name))
		assert.Regexp(t, `^[a-z0-9][a-z0-9_~-]{0,68}$`, name)

		var streamed strings.Builder
		w := NewWriter(&streamed)
		for rest := []byte(text); len(rest) > 0; {
			n, err := w.Write(rest[:min(len(rest), int(chunk)+1)])
			require.NoError(t, err)
			rest = rest[n:]
		}
		require.NoError(t, w.Flush())
		assert.Equal(t, Block(text), streamed.String())
	})
}
