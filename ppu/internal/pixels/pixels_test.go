package pixels

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/prometeu-emu/prometeu/bus"
)

func TestBothByteOrdersStoreTheLowByteFirst(t *testing.T) {
	colors, stored := []bus.Color{0x1234, 0xabcd}, []byte{0x34, 0x12, 0xcd, 0xab}
	assert.Equal(t, stored, Bytes(colors))
	assert.Equal(t, stored, spell(colors))
}
