package main

import (
	"context"
	"errors"
)

var errNoWindow = errors.New("this build has no window; use --headless")

func (c *runCommand) inWindow(*terminal, string) error { return errNoWindow }

func (c *replayCommand) inWindow(context.Context, *captures, *playback) error { return errNoWindow }
