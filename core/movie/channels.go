package movie

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prometeu-emu/prometeu/internal/suggest"
)

// Channels is a set of the things that a movie checks in every frame.
type Channels uint8

// The channels.
const (
	Video Channels = 1 << iota
	Audio
	Cycles
	Card
	Log

	allChannels = Log<<1 - 1
)

var channelNames = []string{"video", "audio", "cycles", "card", "log"}

// ParseChannels reads names that are joined by commas.
func ParseChannels(list string) (Channels, error) {
	var channels Channels
	for name := range strings.SplitSeq(list, ",") {
		bit := slices.Index(channelNames, strings.ToLower(strings.TrimSpace(name)))
		if bit < 0 {
			return 0, fmt.Errorf("%q is not one of %s%s", name, allChannels, suggest.Hint(name, channelNames))
		}
		channels |= 1 << bit
	}
	return channels, nil
}

// Names lists the members of the set.
func (c Channels) Names() []string {
	var names []string
	for bit, name := range channelNames {
		if c>>bit&1 != 0 {
			names = append(names, name)
		}
	}
	return names
}

// String joins the names with commas.
func (c Channels) String() string { return strings.Join(c.Names(), ", ") }
