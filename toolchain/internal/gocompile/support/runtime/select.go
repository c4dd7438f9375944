package runtime

// Case is one arm of a select.
type Case struct {
	channel *Chan
	send    bool
	value   Slot
}

func (k *Case) ready() bool {
	c := k.channel
	if c == nil {
		return false
	}
	if c.useQueues(); k.send {
		return c.receivers.first != nil || c.count() < c.capacity || c.closed
	}
	return c.head < c.tail || c.senders.first != nil || c.closed
}

// luck picks among cases that are ready together. It starts the same on every run.
var luck uint64

func oneIn(n int) bool {
	luck = luck*6364136223846793005 + 1442695040888963407
	return int(luck>>33)%n == 0
}

const pollsBeforeYield = 1024

// polls counts the selects that took their default, and polledFrame is when that was last looked at.
var polls, polledFrame int

// yieldIfSpinning lets the other coroutines run when one polls over and over within a frame, as nothing else would.
//
//go:noinline
func yieldIfSpinning() {
	if polledFrame == frame()+1 {
		yield()
	}
	polledFrame = frame() + 1
}

// Select runs one case and returns its index with what it received, or -1 if none is ready and it may not block.
func Select(cases []Case, block bool) (index int, value Slot, ok bool) {
	index = -1
	ready := 0
	for i := range cases {
		if cases[i].ready() {
			if ready++; ready == 1 || oneIn(ready) {
				index = i
			}
		}
	}
	switch {
	case ready == 0 && block:
		return waitForAny(cases)
	case ready == 0:
		if polls++; polls%pollsBeforeYield == 0 {
			yieldIfSpinning()
		}
	case cases[index].send:
		cases[index].channel.sendInTurn(cases[index].value)
	default:
		value, ok = cases[index].channel.receiveInTurn()
	}
	return index, value, ok
}

func waitForAny(cases []Case) (index int, value Slot, ok bool) {
	w := joinAll(cases)
	if w == nil {
		parkForEver()
	}
	park()
	for w.sibling != nil {
		if w.finished {
			index, value, ok = w.index, w.value, !w.closed
		}
		next := w.sibling
		w.sibling, w.queue, w.finished = nil, nil, false
		w.release()
		w = next
	}
	if cases[index].send && !ok {
		sendOnClosed()
	}
	return index, value, ok
}

// joinAll queues on every channel that is not nil, and returns one of the ring of waiters.
func joinAll(cases []Case) *waiter {
	var first *waiter
	for i, k := range cases {
		if k.channel == nil {
			continue
		}
		q := &k.channel.senders
		if !k.send {
			q, k.channel.room = &k.channel.receivers, 0
		}
		w := q.join()
		w.value, w.queue, w.index = k.value, q, i
		if first == nil {
			first, w.sibling = w, w
		} else {
			w.sibling, first.sibling = first.sibling, w
		}
	}
	return first
}
