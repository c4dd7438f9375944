package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"

	"golang.org/x/term"

	"github.com/prometeu-emu/prometeu/internal/safefile"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

const programName = "prometeu-emu"

// terminal is the process's two streams: results on one, messages and progress on the other.
type terminal struct {
	out      *stdout
	messages *os.File

	mutex sync.Mutex
	// progressWidth is that of the progress line on screen, which the next message overwrites.
	progressWidth int
}

func newTerminal(out, messages *os.File) *terminal {
	return &terminal{out: &stdout{file: out, isTerminal: isTerminal(out)}, messages: messages}
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// say writes a message. It may quote a stranger's cartridge, so it is escaped.
func (t *terminal) say(format string, args ...any) {
	t.clearProgress()
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.out.isTerminal && t.out.midLine.Swap(false) {
		fmt.Fprintln(t.messages)
	}
	fmt.Fprintln(t.messages, safetext.Block(fmt.Sprintf(format, args...)))
}

func (t *terminal) warn(warnings ...string) {
	for _, warning := range warnings {
		t.say("warning: %s", warning)
	}
}

// progress shows how far a job is: in place on a terminal, and as a line anywhere else.
func (t *terminal) progress(text string) {
	if !isTerminal(t.messages) {
		t.say("%s", text)
		return
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	fmt.Fprintf(t.messages, "\r%-*s", t.progressWidth, text)
	t.progressWidth = len(text)
}

func (t *terminal) clearProgress() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.progressWidth > 0 {
		fmt.Fprintf(t.messages, "\r%s\r", strings.Repeat(" ", t.progressWidth))
		t.progressWidth = 0
	}
}

// conclude shows the command's error, if any, and returns the exit code.
func (t *terminal) conclude(err error) int {
	said := map[string]bool{}
	for _, one := range causes(err) {
		// A full disk fails a write, and then the close of the same file.
		if !said[one.Error()] {
			t.say("%s: %v", programName, one)
		}
		said[one.Error()] = true
	}
	return exitCode(err)
}

// report is a result that is shown as text, or marshalled as JSON.
type report interface{ WriteText(io.Writer) error }

type jsonFlag struct {
	JSON bool `help:"Print the report as JSON."`
}

func (f jsonFlag) print(t *terminal, r report) error {
	t.clearProgress()
	if !f.JSON {
		return r.WriteText(t.out)
	}
	text, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	// JSON lets some controls stand unescaped. Block spells them as JSON does, all but this one.
	_, err = fmt.Fprintln(t.out, safetext.Block(strings.ReplaceAll(string(text), "\x7f", `\u007f`)))
	return err
}

// stdout drops what it is given once its reader has gone, as after "| head". That is no error.
type stdout struct {
	file       *os.File
	isTerminal bool
	closed     bool
	midLine    atomic.Bool
}

func (s *stdout) Write(data []byte) (int, error) {
	if s.closed || len(data) == 0 {
		return len(data), nil
	}
	s.midLine.Store(data[len(data)-1] != '\n')
	n, err := s.file.Write(data)
	if isBrokenPipe(err) {
		s.closed = true
		return len(data), nil
	}
	if err != nil {
		return n, fmt.Errorf("cannot write to standard output: %w", safefile.Cause(err))
	}
	return n, nil
}

func isBrokenPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
