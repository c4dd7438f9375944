package capture

import (
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
)

// histogram counts the colours of one GIF frame, and chooses its palette.
type histogram struct {
	pixels [1 << 16]int32
	index  [1 << 16]uint8
	colors []bus.Color
}

func (h *histogram) reset() {
	for _, c := range h.colors {
		h.pixels[c] = 0
	}
	h.colors = h.colors[:0]
}

func (h *histogram) add(c bus.Color) {
	if h.pixels[c] == 0 {
		h.colors = append(h.colors, c)
	}
	h.pixels[c]++
}

// palette returns at most limit colours, and points index at the one that stands for each colour counted.
// Colours that fit are exact.
func (h *histogram) palette(limit int) []bus.Color {
	if len(h.colors) <= limit {
		for i, c := range h.colors {
			h.index[c] = uint8(i)
		}
		return h.colors
	}
	palette := make([]bus.Color, limit)
	for i, group := range h.cut(limit) {
		palette[i] = group.mean
		for _, c := range group.colors {
			h.index[c] = uint8(i)
		}
	}
	return palette
}

// cluster is a group of colours that share one palette entry.
type cluster struct {
	colors []bus.Color
	mean   bus.Color
	// widest is the channel with the largest squared error, which is spread, around centre.
	widest         int
	spread, centre float64
}

// cut splits the cluster with the largest error at its mean until there are n.
func (h *histogram) cut(n int) []cluster {
	clusters := []cluster{h.measure(h.colors)}
	for len(clusters) < n {
		worst := 0
		for i := range clusters {
			if clusters[i].spread > clusters[worst].spread {
				worst = i
			}
		}
		low, high := clusters[worst].split()
		clusters[worst] = h.measure(low)
		clusters = append(clusters, h.measure(high))
	}
	return clusters
}

func (g *cluster) split() (low, high []bus.Color) {
	n := 0
	for i, c := range g.colors {
		if float64(channels(c)[g.widest]) <= g.centre {
			g.colors[n], g.colors[i] = c, g.colors[n]
			n++
		}
	}
	return g.colors[:n], g.colors[n:]
}

func (h *histogram) measure(colors []bus.Color) cluster {
	var count int64
	var sum, squares, spreads [3]int64
	for _, c := range colors {
		weight := int64(h.pixels[c])
		count += weight
		for i, level := range channels(c) {
			sum[i] += weight * level
			squares[i] += weight * level * level
		}
	}
	for i := range spreads {
		spreads[i] = squares[i]*count - sum[i]*sum[i]
	}
	widest := slices.Index(spreads[:], slices.Max(spreads[:]))
	return cluster{
		colors: colors,
		mean:   bus.RGB(uint8(sum[0]/count), uint8(sum[1]/count), uint8(sum[2]/count)),
		widest: widest,
		spread: float64(spreads[widest]) / float64(count),
		centre: float64(sum[widest]) / float64(count),
	}
}

func channels(c bus.Color) [3]int64 {
	r, g, b := c.RGB()
	return [3]int64{int64(r), int64(g), int64(b)}
}
