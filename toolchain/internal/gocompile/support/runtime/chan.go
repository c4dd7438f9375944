package runtime

// Chan is a channel of any type.
type Chan struct {
	count, capacity int
	closed          bool
	// ring holds count elements from first on. It grows as it fills, so a roomy channel costs only what it holds.
	ring               []Slot
	first              int
	zero               Slot
	senders, receivers queue
}

// maxChanCapacity is where Go itself gives up.
const maxChanCapacity = 1 << 44

// MakeChan is make(chan T, capacity).
func MakeChan(capacity int, zero Slot) *Chan {
	if uint(capacity) > maxChanCapacity {
		panic(plainError("makechan: size out of range"))
	}
	c := &Chan{capacity: capacity, zero: zero}
	if capacity > 0 {
		c.ring = make([]Slot, min(capacity, 64))
	}
	return c
}

// ChanLen is len(c).
func ChanLen(c *Chan) int {
	if c == nil {
		return 0
	}
	return c.count
}

// ChanCap is cap(c).
func ChanCap(c *Chan) int {
	if c == nil {
		return 0
	}
	return c.capacity
}

func (c *Chan) push(value Slot) {
	if c.count == len(c.ring) {
		c.grow()
	}
	c.ring[(c.first+c.count)%len(c.ring)] = value
	c.count++
}

//go:noinline
func (c *Chan) grow() {
	ring := make([]Slot, min(2*c.count, c.capacity))
	copy(ring[copy(ring, c.ring[c.first:]):], c.ring[:c.first])
	c.ring, c.first = ring, 0
}

func (c *Chan) pop() Slot {
	value := c.ring[c.first]
	c.ring[c.first] = nil
	c.first = (c.first + 1) % len(c.ring)
	c.count--
	return value
}

//go:noinline
func parkForEver() {
	for {
		park()
	}
}

//go:noinline
func sendOnClosed() { panic(plainError("send on closed channel")) }

// Send is c <- value.
func Send(c *Chan, value Slot) {
	switch {
	case c == nil:
		parkForEver()
	case c.receivers.first != nil:
		c.receivers.finish().value = value
	case c.closed:
		sendOnClosed()
	case c.count < c.capacity:
		c.push(value)
	default:
		w := c.senders.join()
		w.value = value
		park()
		if w.release(); w.closed {
			sendOnClosed()
		}
	}
}

// Receive is value, ok := <-c.
func Receive(c *Chan) (value Slot, ok bool) {
	switch {
	case c == nil:
		parkForEver()
		return nil, false
	case c.count > 0:
		value = c.pop()
		if c.senders.first != nil {
			c.push(c.senders.finish().value)
		}
		return value, true
	case c.senders.first != nil:
		return c.senders.finish().value, true
	case c.closed:
		return c.zero, false
	default:
		w := c.receivers.join()
		park()
		value = w.value
		w.release()
		return value, !w.closed
	}
}

// Close is close(c).
func Close(c *Chan) {
	if c == nil {
		panic(plainError("close of nil channel"))
	}
	if c.closed {
		panic(plainError("close of closed channel"))
	}
	c.closed = true
	for c.receivers.first != nil {
		w := c.receivers.finish()
		w.value, w.closed = c.zero, true
	}
	for c.senders.first != nil {
		c.senders.finish().closed = true
	}
}
