package roms

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/core/script"
	"github.com/prometeu-emu/prometeu/sdk/music"
)

// thefts watches the voices from frame to frame, and counts the sounds that an effect has cut short.
type thefts struct {
	before             [core.Voices]core.Voice
	ofEffects, ofMusic int
}

func (s *thefts) watch(console *core.Console) {
	allWereBusy := true
	for _, was := range s.before {
		allWereBusy = allWereBusy && was.Playing
	}
	for n, was := range s.before {
		now := console.Voice(n)
		const fadedOut = 5 // such a note gives up its voice by itself
		if allWereBusy && was.Volume > fadedOut && now.Playing && now.Sound != was.Sound && now.Priority != music.Priority {
			if was.Priority == music.Priority {
				s.ofMusic++
			} else {
				s.ofEffects++
			}
		}
		s.before[n] = now
	}
}

func playStarwake(t *testing.T, card, rows string) played {
	input, err := script.Parse("rows", []byte(strings.ReplaceAll(rows, ";", "\n")))
	require.NoError(t, err)
	return play(t, "starwake", card, input.Frames(), func(c *core.Console) core.Input { return input.At(c.Frame()) })
}

func TestStarwakeDemoBeatsTheQueenWithAFullScreenAndMixer(t *testing.T) {
	t.Parallel()
	var stolen thefts
	input := demoInput(t, "starwake")
	demo := play(t, "starwake", "", input.Frames(), func(c *core.Console) core.Input {
		stolen.watch(c)
		return input.At(c.Frame())
	})
	assert.Regexp(t, `(?s)player 1 joins.*SCOUTS.*player 2 joins.*BELT.*MINEFIELD.*GUARD.*QUEEN.*the queen is beaten`, demo.log)
	assert.Contains(t, demo.log, "beaten\nrecord: "+demo.card+"\n")
	assert.Zero(t, demo.clipped)
	assert.Greater(t, stolen.ofEffects, 50)
	assert.Zero(t, stolen.ofMusic)

	crowded := 0
	for _, frame := range demo.frames {
		if frame.Sprites >= 300 {
			crowded++
		}
		assert.Zero(t, frame.Collections, "frame %d", frame.Frame)
	}
	assert.Greater(t, crowded, 600, "ten seconds have 300 sprites or more")
}

func TestStarwakeEndsAndKeepsOnlyTheBestScore(t *testing.T) {
	t.Parallel()
	const sitStillAndFire = "5 -; 1 start; 1800 a; 1 -; 1 start"
	first := playStarwake(t, "junk", sitStillAndFire)
	assert.Regexp(t, `game over\nrecord: `+first.card+`\nplayer 1 joins\n`, first.log)
	record, err := strconv.Atoi(first.card)
	require.NoError(t, err)
	assert.Greater(t, record, 500)
	assert.Equal(t, "999999", playStarwake(t, "999999", sitStillAndFire).card)
}

func TestStarwakeGivesEachPadItsOwnShip(t *testing.T) {
	t.Parallel()
	assert.Equal(t, "player 2 joins\nwave: SCOUTS\n", playStarwake(t, "", "5 -; 1 - | a; 5 -").log, "either may play alone")

	// Pausing saves the score.
	scoreAfter := func(pads string) string {
		return playStarwake(t, "", "5 -; 1 start; 5 -; 1 - | start; 500 "+pads+"; 1 start; 1 -").card
	}
	assert.NotContains(t, []string{scoreAfter("- | -"), scoreAfter("a | -")}, scoreAfter("- | a"))
}

func TestStarwakeStandsStillWhilePaused(t *testing.T) {
	t.Parallel()
	frames := playStarwake(t, "", "5 -; 1 start; 200 a; 1 start; 60 right+a; 1 start; 2 -").frames
	assert.Equal(t, frames[210].Video, frames[260].Video)
	assert.NotEqual(t, frames[268].Video, frames[269].Video)
}

func TestStarwakeSurvivesAnyInput(t *testing.T) {
	t.Parallel()
	assert.Contains(t, play(t, "starwake", "", 3000, mash()).log, "THE BELT")
}
