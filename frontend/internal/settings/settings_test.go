package settings

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/prometeu-emu/prometeu/frontend/internal/input"
)

func TestChangesSurviveAndAddUp(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "settings.toml")
	require.NoError(t, Update(path, func(s *Settings) { s.Volume = 40 }))
	require.NoError(t, Update(path, func(s *Settings) { s.Keys.Bind(input.Reset, 'Z', ' ') }))

	want := Default()
	want.Volume, want.Keys[input.A], want.Keys[input.Reset] = 40, nil, []input.Key{'Z', ' '}
	got, problems := Load(path)
	assert.Empty(t, problems)
	assert.Equal(t, want, got)
}

func TestTheFileIsReadHoweverItWasSaved(t *testing.T) {
	const text = "[Audio]\r\nVolume = 20\r\n[keys.pad1]\r\na = 'Space'\r\n"
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, data := range []string{text, "\ufeff" + text, string(wide), "# caf\xe9\n" + text, "audio.volume\u00a0=20\nkeys={pad1={a=['space']}}"} {
		s, problems := parse("f", []byte(data))
		assert.Empty(t, problems)
		assert.Equal(t, 20, s.Volume)
		assert.Equal(t, []input.Key{' '}, s.Keys[input.A])
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"[audio]\nvolme = 3":                  `f:2: there is no setting audio.volme; did you mean "audio.volume"?`,
		"latency_ms = 30":                     `did you mean "audio.latency_ms"?`,
		"[audio]\n\nlatency_ms = 1":           "f:3: audio.latency_ms: write a whole number from 20 to 400",
		"[video]\nvsync = 'no'":               "f:2: video.vsync: write true or false",
		"[keys.pad1]\na = 'spcae'":            `f:2: keys.pad1.a: no key is called "spcae"; did you mean "space"?`,
		"[keys.pad1]\nb = 'c'\na = ['v','c']": `f:3: keys.pad1.a: "c" is already the key for keys.pad1.b`,
		"[keys.pad1]\na = 1":                  "f:2: keys.pad1.a: write a key's name in quotes",
		"version = '1'":                       "f:1: version: write 1, without quotes",
		"version = 2":                         "f:1: version: this release reads version 1",
		"\n[video":                            "f:2: ",
	} {
		_, problems := parse("f", []byte(text))
		require.Len(t, problems, 1, text)
		assert.ErrorContains(t, problems[0], want)
	}
}

func TestAFileWithAMistakeIsUsedButNotRewritten(t *testing.T) {
	const text = "[audio]\nvolume = 101\nlatency_ms = 80\n"
	path := filepath.Join(t.TempDir(), "settings.toml")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	s, _ := Load(path)
	assert.Equal(t, []int{100, 80}, []int{s.Volume, s.LatencyMS})

	assert.ErrorContains(t, Update(path, func(s *Settings) { s.Fit = true }), "audio.volume")
	after, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, text, string(after))
}

func TestRecentKeepsTheLastDozenOnce(t *testing.T) {
	folders := Folders{Data: t.TempDir()}
	for _, n := range []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0, 12} {
		require.NoError(t, folders.Remember(Recent{Path: fmt.Sprint(n), Title: "\"\x1b\n"}))
	}
	recent := folders.Recent()
	require.Len(t, recent, maxRecent)
	assert.Equal(t, []Recent{{"12", "\"\x1b\n"}, {"0", "\"\x1b\n"}}, recent[:2])
	assert.Equal(t, "2", recent[maxRecent-1].Path)
}

func TestFoldersFollowXDG(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("XDG is the custom on Linux")
	}
	t.Setenv("HOME", "/h")
	t.Setenv("XDG_CONFIG_HOME", "")
	for data, want := range map[string]string{"": "/h/.local/share/prometeu", "relative": "/h/.local/share/prometeu", "/d": "/d/prometeu"} {
		t.Setenv("XDG_DATA_HOME", data)
		folders, err := UserFolders()
		require.NoError(t, err)
		assert.Equal(t, Folders{"/h/.config/prometeu", want}, folders)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("version = 1\n[audio]\nvolume = 5\n[keys.pad2]\na = ['z', 'f1']\n[[x]]\n\"\" = {y = 1}"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, _ := parse("f", data)
		again, problems := parse("f", s.encode())
		assert.Empty(t, problems)
		assert.Equal(t, s, again)
	})
}
