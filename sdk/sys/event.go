package sys

import "github.com/prometeu-emu/prometeu/sdk/internal/raw"

// EventKind says what happened.
type EventKind int

// The kinds of event.
const (
	TimerFired EventKind = iota + 1 // ID is a Timer
	AssetReady                      // ID is an asset.Asset, which can now be committed
	VoiceEnded                      // ID is an audio.Voice
)

// Event is something that happened between two frames.
type Event struct {
	Kind EventKind
	ID   int
	// Payload is what a timer was started with.
	Payload any
}

// parcel makes a payload one slot wide.
type parcel struct{ payload any }

// Poll takes the oldest event, if there is one. A game with no use for events need not poll.
func Poll() (event Event, ok bool) {
	kind, id, held := raw.EventPoll[*parcel]()
	event = Event{Kind: EventKind(kind), ID: id}
	if event.Kind == TimerFired && held != nil {
		event.Payload = held.payload
	}
	return event, kind != 0
}

// Events takes the waiting events, oldest first:
//
//	for event := range sys.Events {
func Events(yield func(Event) bool) {
	for {
		if event, ok := Poll(); !ok || !yield(event) {
			return
		}
	}
}

// Timer names a timer that After started.
type Timer int

// After delivers a TimerFired event with the payload that many frames from now, and at least one. It reports
// false if too many timers are running.
func After(frames int, payload any) (timer Timer, ok bool) {
	var held *parcel
	if payload != nil {
		held = &parcel{payload}
	}
	status, id := raw.TimerAfter(max(frames, 0), held)
	return Timer(id), status == 0
}

// Cancel stops the timer, and reports whether it was still running.
func (t Timer) Cancel() bool { return raw.TimerCancel(int(t)) == 0 }
