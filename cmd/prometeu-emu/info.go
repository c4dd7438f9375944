package main

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/core/cardfile"
	"github.com/prometeu-emu/prometeu/toolchain"
)

type infoCommand struct {
	File  string `arg:"" help:"A cartridge in any form, a movie, a state or a card. Its content decides, not its name."`
	Input bool   `help:"Print a movie's input as a script, to edit and give to --input."`
	Part  count  `placeholder:"N" default:"1" help:"With --input, the part of a movie that has several. A reset or a state load starts a part."`
	jsonFlag
}

func (c *infoCommand) Run(t *terminal) error {
	if c.Input {
		return c.printInput(t)
	}
	info, err := c.describe(t)
	if err != nil {
		return err
	}
	return c.print(t, info)
}

func (c *infoCommand) describe(t *terminal) (report, error) {
	if kindAt(c.File) == movieFile {
		m, err := openMovie(c.File)
		if err != nil {
			return nil, err
		}
		defer m.Close()
		return describeMovie(&m.Info), nil
	}
	if !exists(c.File) || toolchain.IsSource(c.File) {
		l, err := t.load(c.File)
		if err != nil {
			return nil, err
		}
		return describeCartridge(l.cart), nil
	}
	data, err := readStored(c.File)
	if err != nil {
		return nil, err
	}
	info, err := describeStored(data)
	return info, inFile(c.File, err)
}

func describeStored(data []byte) (report, error) {
	switch kindOf(data) {
	case cartridgeFile:
		cart, err := core.Open(data)
		if err != nil {
			return nil, err
		}
		return describeCartridge(cart), nil
	case stateFile:
		console, err := core.LoadState(data, core.Reference)
		if err != nil {
			return nil, err
		}
		return describeState(console), nil
	case cardFile:
		card, err := cardfile.Inspect(data)
		return describeCard(card), err
	case movieFile:
		return nil, errors.New("a movie cannot be read from a pipe; save it to a file first")
	}
	if len(data) < headSize {
		return nil, fmt.Errorf("not a cartridge, a movie, a state or a card, or truncated: it has only %s", plural(len(data), "byte"))
	}
	return nil, errors.New("not a cartridge, a movie, a state or a card: it does not start as any of them does")
}

func (c *infoCommand) printInput(t *terminal) error {
	if c.JSON {
		return errors.New("--input prints a script, so it cannot go with --json")
	}
	m, err := openMovie(c.File)
	if err != nil {
		return err
	}
	defer m.Close()
	parts := len(m.Info.Parts)
	if c.Part < 1 || c.Part > count(parts) {
		return fmt.Errorf("--part %d: %s has %s, counted from 1", c.Part, c.File, plural(parts, "part"))
	}
	if parts > 1 {
		t.say("This is part %d of %d; --part chooses another.", c.Part, parts)
	}
	out := bufio.NewWriter(t.out)
	if err := m.WriteInput(out, int(c.Part)-1); err != nil {
		return err
	}
	return out.Flush()
}
