package profile

import (
	"io"
	"time"

	pprof "github.com/google/pprof/profile"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/internal/safetext"
)

// WritePprof writes a profile for `go tool pprof`, with cycles, allocations and allocated slots for each call
// stack. Syscalls and the collector appear as functions that the line calls.
func (p *Profiler) WritePprof(w io.Writer) error {
	cycles := &pprof.ValueType{Type: "cycles", Unit: "count"}
	b := pprofBuilder{
		profile: &pprof.Profile{
			SampleType:        []*pprof.ValueType{cycles, {Type: "allocations", Unit: "count"}, {Type: "allocated_slots", Unit: "count"}},
			DefaultSampleType: cycles.Type, PeriodType: cycles, Period: 1,
			DurationNanos: int64(time.Duration(p.tally.sum.Ticks) * time.Second / bus.TicksPerSecond),
			// Saying that the names are all here keeps pprof from looking for a binary.
			Mapping: []*pprof.Mapping{{
				ID: 1, File: safetext.FileName(p.title) + ".pmc",
				HasFunctions: true, HasFilenames: true, HasLineNumbers: true, HasInlineFrames: true,
			}},
		},
		sites: p.sites.all, locations: map[siteID][]*pprof.Location{}, functions: map[bus.Place]*pprof.Function{},
	}
	for _, s := range p.tree.runSamples() {
		stack := append([]*pprof.Location{}, b.locationsOf(s.site)...)
		for caller := range p.tree.callers(s.path) {
			stack = append(stack, b.locationsOf(caller)...)
		}
		b.profile.Sample = append(b.profile.Sample, &pprof.Sample{Location: stack, Value: []int64{s.cycles, s.allocations, s.allocatedSlots}})
	}
	return b.profile.Write(w)
}

type pprofBuilder struct {
	profile   *pprof.Profile
	sites     []site
	locations map[siteID][]*pprof.Location
	functions map[bus.Place]*pprof.Function
}

func (b *pprofBuilder) locationsOf(id siteID) []*pprof.Location {
	locations, known := b.locations[id]
	if known {
		return locations
	}
	site := &b.sites[id]
	if site.service() != "" {
		locations = append(locations, b.newLocation(bus.Place{Function: site.service()}))
	}
	if len(site.places) > 0 {
		locations = append(locations, b.newLocation(site.places...))
	}
	b.locations[id] = locations
	return locations
}

func (b *pprofBuilder) newLocation(places ...bus.Place) *pprof.Location {
	location := &pprof.Location{ID: uint64(len(b.profile.Location) + 1), Mapping: b.profile.Mapping[0]}
	for _, place := range places {
		location.Line = append(location.Line, pprof.Line{Function: b.function(place), Line: int64(place.Line)})
	}
	b.profile.Location = append(b.profile.Location, location)
	return location
}

func (b *pprofBuilder) function(place bus.Place) *pprof.Function {
	place.Line = 0
	function, known := b.functions[place]
	if !known {
		// With no system name, pprof does not take "(...)" or "[...]" for C++ and cut it out.
		function = &pprof.Function{ID: uint64(len(b.functions) + 1), Name: safetext.Line(place.Function), Filename: safetext.Line(place.File)}
		b.functions[place], b.profile.Function = function, append(b.profile.Function, function)
	}
	return function
}
