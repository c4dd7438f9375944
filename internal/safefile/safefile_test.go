package safefile

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func oldFile(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	return path
}

func assertAlone(t *testing.T, path, content string) {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, content, string(data))
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestOldFileStaysUntilCommit(t *testing.T) {
	path := oldFile(t)
	f, err := Create(path)
	require.NoError(t, err)
	_, err = f.Write([]byte("new"))
	require.NoError(t, err)
	_, err = f.WriteAt([]byte("f"), 0)
	require.NoError(t, err)

	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "old", string(data))

	require.NoError(t, f.Commit())
	f.Discard()
	assertAlone(t, path, "few")
}

func TestDiscardAndLeftovers(t *testing.T) {
	path := oldFile(t)
	f, err := Create(path)
	require.NoError(t, err)
	f.Discard()
	assertAlone(t, path, "old")

	f, err = Create(path)
	require.NoError(t, err)
	require.NoError(t, f.file.Close())
	RemoveLeftovers(path)
	assertAlone(t, path, "old")
}

func TestFailedWriteFailsCommit(t *testing.T) {
	path := oldFile(t)
	f, err := Create(path)
	require.NoError(t, err)
	_, err = f.WriteAt([]byte("new"), -1)
	require.Error(t, err)
	require.ErrorContains(t, f.Commit(), "cannot write "+path)
	assertAlone(t, path, "old")
}

func TestLongestName(t *testing.T) {
	path := filepath.Join(t.TempDir(), strings.Repeat("n", 255))
	require.NoError(t, WriteFile(path, []byte("new")))
	assertAlone(t, path, "new")
}

func TestErrorsNameThePath(t *testing.T) {
	dir := t.TempDir()
	require.EqualError(t, WriteFile(dir, nil), "cannot write "+dir+": it is a folder")
	missing := filepath.Join(dir, "missing", "file")
	require.ErrorContains(t, WriteFile(missing, nil), "cannot write "+missing+": its folder does not exist")
}

func TestLinksPermissionsAndDevices(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links, permissions and devices")
	}
	path, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.Symlink(path, link))
	require.NoError(t, WriteFile(link, []byte("new")))
	assertAlone(t, path, "new")
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())

	f, err := Create(os.DevNull)
	require.NoError(t, err)
	defer f.Discard()
	require.Empty(t, f.temporary, "a device must not be replaced")
	require.NoError(t, f.Commit())
}
