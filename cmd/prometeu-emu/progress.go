package main

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

const wholeShare = 1000

// progress is how far each of several movies has been verified, out of wholeShare.
type progress struct{ shares []atomic.Int64 }

func newProgress(movies int) progress { return progress{make([]atomic.Int64, movies)} }

func (p progress) String() string {
	var sum, done int64
	for i := range p.shares {
		share := p.shares[i].Load()
		sum, done = sum+share, done+share/wholeShare
	}
	return fmt.Sprintf("verifying: %d%%, %d of %s done", 100*sum/(wholeShare*int64(len(p.shares))), done, plural(len(p.shares), "movie"))
}

// showProgress shows describe's text now and then, until stop is called. A quick job shows nothing.
func (t *terminal) showProgress(describe func() string) (stop func()) {
	// In a log every update is a line, so they get rarer.
	wait, longest := time.Second, 30*time.Second
	if isTerminal(t.messages) {
		wait, longest = time.Second/4, time.Second/4
	}
	var shower sync.WaitGroup
	stopped := make(chan struct{})
	shower.Go(func() {
		for ; ; wait = min(2*wait, longest) {
			select {
			case <-time.After(wait):
				t.progress(describe())
			case <-stopped:
				t.clearProgress()
				return
			}
		}
	})
	return func() { close(stopped); shower.Wait() }
}
