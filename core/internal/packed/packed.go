// Package packed compresses the large parts of states and movies.
package packed

import (
	"bytes"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"

	"github.com/prometeu-emu/prometeu/bus/wire"
)

// maxRatio is the most that DEFLATE can shrink anything.
const maxRatio = 1032

// Write writes the size of data, then data as a raw DEFLATE stream behind its length.
func Write(w *wire.Writer, data []byte) {
	var stream bytes.Buffer
	deflater, _ := flate.NewWriter(&stream, flate.DefaultCompression) // only a bad level fails
	_, _ = deflater.Write(data)
	_ = deflater.Close()
	w.Int(len(data))
	w.Bytes(stream.Bytes())
}

// Read reads what Write wrote, if it is at most limit bytes. It unpacks no more than the size that is stated.
func Read(r *wire.Reader, field string, limit int) []byte {
	size, stream := r.Int("the size of "+field, 0, limit), r.Bytes("the packed size of "+field, r.Remaining())
	if size/maxRatio > len(stream) {
		r.Fail(fmt.Sprintf("%s cannot unpack from %d bytes to %d", field, len(stream), size))
	}
	if r.Err() != nil {
		return nil
	}
	data, inflater := make([]byte, size), flate.NewReader(bytes.NewReader(stream))
	if _, err := io.ReadFull(inflater, data); err != nil {
		r.Fail(fmt.Sprintf("%s cannot be unpacked: %v", field, err))
		return nil
	}
	if n, err := inflater.Read(make([]byte, 1)); n > 0 || err != io.EOF {
		r.Fail(field + " does not end at its stated size")
		return nil
	}
	return data
}
