package music

// A key is a number of semitones from C0, or one of these.
const (
	keyMiddleC = 48

	keyAsRecorded = 1000 + iota
	keyHold
	keyRest
	keyUnknown
)

// semitones gives those above C for the letters A to G.
const semitones = "\x09\x0b\x00\x02\x04\x05\x07"

func countSteps(notes string) (total int) {
	for at := skipSpace(notes, 0); at < len(notes); at = skipSpace(notes, at) {
		var steps int
		_, steps, at = readWord(notes, at)
		total += steps
	}
	return total
}

func isSpace(c byte) bool { return c <= ' ' || c == '|' }

func skipSpace(notes string, at int) int {
	for at < len(notes) && isSpace(notes[at]) {
		at++
	}
	return at
}

func readWord(notes string, start int) (key, steps, end int) {
	for end = start; end < len(notes) && !isSpace(notes[end]); {
		end++
	}
	word := notes[start:end]
	key, rest := readKey(word)
	if steps = readSteps(rest); key == keyUnknown || steps == 0 {
		panic(`music: "` + word + `" is no step; write a note such as C4, F#3 or Bb5:2, or x, - or .`)
	}
	return key, steps, end
}

func readKey(word string) (key int, rest string) {
	letter, rest := word[0], word[1:]
	switch {
	case letter == 'x':
		return keyAsRecorded, rest
	case letter == '-':
		return keyHold, rest
	case letter == '.':
		return keyRest, rest
	case letter < 'A' || letter > 'G' || rest == "":
		return keyUnknown, ""
	}
	key = int(semitones[letter-'A'])
	switch rest[0] {
	case '#':
		key, rest = key+1, rest[1:]
	case 'b':
		key, rest = key-1, rest[1:]
	}
	if rest == "" || rest[0] < '0' || rest[0] > '8' {
		return keyUnknown, ""
	}
	return key + 12*int(rest[0]-'0'), rest[1:]
}

// readSteps reads what follows the key, and returns 0 if that is miswritten.
func readSteps(rest string) (steps int) {
	if rest == "" {
		return 1
	}
	if rest[0] != ':' || len(rest) > len(":9999") {
		return 0
	}
	for i := 1; i < len(rest); i++ {
		if rest[i] < '0' || rest[i] > '9' {
			return 0
		}
		steps = 10*steps + int(rest[i]-'0')
	}
	return steps
}
