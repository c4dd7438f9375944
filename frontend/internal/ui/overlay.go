package ui

import (
	"fmt"
	"image"
	"image/color"

	"github.com/prometeu-emu/prometeu/core"
)

// graphFrames is four seconds, a pixel each.
const graphFrames = 240

// Overlay graphs the cost of the last frames against the budget.
type Overlay struct {
	frames [graphFrames]core.Telemetry
	count  int
	lag    int64
}

// Add takes a frame that has ended.
func (o *Overlay) Add(frame *core.Telemetry) {
	o.frames[o.count%graphFrames] = *frame
	o.count++
	o.lag += max(0, frame.Ticks-1)
}

// back returns the nth frame before the latest, which is all zero before the first.
func (o *Overlay) back(n int) *core.Telemetry {
	return &o.frames[(o.count-1-n+2*graphFrames)%graphFrames]
}

// Draw shows the graph. A frame that is still lagging is shown as it stands.
func (o *Overlay) Draw(c *Canvas, budget int64, unfinished *core.Telemetry) {
	latest, lag, peak := o.back(0), o.lag, int64(0)
	if unfinished != nil && unfinished.Ticks > 1 {
		latest, lag = unfinished, lag+unfinished.Ticks
	}
	for n := range graphFrames {
		peak = max(peak, o.frames[n].Cycles)
	}
	area := box(8, 8, graphFrames+16, 134)
	inner := area.Inset(8)
	c.plate(area, glass)
	x := c.text(inner.Min.X, inner.Min.Y, share(latest.Cycles, budget), alarmIf(latest.Cycles > budget))
	c.text(x, inner.Min.Y, fmt.Sprintf(" %d cycles", latest.Cycles), muted)
	c.rightText(inner.Max.X, inner.Min.Y, "peak "+share(peak, budget), alarmIf(peak > budget))
	o.drawGraph(c, box(inner.Min.X, inner.Min.Y+13, graphFrames, 64), budget, peak)

	x, y := inner.Min.X, inner.Min.Y+84
	for _, part := range parts(latest) {
		c.fill(box(x, y+1, 5, 5), part.ink)
		x = c.text(x+8, y, part.name+" "+share(part.cycles, budget), bright) + 7
	}
	y += lineHeight + 2
	c.figure(inner.Min.X, y, "frame", fmt.Sprint(latest.Frame), bright)
	c.figure(inner.Min.X+78, y, "heap", fmt.Sprintf("%d slots (%s)", latest.HeapSlots, share(latest.HeapSlots, core.HeapSlots)), bright)
	y += lineHeight
	c.figure(inner.Min.X, y, "lag", fmt.Sprint(lag), alarmIf(lag > 0))
	c.figure(inner.Min.X+78, y, "sprites", fmt.Sprint(latest.Sprites), bright)
	c.figure(inner.Min.X+162, y, "voices", fmt.Sprint(latest.Voices), bright)
}

func (c *Canvas) figure(x, y int, name, value string, ink color.RGBA) {
	c.text(c.text(x, y, name+" ", muted), y, value, ink)
}

type part struct {
	name   string
	cycles int64
	ink    color.RGBA
}

func parts(frame *core.Telemetry) [3]part {
	return [...]part{{"code", frame.CPUCycles, sky}, {"syscalls", frame.SyscallCycles, leaf}, {"GC", frame.GCCycles, flame}}
}

// mark returns the dashed line: the budget, or a share of it when frames are too cheap to be seen against that.
func mark(budget, peak int64) (cycles int64, label string, ink color.RGBA) {
	for _, percent := range [...]int64{5, 25} {
		if cycles := budget * percent / 100; peak < cycles {
			return cycles, fmt.Sprint(percent, "% of the budget"), muted
		}
	}
	return budget, "budget", alarm
}

// drawGraph makes room above the line for frames of up to four budgets.
func (o *Overlay) drawGraph(c *Canvas, area image.Rectangle, budget, peak int64) {
	line, label, ink := mark(budget, peak)
	top := min(max(peak, line+line/4), 4*budget)
	height := func(cycles int64) int { return int((min(cycles, top)*int64(area.Dy()) + top - 1) / top) }
	c.fill(area, panel)
	for n := range graphFrames {
		frame, x, below := o.back(n), area.Max.X-1-n, int64(0)
		for _, part := range parts(frame) {
			c.fill(image.Rect(x, area.Max.Y-height(below+part.cycles), x+1, area.Max.Y-height(below)), part.ink)
			below += part.cycles
		}
		if frame.Ticks > 1 {
			c.fill(box(x, area.Max.Y+1, 1, 3), alarm)
		}
	}
	for x := area.Min.X; x < area.Max.X; x += 4 {
		c.fill(box(x, area.Max.Y-height(line), 2, 1), ink)
	}
	tag := box(area.Min.X, area.Max.Y-height(line)-11, width(label)+3, 11)
	c.fill(tag, panel)
	c.text(tag.Min.X+2, tag.Min.Y+1, label, ink)
}

func share(part, of int64) string {
	percent := 100 * float64(part) / float64(of)
	if percent > 0 && percent < 9.95 {
		return fmt.Sprintf("%.1f%%", percent)
	}
	return fmt.Sprintf("%.0f%%", percent)
}

func alarmIf(bad bool) color.RGBA {
	if bad {
		return alarm
	}
	return bright
}
