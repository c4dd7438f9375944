package script

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/internal/suggest"
)

// buttonNames are in the order of the buttons' bits.
var buttonNames = []string{"up", "down", "left", "right", "a", "b", "x", "y", "l", "r", "start", "select"}

// Row is one line of a script.
type Row struct {
	Frames int64
	Input  core.Input
}

// Append adds the row's text and a newline to dst.
func (r Row) Append(dst []byte) []byte {
	dst = append(strconv.AppendInt(dst, r.Frames, 10), ' ')
	pads := r.Input.Pads[:]
	for len(pads) > 1 && pads[len(pads)-1] == 0 {
		pads = pads[:len(pads)-1]
	}
	for n, pad := range pads {
		if n > 0 {
			dst = append(dst, " | "...)
		}
		dst = appendPad(dst, pad)
	}
	if touch := r.Input.Touch; touch.Held {
		dst = strconv.AppendInt(append(dst, " @"...), int64(touch.X), 10)
		dst = strconv.AppendInt(append(dst, ','), int64(touch.Y), 10)
	}
	return append(dst, '\n')
}

func appendPad(dst []byte, pad core.Buttons) []byte {
	start := len(dst)
	for bit, name := range buttonNames {
		if pad>>bit&1 != 0 {
			dst = append(append(dst, name...), '+')
		}
	}
	if len(dst) == start {
		return append(dst, '-')
	}
	return dst[:len(dst)-1]
}

// ParseRow reads one line that is neither blank nor has a comment.
func ParseRow(line string) (row Row, err error) {
	count, held := trim(line), ""
	if at := strings.IndexFunc(count, isBlank); at >= 0 {
		count, held = count[:at], count[at:]
	}
	if row.Frames, err = parseCount(count); err != nil {
		return Row{}, err
	}
	pads, touch, touched := strings.Cut(held, "@")
	if touched {
		if row.Input.Touch, err = parseTouch(touch); err != nil {
			return Row{}, err
		}
	}
	row.Input.Pads, err = parsePads(pads)
	return row, err
}

func parseCount(text string) (int64, error) {
	count, err := strconv.ParseInt(text, 10, 64)
	switch {
	case err != nil && !errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf(`a row starts with a count of frames and a space, as in "10 right+a", and not with %s`, quote(text))
	case count < 1 || count > maxFrames:
		return 0, fmt.Errorf("the count is %s, and must be from 1 to %d: it says for how many frames the row is held", quote(text), int64(maxFrames))
	}
	return count, nil
}

func parsePads(text string) (pads [4]core.Buttons, err error) {
	for n, more := 0, true; more && err == nil; n++ {
		if n == len(pads) {
			return pads, fmt.Errorf("the row has more than %d pads", len(pads))
		}
		var pad string
		pad, text, more = strings.Cut(text, "|")
		pads[n], err = parsePad(trim(pad))
	}
	return pads, err
}

func parsePad(text string) (core.Buttons, error) {
	// Word processors turn a lone hyphen into a dash.
	if text == "" || text == "-" || text == "\u2013" || text == "\u2014" {
		return 0, nil
	}
	var pad core.Buttons
	for name := range strings.SplitSeq(text, "+") {
		button := findButton(name)
		if button == 0 {
			return 0, unknownButton(trim(name))
		}
		pad |= button
	}
	return pad, nil
}

// findButton first tries the name as movies spell it, since verifying one parses a row for every frame.
func findButton(name string) core.Buttons {
	for bit, known := range buttonNames {
		if len(name) == len(known) && name[0] == known[0] && name == known {
			return 1 << bit
		}
	}
	if bit := slices.Index(buttonNames, strings.ToLower(trim(name))); bit >= 0 {
		return 1 << bit
	}
	return 0
}

func unknownButton(name string) error {
	words := strings.FieldsFunc(name, func(r rune) bool { return isBlank(r) || r == ',' || r == '&' })
	switch hint := suggest.Hint(name, buttonNames); {
	case name == "":
		return errors.New(`a "+" needs a button on each side`)
	case len(words) > 1 && findButton(words[0]) != 0 && findButton(words[1]) != 0:
		return fmt.Errorf(`%s is not a button; join buttons with "+", as in %s`, quote(name), quote(strings.Join(words, "+")))
	case hint != "" && len(name) > 1:
		return fmt.Errorf("%s is not a button%s", quote(name), hint)
	}
	return fmt.Errorf(`%s is not a button; they are %s, and "-" is none`, quote(name), strings.Join(buttonNames, ", "))
}

func parseTouch(text string) (core.Touch, error) {
	first, second, _ := strings.Cut(text, ",")
	x, errX := strconv.Atoi(trim(first))
	y, errY := strconv.Atoi(trim(second))
	switch {
	case errX != nil || errY != nil:
		return core.Touch{}, fmt.Errorf(`%s is not a touch; write it last in the row, as in "@160,90"`, quote("@"+text))
	case x < 0 || x >= core.ScreenWidth || y < 0 || y >= core.ScreenHeight:
		return core.Touch{}, fmt.Errorf("the touch at %d,%d is off the screen, which runs from 0,0 to %d,%d", x, y, core.ScreenWidth-1, core.ScreenHeight-1)
	}
	return core.Touch{X: x, Y: y, Held: true}, nil
}

// isBlank also takes the invisible characters that pasting and joining files leave behind.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func trim(text string) string {
	text = strings.TrimSpace(text)
	if text == "" || text[0] < utf8.RuneSelf && text[len(text)-1] < utf8.RuneSelf {
		return text
	}
	return strings.TrimFunc(text, isBlank)
}

func quote(text string) string {
	const longest = 40
	if len(text) > longest {
		return strconv.Quote(strings.ToValidUTF8(text[:longest], "")) + "..."
	}
	return strconv.Quote(text)
}
