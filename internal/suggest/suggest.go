// Package suggest finds the name that someone meant to type.
package suggest

import (
	"fmt"
	"strings"
)

// longestWord bounds the quadratic comparison: nobody mistypes a longer name by hand.
const longestWord = 128

// Closest returns the known name that is most like typed, ignoring case, or false if none is near.
// Of equally near names it takes the first.
func Closest(typed string, known []string) (string, bool) {
	if typed == "" || len(typed) > longestWord {
		return "", false
	}
	word := []rune(strings.ToLower(typed))
	best, least := "", max(1, (len(word)+1)/3)+1
	for _, name := range known {
		if len(name) > longestWord {
			continue
		}
		if edits := distance(word, []rune(strings.ToLower(name))); edits < least {
			best, least = name, edits
		}
	}
	if best == "" {
		best = sharingStart(string(word), known)
	}
	return best, best != ""
}

// Hint returns `; did you mean "name"?` to end a message with, or nothing.
func Hint(typed string, known []string) string {
	if name, ok := Closest(typed, known); ok {
		return fmt.Sprintf("; did you mean %q?", name)
	}
	return ""
}

// sharingStart catches a name that was cut short or drawn out, as "tile_size" for "tile".
func sharingStart(word string, known []string) string {
	for _, name := range known {
		lower := strings.ToLower(name)
		if min(len(word), len(lower)) >= 3 && (strings.HasPrefix(lower, word) || strings.HasPrefix(word, lower)) {
			return name
		}
	}
	return ""
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			change := above[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
