package script

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/core"
)

const example = `# wait, run right while jumping, then two pads and a touch
30 -
10 right+a
1 start | left @160,90
`

func TestExample(t *testing.T) {
	s, err := Parse("in.txt", []byte(example))
	require.NoError(t, err)
	running := core.Input{Pads: [4]core.Buttons{core.Right | core.A}}
	last := core.Input{Pads: [4]core.Buttons{core.Start, core.Left}, Touch: core.Touch{X: 160, Y: 90, Held: true}}
	for frame, want := range map[int64]core.Input{0: {}, 29: {}, 30: running, 39: running, 40: last, 41: {}} {
		assert.Equal(t, want, s.At(frame), "frame %d", frame)
	}
	assert.EqualValues(t, 41, s.Frames())
}

func TestOtherWaysToTypeAndSaveIt(t *testing.T) {
	want, err := Parse("in.txt", []byte(example))
	require.NoError(t, err)
	utf16 := []byte{0xff, 0xfe}
	for _, b := range []byte(example) {
		utf16 = append(utf16, b, 0)
	}
	for name, text := range map[string]string{
		"byte-order mark":   "\ufeff" + example,
		"UTF-16":            string(utf16),
		"CRLF":              strings.ReplaceAll(example, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(example, "\n", "\r"),
		"capitals":          strings.ToUpper(example),
		"no-break spaces":   strings.ReplaceAll(example, " ", "\u00a0"),
		"Latin-1 comment":   "# caf\xe9\n" + example,
		"loose":             "\n 30\n\n10\tright + a  # jump\n1 start|left|-| @ 160 , 90",
		"word processor":    strings.ReplaceAll(example, "-", "\u2013"),
		"two files, joined": strings.ReplaceAll(example, "10", "\ufeff10"),
	} {
		got, err := Parse("in.txt", []byte(text))
		require.NoError(t, err, name)
		assert.Equal(t, want, got, name)
	}
}

func TestMistakes(t *testing.T) {
	for line, want := range map[string]string{
		"5 rihgt":                `"rihgt" is not a button; did you mean "right"?`,
		"5 z":                    `"z" is not a button; they are up, down,`,
		"5 right a":              `join buttons with "+", as in "right+a"`,
		"5 a+":                   `a "+" needs a button on each side`,
		"right 5":                `a row starts with a count of frames`,
		"1.5 a":                  `a row starts with a count of frames`,
		"0 a":                    `the count is "0", and must be from 1`,
		"-3 a":                   `the count is "-3"`,
		"99999999999999999999 a": `must be from 1 to 1000000000000`,
		"1000000000000 a":        `the script is longer than`,
		"1 a|a|a|a|a":            `more than 4 pads`,
		"1 @5":                   `"@5" is not a touch`,
		"1 @5,5 a":               `write it last in the row`,
		"1 @320,0":               `off the screen`,
		"1 \x1b[2J":              `"\x1b[2J" is not a button`,
		"1 \xe9":                 `UTF-8`,
	} {
		_, err := Parse("in.txt", []byte("# first\n1 -\n"+line+"\n"))
		require.ErrorContains(t, err, "in.txt:3: ", line)
		assert.ErrorContains(t, err, want, line)
	}
}

func TestRowsAreWrittenAsPeopleTypeThem(t *testing.T) {
	for _, line := range []string{"30 -", "10 right+a", "1 start | left @160,90", "2 - | - | - | select", "3 - @0,0"} {
		row, err := ParseRow(line)
		require.NoError(t, err)
		assert.Equal(t, line+"\n", string(row.Append(nil)))
	}
}

func TestRowsAreBounded(t *testing.T) {
	s := Script{spans: make([]span, maxRows-1, maxRows)}
	require.NoError(t, s.addLine([]byte("1 a")))
	assert.ErrorContains(t, s.addLine([]byte("1 b")), "more than 4194304 rows")
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(example))
	f.Add([]byte("\xff\xfe1\x00 \x00a\x00"))
	f.Fuzz(func(t *testing.T, file []byte) {
		s, err := Parse("in.txt", file)
		if err != nil {
			require.NotContains(t, err.Error(), "\x1b")
			return
		}
		var text []byte
		var start int64
		for _, span := range s.spans {
			text, start = Row{span.end - start, span.input}.Append(text), span.end
		}
		again, err := Parse("again", text)
		require.NoError(t, err)
		require.Equal(t, s, again)
	})
}
