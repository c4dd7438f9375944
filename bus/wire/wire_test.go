package wire

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPrimitivesHaveFixedBytes(t *testing.T) {
	var w Writer
	w.Int(-1)
	w.Int(300)
	w.Bool(true)
	w.Word(0x0102)
	w.String("hi")
	require.Equal(t, []byte{1, 0xD8, 4, 1, 2, 1, 0, 0, 0, 0, 0, 0, 4, 'h', 'i'}, w.Data)

	r := NewReader(w.Data)
	assert.Equal(t, -1, r.Int("a", -1, 0))
	assert.Equal(t, 300, r.Int("b", 0, 300))
	assert.True(t, r.Bool("c"))
	assert.Equal(t, uint64(0x0102), r.Word("d"))
	assert.Equal(t, "hi", r.String("e", 2))
	assert.NoError(t, r.End())
}

func TestTheFirstFailureNamesItsFieldAndSticks(t *testing.T) {
	for want, read := range map[string]func(*Reader){
		"at byte 0: size is 5, outside 0 to 4":                       func(r *Reader) { r.Int("size", 0, 4) },
		"at byte 1: list is 5, but the data ends after 1 more bytes": func(r *Reader) { r.Count("list", math.MaxInt) },
		"at byte 0: the data ends inside word":                       func(r *Reader) { r.Word("word") },
		"at byte 1: flag is 10, outside 0 to 1":                      func(r *Reader) { r.Bool("flag") },
		"at byte 0: 2 stray bytes follow the end":                    func(r *Reader) { _ = r.End() },
	} {
		r := NewReader([]byte{10, 0})
		read(r)
		assert.Equal(t, 7, r.Int("later", 7, 9))
		assert.EqualError(t, r.Err(), want)
	}
}
