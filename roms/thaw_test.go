package roms

import (
	"bytes"
	"io/fs"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestThawIsShortEnoughToReadFirst(t *testing.T) {
	sources, _ := fs.Glob(FS, "thaw/*.go")
	require.NotEmpty(t, sources)
	lines := 0
	for _, name := range append(sources, "thaw/cart.toml") {
		text, err := FS.ReadFile(name)
		require.NoError(t, err)
		lines += bytes.Count(text, []byte("\n"))
	}
	assert.Less(t, lines, 400)
}

// The demo plays the first level with the pad, and the second with the pointer.
func TestThawDemoClearsTwoLevelsAndKeepsTheBestScore(t *testing.T) {
	t.Parallel()
	demo := playDemo(t, "thaw", "")
	assert.Equal(t, "thawed level 1\nthawed level 2\n", demo.log)
	assert.Zero(t, demo.clipped)
	record, err := strconv.Atoi(demo.card)
	require.NoError(t, err)
	assert.Greater(t, record, 1000)
	assert.Equal(t, "999999", playDemo(t, "thaw", "999999").card)
}

func TestThawSurvivesAnyInput(t *testing.T) {
	t.Parallel()
	assert.NotEqual(t, "junk", play(t, "thaw", "junk", 4000, mash()).card, "even mashing scores")
}
