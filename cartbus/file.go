package cartbus

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
)

// FormatVersion is the version of the .pmc format that Encode writes, and the newest that Decode reads.
const FormatVersion = 1

// Magic starts every .pmc file. A transfer that rewrites line ends or drops the top bit changes it.
const Magic = "\x89PMC\r\n\x1a\n"

// The magic, the version and the file's length come first, and the checksum last, in every version.
const (
	versionAt  = len(Magic)
	lengthAt   = versionAt + 4
	headerSize = lengthAt + 4
)

// ErrNotCartridge reports a file that does not start with Magic.
var ErrNotCartridge = errors.New("not a cartridge: it does not start as a .pmc file does")

// Encode returns the .pmc file, the same bytes for the same cartridge. It is not compressed, so that those bytes
// depend on no library. It does not check the cartridge; Decode does.
func Encode(c *Cartridge) []byte {
	w := &wire.Writer{Data: make([]byte, headerSize)}
	w.String(c.Manifest.Title)
	w.String(c.Manifest.ID)
	w.Byte(byte(c.Manifest.Capabilities))
	w.Int(c.Manifest.TimingRevision)
	w.Bytes(c.Program)
	writeList(w, c.Assets, writeAsset)
	return seal(w.Data)
}

// seal fills in the header, for which file has room, and adds the checksum.
func seal(file []byte) []byte {
	copy(file, Magic)
	binary.LittleEndian.PutUint32(file[versionAt:], FormatVersion)
	binary.LittleEndian.PutUint32(file[lengthAt:], uint32(len(file)+sha256.Size))
	sum := sha256.Sum256(file)
	return append(file, sum[:]...)
}

// Decode reads a .pmc file and checks all of it but the program, which is the CPU's to verify. The cartridge shares
// memory with file, which must not change afterwards.
func Decode(file []byte) (*Cartridge, error) {
	if err := checkEnvelope(file); err != nil {
		return nil, err
	}
	r := newReader(file[:len(file)-sha256.Size])
	r.Raw("the header", headerSize)
	c := &Cartridge{Manifest: readManifest(r)}
	if revision := c.Manifest.TimingRevision; r.Err() == nil && revision != bus.TimingRevision {
		return nil, fmt.Errorf("the cartridge needs timing revision %d, and this release has %d; use a newer release", revision, bus.TimingRevision)
	}
	c.Program = r.Bytes("the program", MaxSize)
	c.Assets = readList(r, "the number of assets", MaxAssets, readAsset)
	err := r.End()
	if err == nil {
		err = c.validate()
	}
	if err != nil {
		return nil, fmt.Errorf("the cartridge is malformed: %w", err)
	}
	return c, nil
}

func checkEnvelope(file []byte) error {
	if start := min(len(file), len(Magic)); string(file[:start]) != Magic[:start] {
		return ErrNotCartridge
	}
	if len(file) < headerSize {
		return fmt.Errorf("the cartridge is truncated: it ends at byte %d, inside the header; copy or build it again", len(file))
	}
	size := int64(len(file))
	version, length := binary.LittleEndian.Uint32(file[versionAt:]), int64(binary.LittleEndian.Uint32(file[lengthAt:]))
	switch {
	case version > FormatVersion:
		return fmt.Errorf("the cartridge has format version %d, newer than this release's %d; use a newer release", version, FormatVersion)
	case version == 0 || length < int64(headerSize+sha256.Size):
		return errors.New("the cartridge is damaged: its header is wrong; copy or build it again")
	case length > MaxSize:
		return fmt.Errorf("the cartridge is damaged or too large: it claims %d bytes, and the limit is %d MiB", length, MaxSize>>20)
	case size < length:
		return fmt.Errorf("the cartridge is truncated: it ends at byte %d of %d; copy or build it again", size, length)
	case size > length:
		return fmt.Errorf("the cartridge is damaged: %d stray bytes follow its end at byte %d; copy or build it again", size-length, length)
	}
	end := len(file) - sha256.Size
	if sum := sha256.Sum256(file[:end]); !bytes.Equal(sum[:], file[end:]) {
		return errors.New("the cartridge is damaged: its checksum does not match its content; copy or build it again")
	}
	return nil
}

func readManifest(r *reader) Manifest {
	return Manifest{
		Title:          r.String("the title", MaxName),
		ID:             r.String("the id", MaxName),
		Capabilities:   bus.Capability(r.Byte("the capability set", byte(bus.AllCapabilities))),
		TimingRevision: r.Int("the timing revision", 1, math.MaxInt32),
	}
}
