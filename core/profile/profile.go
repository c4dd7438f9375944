// Package profile shows where a cartridge's cycles go. It counts every instruction and does not sample, so its
// figures add up to the telemetry's exactly, and are the same on every host.
package profile

import (
	"slices"

	"github.com/prometeu-emu/prometeu/core"
	"github.com/prometeu-emu/prometeu/cpu"
	"github.com/prometeu-emu/prometeu/cpu/isa"
)

const (
	// keptFrames is how many of the dearest frames keep their picture and breakdown.
	keptFrames = 4
	// shallowStack is the depth up to which a coroutine's paths are quicker to find again than to put aside.
	shallowStack = 16
)

// Profiler gathers one run. Give Step to the console as its observer, and call EndFrame for each frame's telemetry.
// Its memory does not grow with the length of the run or the depth of the calls.
type Profiler struct {
	title  string
	budget int64

	sites sites
	tree  callTree
	// recent spares nearly every step its look-ups in sites and tree. It is indexed by a PC of program.
	recent  []recent
	program *isa.Program

	// stack holds the path at each depth of the running coroutine's calls, from rootPath.
	stack     []pathID
	coroutine int64
	suspended map[int64][]pathID

	tally    Tally
	timeline timeline
	worst    []keptFrame
}

// recent is where an instruction's costs went, and what path its call led to, the last time that it ran.
type recent struct {
	own, syscall       *leaf
	ownPath            pathID
	site               siteID
	callFrom, callPath pathID
	called             bool
}

type keptFrame struct {
	telemetry core.Telemetry
	picture   *core.Picture
	samples   []sample
}

// New returns a Profiler whose reports have the given title, and compare frames with the given budget.
func New(title string, budget int64) *Profiler {
	return &Profiler{
		title: title, budget: budget, sites: newSites(), tree: newCallTree(),
		stack: []pathID{rootPath}, suspended: map[int64][]pathID{},
	}
}

// Step counts one instruction, or one collection.
func (p *Profiler) Step(step *core.Step) {
	if step.Program() != p.program {
		p.program, p.recent = step.Program(), make([]recent, countInstructions(step.Program()))
	}
	if step.Coroutine != p.coroutine {
		p.resume(step.Coroutine)
	}
	if len(step.Callers)+1 != len(p.stack) {
		p.follow(step)
	}
	r, path := &p.recent[step.PC], p.stack[len(p.stack)-1]
	if r.own == nil || r.ownPath != path {
		r.own, r.ownPath, r.syscall = p.tree.leaf(branch{path, p.siteOf(step, step.PC)}), path, nil
	}
	payer := p.tree.open(r.own)
	if step.Syscall != nil {
		if r.syscall == nil {
			r.syscall = p.tree.leaf(branch{path, p.sites.at(step, step.PC, step.Syscall.String(), "")})
		}
		payer.cycles += step.Cost.CPUCycles
		payer = p.tree.open(r.syscall)
		payer.cycles += step.Cost.SyscallCycles
		payer.syscalls += step.Cost.Syscalls
	} else {
		payer.cycles += step.Cost.CPUCycles
	}
	payer.allocations += step.Cost.Allocations
	payer.allocatedSlots += int64(step.AllocatedSlots)
	if step.Cost.GCCycles != 0 {
		p.tree.open(p.tree.leaf(branch{path, p.sites.at(step, step.PC, "", collectorName)})).cycles += step.Cost.GCCycles
	}
}

func (p *Profiler) siteOf(step *core.Step, pc cpu.PC) siteID {
	r := &p.recent[pc]
	if r.site == unseenSite {
		r.site = p.sites.at(step, pc, "", "")
	}
	return r.site
}

// follow brings the stack to the depth of the step. One instruction either calls or returns, so whatever depth
// the two have in common is unchanged.
func (p *Profiler) follow(step *core.Step) {
	p.stack = p.stack[:min(len(p.stack), len(step.Callers)+1)]
	for _, pc := range step.Callers[len(p.stack)-1:] {
		r, from := &p.recent[pc], p.stack[len(p.stack)-1]
		if !r.called || r.callFrom != from {
			r.called, r.callFrom, r.callPath = true, from, p.tree.call(branch{from, p.siteOf(step, pc)})
		}
		p.stack = append(p.stack, r.callPath)
	}
}

func (p *Profiler) resume(coroutine int64) {
	if len(p.stack) > shallowStack {
		p.suspended[p.coroutine], p.stack = p.stack, []pathID{rootPath}
	}
	p.coroutine, p.stack = coroutine, p.stack[:1]
	if stack, kept := p.suspended[coroutine]; kept {
		p.stack = stack
		delete(p.suspended, coroutine)
	}
}

// EndFrame closes a frame, with the picture that it left on screen.
func (p *Profiler) EndFrame(frame *core.Telemetry, picture *core.Picture) {
	// A run that starts from a state may join a frame half way.
	if unseen := frame.Cycles - p.tree.frameCycles(); unseen > 0 {
		p.tree.open(p.tree.leaf(branch{rootPath, unseenSite})).cycles += unseen
	}
	p.tally.Add(frame)
	p.timeline.add(frame)
	p.keepIfDear(frame, picture)
	p.tree.endFrame()

	// After a reset or a state load, the next frame runs on other stacks.
	p.stack = p.stack[:1]
	clear(p.suspended)
}

func (p *Profiler) keepIfDear(frame *core.Telemetry, picture *core.Picture) {
	rank := len(p.worst)
	for rank > 0 && frame.Cycles > p.worst[rank-1].telemetry.Cycles {
		rank--
	}
	if rank < keptFrames {
		copied := *picture
		p.worst = slices.Insert(p.worst, rank, keptFrame{*frame, &copied, p.tree.frameSamples()})
		p.worst = p.worst[:min(len(p.worst), keptFrames)]
	}
}
