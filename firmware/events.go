package firmware

import (
	"cmp"
	"slices"

	"github.com/prometeu-emu/prometeu/bus"
	"github.com/prometeu-emu/prometeu/bus/wire"
)

const (
	// maxTimers counts a timer from timer.after until it is polled or cancelled, so its event is never dropped.
	maxTimers = 1024
	// maxNotices bounds the asset and voice events that wait to be polled. One more drops the oldest.
	maxNotices = 256
)

// The kinds that event.poll returns.
const (
	noEvent = iota
	timerEvent
	assetEvent
	voiceEvent
)

const (
	statusOK          = 0
	statusTooMany     = 1
	statusNoSuchTimer = 1
)

type timer struct {
	id int64
	// due is the first frame that can poll it.
	due     int64
	payload bus.Root
}

type event struct {
	kind int
	id   int64
	// payload is a timer's.
	payload bus.Root
}

// events holds the timers that run and the events that have been delivered.
type events struct {
	// timers are in the order of their ids.
	timers []timer
	lastID int64
	// queue[polled:] waits to be polled, and notices of those are not timers.
	queue           []event
	polled, notices int
	// ended lists the voices that have ended in this frame, and wait for FRAME_SYNC.
	ended []int
}

func newEvents() events {
	return events{
		timers: make([]timer, 0, maxTimers),
		queue:  make([]event, 0, maxTimers+maxNotices),
		ended:  make([]int, 0, maxNotices),
	}
}

func (e *events) attach(reg *bus.Registry, frame *int64) {
	reg.Serve("timer.after@1", func(call *bus.Call) { e.after(call, *frame) })
	reg.Serve("timer.cancel@1", e.cancel)
	reg.Serve("event.poll@1", e.poll)
}

func (e *events) waiting() []event { return e.queue[e.polled:] }

func (e *events) timersInUse() int { return len(e.timers) + len(e.waiting()) - e.notices }

func (e *events) after(call *bus.Call, frame int64) {
	if e.timersInUse() == maxTimers {
		call.ReturnInts(statusTooMany, 0)
		return
	}
	e.lastID++
	e.timers = append(e.timers, timer{e.lastID, frame + max(call.Args[0].Int(), 1), call.Memory.Hold(call.Args[1])})
	call.Return(bus.Int(statusOK), bus.Int(e.lastID))
}

func (e *events) cancel(call *bus.Call) {
	at, found := slices.BinarySearchFunc(e.timers, call.Args[0].Int(), func(t timer, id int64) int { return cmp.Compare(t.id, id) })
	if !found {
		call.ReturnInts(statusNoSuchTimer)
		return
	}
	call.Memory.Release(e.timers[at].payload)
	e.timers = slices.Delete(e.timers, at, at+1)
	call.ReturnInts(statusOK)
}

func (e *events) poll(call *bus.Call) {
	if len(e.waiting()) == 0 {
		call.Return(bus.Int(noEvent), bus.Int(0), bus.Value{})
		return
	}
	next, payload := e.queue[e.polled], bus.Value{}
	e.polled++
	if next.kind == timerEvent {
		payload = call.Memory.Release(next.payload)
	} else {
		e.notices--
	}
	call.Return(bus.Int(int64(next.kind)), bus.Int(next.id), payload)
}

// fireTimers delivers the timers that the given frame is the first to see, in the order in which they were set.
func (e *events) fireTimers(frame int64) {
	running := e.timers[:0]
	for _, t := range e.timers {
		if t.due <= frame {
			e.deliver(event{timerEvent, t.id, t.payload})
		} else {
			running = append(running, t)
		}
	}
	e.timers = running
}

func (e *events) voiceEnded(voice int) {
	if len(e.ended) == maxNotices {
		e.ended = slices.Delete(e.ended, 0, 1)
	}
	e.ended = append(e.ended, voice)
}

func (e *events) deliverVoices() {
	for _, voice := range e.ended {
		e.notify(voiceEvent, voice)
	}
	e.ended = e.ended[:0]
}

func (e *events) notify(kind, id int) {
	if e.notices == maxNotices {
		oldest := e.polled + slices.IndexFunc(e.waiting(), func(ev event) bool { return ev.kind != timerEvent })
		e.queue = slices.Delete(e.queue, oldest, oldest+1)
		e.notices--
	}
	e.notices++
	e.deliver(event{kind: kind, id: int64(id)})
}

func (e *events) deliver(ev event) {
	if e.polled > 0 {
		e.queue, e.polled = slices.Delete(e.queue, 0, e.polled), 0
	}
	e.queue = append(e.queue, ev)
}

// roots returns the payloads that the CPU must be holding, in ascending order.
func (e *events) roots() []bus.Root {
	var roots []bus.Root
	for _, t := range e.timers {
		roots = append(roots, t.payload)
	}
	for _, ev := range e.waiting() {
		if ev.kind == timerEvent {
			roots = append(roots, ev.payload)
		}
	}
	slices.Sort(roots)
	return roots
}

func (e *events) encode(w *wire.Writer) {
	w.Int64(e.lastID)
	w.Int(len(e.timers))
	for _, t := range e.timers {
		w.Int64(t.id)
		w.Int64(t.due)
		w.Int64(int64(t.payload))
	}
	w.Int(len(e.waiting()))
	for _, ev := range e.waiting() {
		w.Int(ev.kind)
		w.Int64(ev.id)
		if ev.kind == timerEvent {
			w.Int64(int64(ev.payload))
		}
	}
	w.Int(len(e.ended))
	for _, voice := range e.ended {
		w.Int(voice)
	}
}

func (e *events) decode(r *wire.Reader, frame int64, assets int) {
	e.lastID = r.Int64("the last timer's id", 0, maxCount)
	var id int64
	for range r.Count("the number of timers", maxTimers) {
		id = r.Int64("a timer's id", id+1, e.lastID)
		e.timers = append(e.timers, timer{id, r.Int64("a timer's frame", frame+1, 2*maxCount), decodeRoot(r)})
	}
	for range r.Count("the number of events", maxTimers+maxNotices) {
		ev := e.decodeEvent(r, assets)
		if ev.kind != timerEvent {
			e.notices++
		}
		e.deliver(ev)
	}
	for range r.Count("the number of ended voices", maxNotices) {
		e.voiceEnded(r.Int("an ended voice", 0, bus.Voices-1))
	}
	if e.notices > maxNotices || e.timersInUse() > maxTimers {
		r.Fail("there are more timers or events than the console holds")
	}
}

func (e *events) decodeEvent(r *wire.Reader, assets int) event {
	switch kind := r.Int("an event's kind", timerEvent, voiceEvent); kind {
	case timerEvent:
		return event{kind, r.Int64("a fired timer's id", 1, e.lastID), decodeRoot(r)}
	case assetEvent:
		return event{kind: kind, id: r.Int64("a ready asset", 0, int64(assets)-1)}
	default:
		return event{kind: kind, id: r.Int64("an ended voice", 0, bus.Voices-1)}
	}
}

func decodeRoot(r *wire.Reader) bus.Root {
	return bus.Root(r.Int64("a timer's payload", 0, 2*maxCount))
}
