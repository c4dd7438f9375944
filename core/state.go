package core

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"

	"github.com/prometeu-emu/prometeu/bus/wire"
	"github.com/prometeu-emu/prometeu/core/internal/packed"
	"github.com/prometeu-emu/prometeu/firmware"
)

const (
	// StateVersion is the version of states and snapshots that this release writes, and the newest that it reads.
	StateVersion = 1
	// MaxSnapshotSize is more than the fullest machine needs.
	MaxSnapshotSize = 128 << 20
	// MaxStateSize bounds a state file.
	MaxStateSize = MaxCartridgeSize + MaxSnapshotSize

	stateMagic   = "\x89PMT\r\n\x1a\n"
	stateHeader  = len(stateMagic) + 2
	checksumSize = 4
)

// IsState reports whether a file starts as a state does.
func IsState(head []byte) bool { return bytes.HasPrefix(head, []byte(stateMagic)) }

// SaveState returns a state file: the whole machine at this tick, with its cartridge.
func (c *Console) SaveState() []byte {
	w := wire.Writer{Data: binary.LittleEndian.AppendUint16([]byte(stateMagic), StateVersion)}
	packed.Write(&w, c.cart.file)
	packed.Write(&w, c.Snapshot(nil))
	return binary.LittleEndian.AppendUint32(w.Data, crc32.ChecksumIEEE(w.Data))
}

// LoadState returns the console that a state file holds, on either engine. It trusts nothing in the file.
func LoadState(file []byte, engine Engine) (*Console, error) {
	body, err := stateBody(file)
	if err != nil {
		return nil, err
	}
	r := wire.NewReader(body)
	pmc, snapshot := packed.Read(r, "the cartridge", MaxCartridgeSize), packed.Read(r, "the machine", MaxSnapshotSize)
	if err := r.End(); err != nil {
		return nil, fmt.Errorf("the state is damaged: %w", err)
	}
	cart, err := Open(pmc)
	if err != nil {
		return nil, fmt.Errorf("the state's cartridge: %w", err)
	}
	return Resume(cart, snapshot, Options{Engine: engine})
}

func stateBody(file []byte) ([]byte, error) {
	end := len(file) - checksumSize
	switch {
	case len(file) == 0:
		return nil, errors.New("not a state: the file is empty")
	case !IsState(file) && !bytes.HasPrefix([]byte(stateMagic), file):
		return nil, errors.New("not a state: it does not start as a state file does")
	case end < stateHeader:
		return nil, errors.New("the state is truncated: it ends inside its header")
	}
	if err := checkStateVersion(int(binary.LittleEndian.Uint16(file[len(stateMagic):]))); err != nil {
		return nil, err
	}
	if crc32.ChecksumIEEE(file[:end]) != binary.LittleEndian.Uint32(file[end:]) {
		return nil, errors.New("the state is damaged or truncated: its checksum does not match")
	}
	return file[stateHeader:end], nil
}

func checkStateVersion(version int) error {
	switch {
	case version > StateVersion:
		return fmt.Errorf("the state has format version %d, which is newer than this release's %d; update prometeu-emu", version, StateVersion)
	case version < 1:
		return errors.New("the state is damaged: it has no format version")
	}
	return nil
}

// Snapshot appends the machine to dst. It is the quick form of a state, with no cartridge, compression or
// checksum. Equal machines give equal bytes.
func (c *Console) Snapshot(dst []byte) []byte {
	w := &c.writer
	w.Data = dst
	w.Int(StateVersion)
	w.Int(TimingRevision)
	c.machine.Encode(w)
	dst, w.Data = w.Data, nil
	return dst
}

// Resume returns the console that a snapshot of the same cartridge holds. The snapshot overrides the options'
// Seed, Budget and Card.
func Resume(cart *Cartridge, snapshot []byte, options Options) (*Console, error) {
	r := wire.NewReader(snapshot)
	version, revision := r.Int("the version", 0, math.MaxUint16), r.Int("the timing revision", 0, math.MaxUint16)
	if err := checkStateVersion(version); err != nil {
		return nil, err
	}
	if err := checkRevision("state", revision); err != nil {
		return nil, err
	}
	machine, err := firmware.Decode(r, cart.content, cart.image, options.firmware())
	if err != nil {
		return nil, fmt.Errorf("the state's machine is invalid: %w", err)
	}
	return &Console{cart: cart, machine: machine}, nil
}

// Restore takes the console to a snapshot of the same cartridge. If that fails, nothing changes.
func (c *Console) Restore(snapshot []byte) error {
	restored, err := Resume(c.cart, snapshot, c.Options())
	if err != nil {
		return err
	}
	c.machine = restored.machine
	c.machine.Observe(c.observer)
	return nil
}
