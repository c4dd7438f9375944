package suggest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestClosest(t *testing.T) {
	known := []string{"title", "tile", "id", "capabilities", "PUSH_I32"}
	for typed, want := range map[string]string{
		"titel":       "title",
		"tiles":       "tile",
		"Title":       "title",
		"di":          "id",
		"capabilites": "capabilities",
		"cap":         "capabilities",
		"tile_size":   "tile",
		"pushi32":     "PUSH_I32",
		"author":      "",
		"xy":          "",
		"":            "",
	} {
		got, ok := Closest(typed, known)
		assert.Equal(t, want, got, typed)
		assert.Equal(t, want != "", ok, typed)
	}
}

func TestHint(t *testing.T) {
	assert.Equal(t, `; did you mean "slot"?`, Hint("solt", []string{"slot"}))
	assert.Empty(t, Hint("volume", []string{"slot"}))
}
