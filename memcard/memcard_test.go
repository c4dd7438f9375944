package memcard

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
)

// oneString is a heap that holds a single string.
type oneString struct {
	bus.Memory
	text string
}

func (m *oneString) Bytes(bus.Value) []byte { return []byte(m.text) }

func (m *oneString) NewString(text []byte) bus.Value {
	m.text = string(text)
	return bus.Value{}
}

func serve(handler bus.Handler, text string) (status, cycles int64, result string) {
	memory := &oneString{text: text}
	call := bus.Call{Args: []bus.Value{{}}, Memory: memory}
	handler(&call)
	return call.Results[0].Int(), call.Cycles, memory.text
}

func TestReadsSeeStagedDataAndRestartsSeeCommitted(t *testing.T) {
	card := New([]byte("old"))
	status, cycles, _ := serve(card.writeAll, "seventeen bytes!!")
	assert.Equal(t, [2]int64{0, 2}, [2]int64{status, cycles})
	_, _, text := serve(card.readAll, "")
	assert.Equal(t, "seventeen bytes!!", text)
	assert.Equal(t, "old", string(card.Committed()))
	assert.False(t, card.TakeCommit())

	serve(card.commit, "")
	assert.Equal(t, "seventeen bytes!!", string(card.Committed()))
	assert.True(t, card.TakeCommit())
	assert.False(t, card.TakeCommit())
}

func TestCapacity(t *testing.T) {
	card := New(nil)
	status, _, _ := serve(card.writeAll, strings.Repeat("a", 32768))
	assert.EqualValues(t, 0, status)
	status, _, _ = serve(card.writeAll, strings.Repeat("b", 32769))
	assert.EqualValues(t, 1, status)
	_, _, text := serve(card.readAll, "")
	assert.Equal(t, strings.Repeat("a", 32768), text)
}

func TestStateKeepsBothCopiesAndIsNoCommit(t *testing.T) {
	card := New([]byte("old"))
	serve(card.writeAll, "new")
	var w wire.Writer
	card.Encode(&w)

	restored, r := New(nil), wire.NewReader(w.Data)
	restored.Decode(r)
	require.NoError(t, r.End())
	assert.Equal(t, card, restored)
	assert.False(t, restored.TakeCommit())
}

var sample = File{Title: "Comet", ID: "comet", Data: []byte("score=12")}

func TestEveryDamageToAFileIsNoticed(t *testing.T) {
	file := EncodeFile(sample)
	decoded, err := DecodeFile(file)
	require.NoError(t, err)
	assert.Equal(t, sample, decoded)

	for at := range file {
		_, err := DecodeFile(file[:at])
		require.Error(t, err, "cut at %d", at)
		file[at] ^= 0x40
		_, err = DecodeFile(file)
		require.Error(t, err, "byte %d changed", at)
		require.NotErrorIs(t, err, ErrNewer, "byte %d changed", at)
		file[at] ^= 0x40
	}
}

func TestNewerFileIsNotDamage(t *testing.T) {
	_, err := DecodeFile(seal(FormatVersion+1, []byte("anything")))
	require.ErrorIs(t, err, ErrNewer)
}

func FuzzDecodeFile(f *testing.F) {
	f.Add([]byte("\x02T\x02i\x04ab"))
	f.Add(EncodeFile(sample))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, file := range [][]byte{data, seal(FormatVersion, data)} {
			if card, err := DecodeFile(file); err == nil {
				again, err := DecodeFile(EncodeFile(card))
				require.NoError(t, err)
				require.Equal(t, card, again)
			}
		}
	})
}
