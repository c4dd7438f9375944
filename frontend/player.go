package frontend

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/prometeu-emu/prometeu/frontend/internal/host"
	"github.com/prometeu-emu/prometeu/frontend/internal/input"
	"github.com/prometeu-emu/prometeu/frontend/internal/pace"
	"github.com/prometeu-emu/prometeu/frontend/internal/settings"
	"github.com/prometeu-emu/prometeu/frontend/internal/sound"
	"github.com/prometeu-emu/prometeu/frontend/internal/ui"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

// How long the loop sleeps at most. Gamepads send no events, so they have to be asked.
const (
	idleSleep = 250 * time.Millisecond
	menuSleep = pace.Tick
	padSleep  = 4 * time.Millisecond
)

// player is the window and all in it. Only the main goroutine touches it: the others post to chores.
type player struct {
	config   Config
	folders  settings.Folders
	settings settings.Settings

	window  host.Window
	speaker *sound.Speaker
	mapper  *input.Mapper
	pacer   pace.Pacer
	chores  chores

	now     time.Duration
	state   host.State
	hasPads bool
	mouse   host.Event // the last move

	game    *game
	hub     *hub
	project *project // under --watch
	loading *loading

	portraits  map[string]portrait
	lastPlayed string
	title      string

	screens     []ui.Screen     // the last is in front
	binding     func(input.Key) // takes the next key, if set
	toasts      ui.Toasts
	canvas      *ui.Canvas
	showOverlay bool
	muted       bool
	slot        int

	motion           motion
	samples          []int16
	changed, damaged bool // the scene must be made again; the window must be drawn again

	frames, ticks int64
	done          bool
	result        Result
	err           error
}

func run(ctx context.Context, config Config, sys system) (Result, error) {
	p, err := start(config, sys)
	if err != nil {
		return Result{}, err
	}
	defer context.AfterFunc(ctx, p.window.Wake)()
	for !p.done && ctx.Err() == nil {
		p.turn()
	}
	return p.finish()
}

// start reports a bad cartridge before a window opens, and a missing display before any file is written.
func start(config Config, sys system) (*player, error) {
	p := &player{config: config, folders: sys.folders, canvas: ui.NewCanvas(), portraits: map[string]portrait{}, slot: 1, changed: true}
	first := p.loadFirst()
	if first.err != nil && (!config.Watch || len(first.Files) == 0) {
		return nil, first.err
	}
	var problems []error
	p.settings, problems = settings.Load(p.folders.Settings())
	window, err := sys.openWindow(p.mode())
	if err != nil {
		return nil, err
	}
	p.window, p.chores.wake = window, window.Wake
	p.mapper = input.NewMapper(&p.settings.Keys)
	p.speaker = sound.NewSpeaker(sys.openSound, p.latency(), p.warnOfSilence)
	p.applySettings()
	p.warnOfAll(problems)
	p.loadMappings()
	p.begin(first)
	return p, nil
}

// turn is one round of the main loop: sleep, input, ticks, picture.
func (p *player) turn() {
	events := p.window.Wait(p.sleep())
	p.now, p.state = p.window.Now(), p.window.State()
	p.takeInput(events)
	if p.chores.collect() {
		p.changed = true
	}
	p.speaker.Tend(p.now)
	p.play()
	p.show()
	p.done = p.done || p.state.Closing
}

func (p *player) sleep() time.Duration {
	switch {
	case p.state.Minimised:
		return idleSleep
	case p.changed:
		return 0
	case p.motion != still && p.hasPads:
		return min(p.pacer.Sleep(p.window.Now()), padSleep)
	case p.motion != still:
		return p.pacer.Sleep(p.window.Now())
	case p.hasPads || p.mapper.Repeating():
		return menuSleep
	}
	return idleSleep
}

func (p *player) finish() (Result, error) {
	p.stopHub()
	p.stopWatching()
	p.stopLoading()
	if p.game != nil {
		p.result.Console = p.game.console()
	}
	p.closeGame()
	p.speaker.Close()
	p.chores.finish()
	p.window.Close()
	return p.result, p.err
}

// fail ends the run.
func (p *player) fail(err error) { p.err, p.done = errors.Join(p.err, err), true }

// fromHub reports whether the player is likely to have no terminal in view.
func (p *player) fromHub() bool { return p.config.Cart == "" && p.config.Movie == nil }

func (p *player) report(message string) {
	if p.config.Report != nil {
		p.config.Report(safetext.Block(message))
	}
}

// confirm shows that an action was done, in place of the last word on the topic.
func (p *player) confirm(topic, message string) {
	p.toasts.Confirm(p.now, topic, safetext.Line(message))
	p.changed = true
}

// warn tells the player both on screen and on the terminal.
func (p *player) warn(message string) {
	p.report("warning: " + message)
	p.toasts.Warn(p.now, safetext.Block(message))
	p.changed = true
}

// warnOfAll names the first few problems of a file.
func (p *player) warnOfAll(problems []error) {
	const most = 3
	for _, problem := range problems[:min(len(problems), most)] {
		p.warn(problem.Error())
	}
	if more := len(problems) - most; more > 0 {
		p.warn(fmt.Sprintf("and %d more in that file", more))
	}
}

func (p *player) warnOfSilence(err error) {
	p.report("warning: no sound (" + safetext.Line(err.Error()) + "); playing on, and looking for a device")
	if p.fromHub() {
		p.toasts.Warn(p.now, "No sound device")
		p.changed = true
	}
}
