package safefile

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReadFileTakesOnlyOrdinaryFilesWithinTheLimit(t *testing.T) {
	path := oldFile(t)
	require.NoError(t, os.Truncate(path, 1<<20))
	data, err := ReadFile(path, 1<<20)
	require.NoError(t, err)
	assert.Len(t, data, 1<<20)

	require.NoError(t, os.Truncate(path, 1<<20+1))
	for path, want := range map[string]string{path: "limit of 1 MiB", filepath.Dir(path): "a folder", os.DevNull: "a device"} {
		_, err = ReadFile(path, 1<<20)
		assert.ErrorContains(t, err, path)
		assert.ErrorContains(t, Cause(err), want)
	}
	_, err = ReadFile(path+"-absent", 1<<20)
	assert.ErrorIs(t, err, fs.ErrNotExist)
}
