// Package generate writes what a game's generator has made.
package generate

import (
	"log"
	"os"
	"path/filepath"
)

// Save writes files, by their paths in the folder of a game, or exits. It runs in a generator's own folder.
func Save(game string, files map[string][]byte) {
	for name, data := range files {
		path := filepath.Join("..", "..", game, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			log.Fatal(err)
		}
		if err := os.WriteFile(path, data, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}
