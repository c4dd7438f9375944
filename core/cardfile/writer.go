package cardfile

import "time"

const retryInterval = 500 * time.Millisecond

func (f *File) writeUntilClosed() {
	defer close(f.closed)
	for {
		wake, retry := f.wake, (<-chan time.Time)(nil)
		if f.failure != nil {
			wake, retry = nil, time.After(retryInterval)
		}
		select {
		case <-wake:
		case <-retry:
		case <-f.closing:
			f.write()
			return
		}
		f.write()
	}
}

// write reports only changes, so that a disk that stays full is one message.
func (f *File) write() {
	file, due := f.take()
	if !due {
		return
	}
	err := f.disk.store(file, f.report)
	switch {
	case err != nil && f.failure == nil:
		f.report("the game is NOT saved: " + err.Error() + "; trying again until it is")
	case err == nil && f.failure != nil:
		f.report("the game is saved now")
	}
	f.failure = err
}

func (f *File) take() (file []byte, due bool) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if !f.unsaved && f.failure == nil {
		return nil, false
	}
	if f.displaced != nil {
		f.disk.displaced = f.displaced
	}
	f.unsaved, f.displaced = false, nil
	return f.encode(), true
}
