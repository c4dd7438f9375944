// Package capture writes what a console puts out as PNG, GIF, WAV and JSON Lines. The streams use the same memory
// however long they run.
package capture

import (
	"bufio"
	"encoding/json"
	"image/png"
	"io"

	"github.com/prometeu-emu/prometeu/core"
)

// WritePNG writes one picture, exactly.
func WritePNG(w io.Writer, picture *core.Picture) error { return png.Encode(w, picture.Image()) }

// Telemetry writes one line of JSON for each frame.
type Telemetry struct {
	out     *bufio.Writer
	encoder *json.Encoder
}

// NewTelemetry starts a telemetry file.
func NewTelemetry(w io.Writer) *Telemetry {
	out := bufio.NewWriterSize(w, 1<<16)
	return &Telemetry{out, json.NewEncoder(out)}
}

// Add appends a frame.
func (t *Telemetry) Add(frame *core.Telemetry) error { return t.encoder.Encode(frame) }

// Flush passes on the lines so far. Call it last, and as often as a reader should see progress.
func (t *Telemetry) Flush() error { return t.out.Flush() }
