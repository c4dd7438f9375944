package frontend

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/prometeu-emu/prometeu/core/capture"
	"github.com/prometeu-emu/prometeu/core/movie"
	"github.com/prometeu-emu/prometeu/internal/safefile"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

// capturePath makes the folder and names a new file in it. Any failure shows when the file is written.
func (p *player) capturePath(suffix string) string {
	_ = os.MkdirAll(p.folders.Captures(), 0o777)
	moment := strings.Replace(time.Now().Format("20060102-150405.000"), ".", "-", 1)
	return filepath.Join(p.folders.Captures(), safetext.FileName(p.game.console().Cartridge().ID())+"-"+moment+suffix)
}

// saved says how writing a file went.
func (p *player) saved(what, path string, err error) {
	if err != nil {
		p.warn(fmt.Sprintf("%s not saved: %v", what, err))
		return
	}
	p.report(what + " saved to " + safetext.Line(path))
	p.confirm(what, what+" saved in "+shorten(filepath.Dir(path)))
}

// shorten spells the home folder as a shell does.
func shorten(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, home+"/") {
		return "~" + path[len(home):]
	}
	return path
}

func (p *player) capture(what, suffix string, encode func(io.Writer) error) {
	path := p.capturePath(suffix)
	p.chores.write(func() func() {
		err := safefile.Write(path, encode)
		return func() { p.saved(what, path, err) }
	})
}

func (p *player) saveScreenshot() {
	picture := p.game.picture
	p.capture("Screenshot", ".png", func(w io.Writer) error { return capture.WritePNG(w, &picture) })
}

func (p *player) saveGIF() {
	take := p.game.clip.Take()
	if len(take) == 0 {
		p.confirm("GIF", "There is nothing to make a GIF of yet")
		return
	}
	p.confirm("GIF", "Making a GIF")
	p.capture("GIF", ".gif", take.WriteGIF)
}

func (p *player) toggleRecording() {
	g := p.game
	if g.recording() {
		p.saved("Movie", g.moviePath, g.session.StopRecording())
		return
	}
	g.moviePath = p.capturePath(".pmv")
	if err := g.session.Record(g.moviePath, movie.Options{}); err != nil {
		p.warn("cannot record: " + err.Error())
		return
	}
	p.confirm("Movie", "Recording")
}

// recordingFailed lets play go on, but not the run pass for a success.
func (p *player) recordingFailed(err error) {
	p.err = errors.Join(p.err, err)
	p.warn("the recording has stopped: " + err.Error())
}

// saveCrash writes a movie that ends in the trap.
func (p *player) saveCrash() {
	path := p.capturePath("-crash.pmv")
	if err := p.game.session.SaveHistory(path); err != nil {
		p.game.crashNote = "No movie of this crash could be saved: " + safetext.Line(err.Error())
		p.report(p.game.crashNote)
		return
	}
	p.game.crashNote = "Movie of this crash: " + safetext.Line(shorten(path))
	p.report("Movie of this crash: " + safetext.Line(path))
}
