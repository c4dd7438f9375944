package memcard

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/prometeu-emu/prometeu/bus/wire"
)

const (
	// Magic starts every card file.
	Magic = "\x89PMS\r\n\x1a\n"
	// FormatVersion is the version that EncodeFile writes, and the newest that DecodeFile reads.
	FormatVersion = 1

	maxName      = 255
	headerSize   = len(Magic) + 2
	checksumSize = 4
)

// ErrNewer reports a sound card file from a later release.
var ErrNewer = errors.New("the card was written by a newer release; update prometeu-emu")

// File is a card as the host stores it. Its texts come from a cartridge: escape them before they are shown.
type File struct {
	// Title and ID are those of the game that saved it.
	Title, ID string
	Data      []byte
}

// EncodeFile returns the card file.
func EncodeFile(card File) []byte {
	var w wire.Writer
	w.String(card.Title)
	w.String(card.ID)
	w.Bytes(card.Data)
	return seal(FormatVersion, w.Data)
}

func seal(version uint16, body []byte) []byte {
	file := append(binary.LittleEndian.AppendUint16([]byte(Magic), version), body...)
	return binary.LittleEndian.AppendUint32(file, crc32.ChecksumIEEE(file))
}

// DecodeFile reads a card file. The result shares memory with it.
func DecodeFile(file []byte) (File, error) {
	body, err := unseal(file)
	if err != nil {
		return File{}, err
	}
	r := wire.NewReader(body)
	card := File{r.String("the title's length", maxName), r.String("the id's length", maxName), r.Bytes("the data's size", Size)}
	if err := r.End(); err != nil {
		return File{}, fmt.Errorf("the card is damaged: %w", err)
	}
	return card, nil
}

// unseal checks the sum before the version, since a damaged card is replaced and a newer one must be left alone.
func unseal(file []byte) ([]byte, error) {
	end := len(file) - checksumSize
	switch {
	case !bytes.HasPrefix(file, []byte(Magic)):
		return nil, errors.New("it does not start as a card file does")
	case end < headerSize || crc32.ChecksumIEEE(file[:end]) != binary.LittleEndian.Uint32(file[end:]):
		return nil, errors.New("the card is damaged or cut short: its checksum does not match")
	}
	switch version := binary.LittleEndian.Uint16(file[len(Magic):]); {
	case version > FormatVersion:
		return nil, fmt.Errorf("%w (its format is %d, and this release reads %d)", ErrNewer, version, FormatVersion)
	case version == 0:
		return nil, errors.New("the card is damaged: its format version is 0")
	}
	return file[headerSize:end], nil
}
