package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/prometeu-emu/prometeu/core/capture"
	"github.com/prometeu-emu/prometeu/core/movie"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

type verifyCommand struct {
	Movies     []string `arg:"" name:"movie" help:"The movies, which are checked in parallel."`
	Cart       string   `placeholder:"CART" help:"Run the movies' input on this build, or supply the cartridge that they left out."`
	Only       []string `placeholder:"video,audio,cycles,card,log" help:"Compare only these. Leave cycles out to test an optimisation."`
	Screenshot string   `placeholder:"F.png" help:"Write the picture of the first frame that differs. Several movies get F-1.png, F-2.png and so on."`
	engineFlags
	jsonFlag
}

// outcome is what became of one movie.
type outcome struct {
	Movie  string `json:"movie"`
	OK     bool   `json:"ok"`
	Frames int64  `json:"frames"`
	Note   string `json:"note,omitempty"`
	// Error is set for a movie that could not be checked, and Desync for one that failed.
	Error  string      `json:"error,omitempty"`
	Desync *desyncInfo `json:"desync,omitempty"`

	err error
}

type desyncInfo struct {
	Frame      int64    `json:"frame"`
	Part       int      `json:"part"`
	Differs    []string `json:"differs"`
	Message    string   `json:"message"`
	Screenshot string   `json:"screenshot,omitempty"`
}

type verifyReport struct {
	OK     bool      `json:"ok"`
	Movies []outcome `json:"movies"`
}

func (c *verifyCommand) Run(t *terminal) error {
	options, err := c.prepare(t)
	if err != nil {
		return err
	}
	ctx, report := interruptible(), verifyReport{Movies: make([]outcome, len(c.Movies))}
	meter := newProgress(len(c.Movies))
	stop := t.showProgress(meter.String)

	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, path := range c.Movies {
		workers.Go(func() error {
			o := &report.Movies[i]
			o.Movie = path
			o.conclude(guarded(func() error { return c.verify(ctx, t, o, options, c.screenshotPath(i), &meter.shares[i]) }))
			meter.shares[i].Store(wholeShare)
			return nil
		})
	}
	_ = workers.Wait() // each outcome has its own error
	stop()

	err = report.verdict()
	report.OK = err == nil
	return errors.Join(err, c.print(t, report))
}

func (c *verifyCommand) prepare(t *terminal) (options movie.PlayOptions, err error) {
	var l loaded
	if c.Cart != "" {
		if l, err = t.load(c.Cart); err != nil {
			return options, err
		}
	}
	options = c.playOptions(l.cart)
	if c.Only != nil {
		if options.Only, err = movie.ParseChannels(strings.Join(c.Only, ",")); err != nil {
			return options, fmt.Errorf("--only: %w", err)
		}
	}
	for i := range c.Movies {
		if err := checkOutputs(append(l.files, c.Movies...), output{flag: "--screenshot", path: c.screenshotPath(i)}); err != nil {
			return options, err
		}
	}
	return options, nil
}

func (c *verifyCommand) screenshotPath(i int) string {
	if c.Screenshot == "" || len(c.Movies) == 1 {
		return c.Screenshot
	}
	extension := filepath.Ext(c.Screenshot)
	return fmt.Sprintf("%s-%d%s", strings.TrimSuffix(c.Screenshot, extension), i+1, extension)
}

func (c *verifyCommand) verify(ctx context.Context, t *terminal, o *outcome, options movie.PlayOptions, screenshot string, share *atomic.Int64) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	m, err := openMovie(o.Movie)
	if err != nil {
		return err
	}
	defer m.Close()
	if o.Frames = m.Info.Frames; m.Info.Interrupted {
		o.Note = movie.InterruptedNote
	}
	desync, err := m.Verify(ctx, options, func(frames int64) { share.Store(frames * wholeShare / max(o.Frames, 1)) })
	if desync == nil {
		return err
	}
	o.Desync = &desyncInfo{desync.Frame, desync.Part + 1, desync.Channels.Names(), desync.Error(), screenshot}
	return t.save(screenshot, func(w io.Writer) error { return capture.WritePNG(w, desync.Picture) })
}

func (o *outcome) conclude(err error) {
	if errors.Is(err, context.Canceled) {
		err = inFile(o.Movie, errInterrupted)
	}
	if o.err, o.OK = err, err == nil && o.Desync == nil; err != nil {
		o.Error = err.Error()
	}
}

func (r verifyReport) verdict() error {
	var errs []error
	desynced := 0
	for _, o := range r.Movies {
		errs = append(errs, o.err)
		if o.Desync != nil {
			desynced++
		}
	}
	if desynced > 0 {
		errs = append(errs, checkFailed("%d of %s desynced", desynced, plural(len(r.Movies), "movie")))
	}
	return errors.Join(errs...)
}

func (r verifyReport) WriteText(w io.Writer) error {
	var text strings.Builder
	for _, o := range r.Movies {
		switch name := safetext.Line(o.Movie); {
		case o.Desync != nil:
			fmt.Fprintf(&text, "FAIL   %s: %s\n", name, safetext.Block(o.Desync.Message))
		case o.OK:
			fmt.Fprintf(&text, "ok     %s: %s\n", name, plural(o.Frames, "frame"))
		default:
			fmt.Fprintf(&text, "error  %s\n", name)
		}
		if o.Note != "" {
			fmt.Fprintf(&text, "       note: %s\n", o.Note)
		}
		if o.Desync != nil && o.Desync.Screenshot != "" && o.err == nil {
			fmt.Fprintf(&text, "       picture: %s\n", safetext.Line(o.Desync.Screenshot))
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}
