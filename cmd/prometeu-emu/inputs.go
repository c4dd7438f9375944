package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/prometeu-emu/prometeu/cartbus"
	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/core/cardfile"
	"github.com/prometeu-emu/prometeu/core/movie"
	"github.com/prometeu-emu/prometeu/core/script"
	"github.com/prometeu-emu/prometeu/internal/safefile"
	"github.com/prometeu-emu/prometeu/internal/suggest"
	"github.com/prometeu-emu/prometeu/internal/textfile"
)

const (
	// headSize is enough of a file to tell its kind.
	headSize      = 64
	maxScriptSize = 128 << 20
	// pipePatience is how long a named pipe may stay without a writer.
	pipePatience = 2 * time.Second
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
	file, err := safefile.Open(path)
	if err != nil {
		return unknownFile
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, headSize))
	return kindOf(head)
}

// readStored reads a cartridge, a state or a card. Of any other file it returns only the start.
func readStored(path string) ([]byte, error) {
	return readFile(path, core.MaxStateSize, func(head []byte) bool { return kindOf(head) != unknownFile && kindOf(head) != movieFile })
}

// readFile reads on past the start only if that is wanted. It takes pipes too.
func readFile(path string, limit int64, wanted func(head []byte) bool) ([]byte, error) {
	file, err := openInput(path)
	if err != nil {
		return nil, readError(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, headSize))
	if err == nil && wanted(data) {
		data, err = safefile.ReadRest(file, data, limit)
	}
	if err != nil {
		return nil, readError(path, err)
	}
	return data, nil
}

// openInput gives up on a named pipe that nothing writes to, where the system would wait for ever.
func openInput(path string) (*os.File, error) {
	if !isStream(path) {
		return safefile.Open(path)
	}
	var file *os.File
	opened := make(chan error, 1)
	go func() {
		var err error
		file, err = os.Open(path)
		opened <- err
	}()
	select {
	case err := <-opened:
		return file, err
	case <-time.After(pipePatience):
		return nil, errors.New("it is a pipe that nothing writes to; start the writer first")
	}
}

func readError(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot read %s: %w%s", path, safefile.Cause(err), suggest.Hint(path, neighbours(path)))
	}
	return fmt.Errorf("cannot read %s: %w", path, safefile.Cause(err))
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
	text, err := readFile(path, maxScriptSize, startsAsText)
	if err != nil {
		return nil, err
	}
	if kind := kindOf(text); kind != unknownFile {
		return nil, wrongKind(path, kind, "an input script")
	}
	if !startsAsText(text) {
		return nil, inFile(path, &textfile.Error{})
	}
	return script.Parse(path, text)
}

func startsAsText(data []byte) bool {
	head := data[:min(len(data), headSize)]
	return kindOf(head) == unknownFile && bytes.IndexByte(textfile.Normalize(head), 0) < 0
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
