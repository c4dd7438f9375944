package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/core/profile"
	"github.com/prometeu-emu/prometeu/core/script"
	"github.com/prometeu-emu/prometeu/roms"
)

type profileCommand struct {
	Subject   string `arg:"" name:"cart|movie" help:"A cartridge, which needs a limit unless it halts, or a movie."`
	Cart      string `placeholder:"CART" help:"Profile the movie's input on this build."`
	Pprof     string `placeholder:"F" help:"Write a profile for \"go tool pprof\"."`
	HTML      string `placeholder:"F" help:"Write a page with a timeline, flame graphs and pictures of the worst frames."`
	MaxCycles *count `placeholder:"N" help:"Fail if any frame costs more than N."`
	Headless  bool   `hidden:""`
	jsonFlag
	sessionFlags
}

func (*profileCommand) Help() string {
	return "The run is headless, and every instruction is counted. Ctrl-C ends it and reports the frames so far. " +
		"A bundled game that is given no input and no limit plays its demo."
}

// profileRun runs the subject, as runLive and runMovie do.
type profileRun func(context.Context, *headless) (*core.Console, error)

func (c *profileCommand) Run(t *terminal) error {
	if kindAt(c.Subject) == movieFile {
		return c.profileMovie(t)
	}
	if c.Cart != "" {
		return errors.New("--cart goes with a movie")
	}
	l, input, err := c.prepare(t, c.Subject, c.reports()...)
	if err != nil {
		return err
	}
	if demo := c.demo(); demo != nil {
		input, c.Limits.Frames = demo, new(count(demo.Frames()))
	}
	return c.profile(t, func(ctx context.Context, h *headless) (*core.Console, error) {
		return h.runLive(ctx, l, input.At, &c.sessionFlags)
	})
}

func (c *profileCommand) reports() []output {
	return []output{{flag: "--pprof", path: c.Pprof}, {flag: "--html", path: c.HTML}}
}

// demo returns the input of a bundled game that would otherwise sit on its title screen for ever.
func (c *profileCommand) demo() *script.Script {
	if c.Start != (startFlags{}) || c.Limits != (limitFlags{}) || exists(c.Subject) || !slices.Contains(roms.Names(), c.Subject) {
		return nil
	}
	text, err := roms.FS.ReadFile(c.Subject + "/demo.txt")
	if err != nil {
		return nil
	}
	demo, _ := script.Parse("demo.txt", text) // the tests of package roms parse it
	return demo
}

func (c *profileCommand) profileMovie(t *terminal) error {
	if err := c.Start.refuseForMovie(); err != nil {
		return err
	}
	if c.Movie != (recordFlags{}) {
		return errors.New("\"replay --headless --record\" records a movie again; \"profile\" does not")
	}
	p, err := t.openPlayback(c.Subject, c.Cart, &c.Machine)
	if err != nil {
		return err
	}
	defer p.Close()
	if err := checkOutputs(p.files, append(c.Capture.outputs(""), c.reports()...)...); err != nil {
		return err
	}
	return c.profile(t, func(ctx context.Context, h *headless) (*core.Console, error) { return h.runMovie(ctx, p) })
}

func (c *profileCommand) profile(t *terminal, run profileRun) error {
	ctx := interruptible()
	captures, err := t.openCaptures(&c.Capture)
	if err != nil {
		return err
	}
	defer captures.discard()
	captures.log, captures.profiling = io.Discard, true

	stop := t.showProgress(func() string {
		return fmt.Sprintf("profiling: %s so far; Ctrl-C stops and reports", plural(captures.frames.Load(), "frame"))
	})
	console, err := run(ctx, &headless{captures, c.Limits})
	stop()
	if console == nil {
		return err
	}
	p := captures.profiler
	report := p.Report()
	return errors.Join(c.print(t, report), t.save(c.Pprof, p.WritePprof), t.save(c.HTML, p.WriteHTML), c.gate(ctx, report), err)
}

func (c *profileCommand) gate(ctx context.Context, r *profile.Report) error {
	switch limit := orElse(c.MaxCycles, math.MaxInt64); {
	case r.Worst > limit:
		return checkFailed("frame %d costs %d cycles, which is over the limit of %d", r.WorstFrame, r.Worst, limit)
	case c.MaxCycles != nil && ctx.Err() != nil:
		return errInterrupted
	}
	return nil
}
