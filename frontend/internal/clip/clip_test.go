package clip

import (
	"bytes"
	"image/gif"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/core"
)

func TestTheGIFHoldsTheLastSecondsLessWhatWasRewound(t *testing.T) {
	c := New(1)
	show := func(color core.Color, ticks int) {
		for range ticks {
			c.Add(&core.Picture{color})
		}
	}
	show(0xffff, 45)
	show(0xf800, 24)
	show(0x001f, 24)
	show(0x07e0, 12)
	c.Drop(12)
	take := c.Take()
	show(0xffff, 60)

	var file bytes.Buffer
	require.NoError(t, take.WriteGIF(&file))
	decoded, err := gif.DecodeAll(&file)
	require.NoError(t, err)
	hundredths := map[[3]uint32]int{}
	for i, frame := range decoded.Image {
		r, g, b, _ := frame.At(0, 0).RGBA()
		hundredths[[3]uint32{r, g, b}] += decoded.Delay[i]
	}
	assert.Equal(t, map[[3]uint32]int{{0xffff, 0, 0}: 40, {0, 0, 0xffff}: 40}, hundredths)
}
