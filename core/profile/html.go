package profile

import (
	"bytes"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/core/capture"
	"github.com/prometeu-emu/prometeu/cpu/isa"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

const (
	pageRunRows   = 15
	pageFrameRows = 6
)

//go:embed page
var pageFiles embed.FS

type page struct {
	*Report
	Title, Note string
	HeapSize    int64
	Chart       chart
	Run         section
	Dearest     []pageFrame
}

type section struct {
	Flame    []flameBox
	Listings []listing
}

type pageFrame struct {
	core.Telemetry
	section
	Picture template.URL
}

// chart is the timeline, with heights in percent of the budget, or of the heap's peak.
type chart struct {
	// Code, Syscalls and GC are SVG outlines, each stacked on those before.
	Code, Syscalls, GC, Heap string
	// Top is the height that shows the budget line; it cuts off frames that are far above.
	Top, Worst      float64
	FramesPerColumn int64
	First, Last     int64
	// Columns holds frame, ticks, code, syscalls, GC and heap, for the page's script.
	Columns [][6]int64
}

// WriteHTML writes the report as one page that needs no other file and no network.
func (p *Profiler) WriteHTML(w io.Writer) error {
	tmpl, err := template.New("report.html").Funcs(template.FuncMap{
		"percent": percent, "share": share, "grouped": grouped, "counted": counted, "split": split,
		"rows": func(boxes []flameBox) (rows int) {
			for _, box := range boxes {
				rows = max(rows, box.Depth+1)
			}
			return rows
		},
	}).ParseFS(pageFiles, "page/*")
	if err != nil {
		return err
	}
	report := p.Report()
	content := page{
		Report: report, Title: safetext.Line(report.Title), HeapSize: isa.HeapSlots, Chart: p.timeline.chart(report.Summary),
		Run: section{p.flame(p.tree.runSamples()), scope{report.Cycles, report.Frames, pageRunRows}.listings(report.Breakdown)},
	}
	if report.MergedPaths {
		content.Note = mergedNote
	}
	for i, frame := range p.worst {
		picture, err := dataURL(frame.picture)
		if err != nil {
			return err
		}
		listings := scope{frame.telemetry.Cycles, 1, pageFrameRows}.listings(report.WorstFrames[i].Breakdown)
		content.Dearest = append(content.Dearest, pageFrame{frame.telemetry, section{p.flame(frame.samples), listings}, picture})
	}
	return tmpl.Execute(w, content)
}

func dataURL(picture *core.Picture) (template.URL, error) {
	var file bytes.Buffer
	err := capture.WritePNG(&file, picture)
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())), err
}

func (t *timeline) chart(s Summary) chart {
	c := chart{
		Code:     t.outline(s.Budget, func(f *core.Telemetry) int64 { return f.CPUCycles }),
		Syscalls: t.outline(s.Budget, func(f *core.Telemetry) int64 { return f.CPUCycles + f.SyscallCycles }),
		GC:       t.outline(s.Budget, func(f *core.Telemetry) int64 { return f.Cycles }),
		Heap:     t.outline(s.PeakHeapSlots, func(f *core.Telemetry) int64 { return f.HeapSlots }),
		Worst:    share(s.Worst, s.Budget), FramesPerColumn: 1 << t.doublings, First: t.first, Last: t.last,
	}
	c.Top = 1.1 * min(max(c.Worst, 100), 300)
	for _, f := range t.columns {
		c.Columns = append(c.Columns, [...]int64{f.Frame, f.Ticks, f.CPUCycles, f.SyscallCycles, f.GCCycles, f.HeapSlots})
	}
	return c
}

func (t *timeline) outline(whole int64, height func(*core.Telemetry) int64) string {
	var path strings.Builder
	path.WriteString("M0 0")
	for i := range t.columns {
		fmt.Fprintf(&path, "V%.4gh1", -share(height(&t.columns[i]), whole))
	}
	return path.String() + "V0z"
}
