package settings

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/pelletier/go-toml/v2"
)

// Folders are the user's own. None need exist yet.
type Folders struct {
	// Config holds what the player edits, and Data what the program writes.
	Config, Data string
}

// UserFolders follows the platform's custom.
func UserFolders() (Folders, error) {
	config, err := os.UserConfigDir()
	if err != nil {
		return Folders{}, fmt.Errorf("cannot find a folder for settings and saves: %w", err)
	}
	data := config
	if runtime.GOOS != "darwin" && runtime.GOOS != "windows" {
		if data = os.Getenv("XDG_DATA_HOME"); !filepath.IsAbs(data) {
			home, _ := os.UserHomeDir()
			data = filepath.Join(cmp.Or(home, config), ".local", "share")
		}
	}
	return Folders{filepath.Join(config, "prometeu"), filepath.Join(data, "prometeu")}, nil
}

// Settings returns the path of the settings file.
func (f Folders) Settings() string { return filepath.Join(f.Config, "settings.toml") }

// Mappings returns the path of the user's gamepad mappings.
func (f Folders) Mappings() string { return filepath.Join(f.Config, "gamecontrollerdb.txt") }

// Cards returns the folder of memory cards.
func (f Folders) Cards() string { return filepath.Join(f.Data, "cards") }

// States returns the folder of state slots.
func (f Folders) States() string { return filepath.Join(f.Data, "states") }

// Captures returns the folder of screenshots, GIFs and movies.
func (f Folders) Captures() string { return filepath.Join(f.Data, "captures") }

func (f Folders) recent() string { return filepath.Join(f.Data, "recent.toml") }

// Recent is a cartridge that was played.
type Recent struct {
	Path  string `toml:"path"`
	Title string `toml:"title"`
}

const maxRecent = 12

type recentFile struct {
	Version int      `toml:"version"`
	Recent  []Recent `toml:"recent"`
}

// Recent lists cartridges, the last played first. A damaged list is an empty one: nothing of worth is lost.
func (f Folders) Recent() []Recent {
	var file recentFile
	data, err := ReadSmall(f.recent())
	if err != nil || len(data) > maxSettings || toml.Unmarshal(data, &file) != nil || file.Version != version {
		return nil
	}
	return file.Recent[:min(len(file.Recent), maxRecent)]
}

// Remember puts a cartridge first in the list.
func (f Folders) Remember(played Recent) error {
	others := slices.DeleteFunc(f.Recent(), func(r Recent) bool { return r.Path == played.Path })
	data, err := toml.Marshal(recentFile{version, append([]Recent{played}, others[:min(len(others), maxRecent-1)]...)})
	if err != nil {
		return err
	}
	return WriteFile(f.recent(), data)
}
