package capture

import (
	"bufio"
	"encoding/binary"
	"io"
	"math"

	"github.com/prometeu-emu/prometeu/bus"
)

const (
	wavHeaderBytes = 44
	// unknownLength tells a reader to go on to the end of the file.
	unknownLength = math.MaxUint32
)

// WAV writes the console's sound: 48 kHz, 16-bit stereo.
type WAV struct {
	header  io.WriterAt // nil where the header cannot be written again
	out     *bufio.Writer
	bytes   int64
	encoded []byte
}

// NewWAV starts a sound file. If w is a file, Close puts the length in the header. In a pipe, or past
// the format's 4 GiB (six hours), the header says that the length is unknown.
func NewWAV(w io.Writer) *WAV {
	wav := &WAV{out: bufio.NewWriterSize(w, 1<<16)}
	header := wavHeader(unknownLength)
	if file, ok := w.(io.WriterAt); ok {
		// A pipe has the method too; only trying it tells them apart.
		if _, err := file.WriteAt(header, 0); err == nil {
			wav.header = file
		}
	}
	_, _ = wav.out.Write(header) // it fits the buffer
	return wav
}

// Add appends samples, left and right in turn.
func (w *WAV) Add(samples []int16) error {
	w.encoded = w.encoded[:0]
	for _, sample := range samples {
		w.encoded = binary.LittleEndian.AppendUint16(w.encoded, uint16(sample))
	}
	w.bytes += int64(len(w.encoded))
	_, err := w.out.Write(w.encoded)
	return err
}

// Close ends the sound file. It does not close the underlying writer.
func (w *WAV) Close() error {
	if err := w.out.Flush(); err != nil || w.header == nil {
		return err
	}
	_, err := w.header.WriteAt(wavHeader(w.bytes), 0)
	return err
}

func wavHeader(dataBytes int64) []byte {
	const pcm, stereo, bitsPerSample, bytesPerPair = 1, 2, 16, 4
	le := binary.LittleEndian
	header := le.AppendUint32([]byte("RIFF"), uint32(min(dataBytes+wavHeaderBytes-8, unknownLength)))
	header = le.AppendUint32(append(header, "WAVEfmt "...), 16)
	header = appendUint16s(header, pcm, stereo)
	header = le.AppendUint32(le.AppendUint32(header, bus.SampleRate), bus.SampleRate*bytesPerPair)
	header = appendUint16s(header, bytesPerPair, bitsPerSample)
	return le.AppendUint32(append(header, "data"...), uint32(min(dataBytes, unknownLength)))
}
