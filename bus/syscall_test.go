package bus

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRowsAreDistinctAndWellFormed(t *testing.T) {
	ids, names := map[uint32]bool{}, map[Identity]bool{}
	for _, row := range Syscalls() {
		assert.False(t, ids[row.ID] || names[row.Identity], "%s is listed twice", row)
		ids[row.ID], names[row.Identity] = true, true
		assert.LessOrEqual(t, len(row.Results), MaxResults, row.String())
		assert.Len(t, row.Capability.Names(), 1, row.String())
		assert.Positive(t, row.Cost, row.String())
	}
}

func TestTheFixedIDsResolve(t *testing.T) {
	for id, identity := range map[uint32]Identity{0x0101: v1("gfx", "present"), 0x0102: v1("gfx", "submit"), 0x0201: v1("audio", "play")} {
		row, found := Resolve(identity)
		assert.True(t, found)
		assert.Equal(t, id, row.ID)
	}
	_, found := Resolve(Identity{"gfx", "present", 2})
	assert.False(t, found)
}

func TestOnlySystemIsGrantedUnasked(t *testing.T) {
	assert.True(t, Capability(0).Grants(CapSystem))
	assert.True(t, (CapGfx | CapInput).Grants(CapInput))
	assert.False(t, CapGfx.Grants(CapAudio))
}
