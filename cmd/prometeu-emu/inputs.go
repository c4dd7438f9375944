package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/prometeu-emu/prometeu/cartbus"
	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/core/cardfile"
	"github.com/prometeu-emu/prometeu/core/movie"
	"github.com/prometeu-emu/prometeu/core/script"
	"github.com/prometeu-emu/prometeu/internal/suggest"
)

const (
	// headSize is enough of a file to tell its kind.
	headSize      = 64
	maxStoredSize = core.MaxCartridgeSize + core.MaxSnapshotSize
	maxScriptSize = 256 << 20
)

// fileKind is what a file is by its content, whatever its name.
type fileKind string

const (
	unknownFile   fileKind = ""
	cartridgeFile fileKind = "cartridge"
	movieFile     fileKind = "movie"
	stateFile     fileKind = "state"
	cardFile      fileKind = "card"
)

func kindOf(head []byte) fileKind {
	switch {
	case bytes.HasPrefix(head, []byte(cartbus.Magic)):
		return cartridgeFile
	case movie.IsMovie(head):
		return movieFile
	case core.IsState(head):
		return stateFile
	case cardfile.IsCard(head):
		return cardFile
	}
	return unknownFile
}

// kindAt looks at the start of a file. It leaves a pipe alone, which can be read only once.
func kindAt(path string) fileKind {
	if isStream(path) {
		return unknownFile
	}
	file, err := os.Open(path)
	if err != nil {
		return unknownFile
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, headSize))
	return kindOf(head)
}

// readStored reads a cartridge, a state or a card. Of any other file it returns only the start.
func readStored(path string) ([]byte, error) {
	return readFile(path, maxStoredSize, func(head []byte) bool { return kindOf(head) != unknownFile && kindOf(head) != movieFile })
}

func readFile(path string, limit int64, wanted func(head []byte) bool) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, readError(path, err)
	}
	defer file.Close()
	var data bytes.Buffer
	_, err = data.ReadFrom(io.LimitReader(file, headSize))
	if err == nil && wanted(data.Bytes()) {
		_, err = data.ReadFrom(io.LimitReader(file, limit))
	}
	switch {
	case err != nil:
		return nil, readError(path, err)
	case int64(data.Len()) > limit:
		return nil, fmt.Errorf("%s is larger than the limit of %d MiB", path, limit>>20)
	}
	return data.Bytes(), nil
}

func readError(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot read %s: %w%s", path, cause(err), suggest.Hint(path, neighbours(path)))
	}
	return fmt.Errorf("cannot read %s: %w", path, cause(err))
}

// cause leaves out the operation and the path, which the caller words better.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// neighbours lists some of the files in the folder of path, spelt as path is.
func neighbours(path string) []string {
	const most = 2000
	prefix, _ := filepath.Split(path)
	folder, err := os.Open(filepath.Dir(path))
	if err != nil {
		return nil
	}
	defer folder.Close()
	names, _ := folder.Readdirnames(most)
	for i := range names {
		names[i] = prefix + names[i]
	}
	return names
}

// readScript returns an empty script for an empty path.
func readScript(path string) (*script.Script, error) {
	if path == "" {
		return new(script.Script), nil
	}
	text, err := readFile(path, maxScriptSize, func(head []byte) bool { return kindOf(head) == unknownFile })
	if err != nil {
		return nil, err
	}
	if kind := kindOf(text); kind != unknownFile {
		return nil, wrongKind(path, kind, "an input script")
	}
	return script.Parse(path, text)
}

// openMovie opens and checks a movie. The caller closes it.
func openMovie(path string) (*movie.Movie, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, readError(path, err)
	}
	if kind := kindAt(path); kind != movieFile && kind != unknownFile {
		return nil, wrongKind(path, kind, "a movie")
	}
	return movie.Open(path)
}

func wrongKind(path string, kind fileKind, wanted string) error {
	use := map[fileKind]string{
		cartridgeFile: `"run" plays it`, stateFile: `"run" resumes it`, movieFile: `"replay" plays it`, cardFile: "--memcard uses it",
	}
	return fmt.Errorf("%s is a %s, not %s; %s", path, kind, wanted, use[kind])
}
