package core

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/prometeu-emu/prometeu/cartbus"
	"github.com/prometeu-emu/prometeu/cpu"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

// MaxCartridgeSize bounds a .pmc file.
const MaxCartridgeSize = cartbus.MaxSize

// Cartridge is a game that has been checked and verified. It never changes, so any number of consoles and
// goroutines can share it.
type Cartridge struct {
	file    []byte
	hash    string
	content *cartbus.Cartridge
	image   *cpu.Image
}

// Open reads a .pmc file, which must not change afterwards. A program that the verifier refuses gives a
// *cpu.Rejection.
func Open(file []byte) (*Cartridge, error) {
	content, err := cartbus.Decode(file)
	if err != nil {
		return nil, err
	}
	if err := checkRevision("cartridge", content.Manifest.TimingRevision); err != nil {
		return nil, err
	}
	program, err := isa.Decode(content.Program)
	if err != nil {
		return nil, fmt.Errorf("the cartridge's program cannot be read: %w", err)
	}
	image, err := cpu.Load(program, content.Manifest.Capabilities)
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256(file)
	return &Cartridge{file, hex.EncodeToString(sum[:]), content, image}, nil
}

func checkRevision(what string, revision int) error {
	if revision != TimingRevision {
		return fmt.Errorf("the %s needs timing revision %d, and this release has revision %d; update prometeu-emu", what, revision, TimingRevision)
	}
	return nil
}

// Title returns the game's name. Like every text of a cartridge, it must be escaped before it is shown.
func (c *Cartridge) Title() string { return c.content.Manifest.Title }

// ID returns the name of the game's memory card, which all its builds share.
func (c *Cartridge) ID() string { return c.content.Manifest.ID }

// Hash identifies the build: it is the SHA-256 of the file, in hexadecimal.
func (c *Cartridge) Hash() string { return c.hash }

// Bytes returns the .pmc file, which must not be changed.
func (c *Cartridge) Bytes() []byte { return c.file }

// Content returns the manifest and the assets, which must not be changed.
func (c *Cartridge) Content() *cartbus.Cartridge { return c.content }

// Image returns the verified program, which gives the steps that an observer sees their source lines.
func (c *Cartridge) Image() *cpu.Image { return c.image }
