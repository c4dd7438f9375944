// Command afterglow generates the art and sound of the game in roms/afterglow.
package main

//go:generate go run .

import (
	"bytes"
	"image/png"
	"log"
	"os"
	"path/filepath"
)

func main() {
	for name, picture := range map[string]canvas{"title": title(), "court": court(), "stars": stars(), "pieces": pieces()} {
		var file bytes.Buffer
		if err := png.Encode(&file, picture); err != nil {
			log.Fatal(err)
		}
		write("art/"+name+".png", file.Bytes())
	}
	for name, sound := range sounds {
		write("sound/"+name+".wav", sound.wav())
	}
}

func write(name string, data []byte) {
	if err := os.WriteFile(filepath.Join("..", "..", "afterglow", name), data, 0o644); err != nil {
		log.Fatal(err)
	}
}
