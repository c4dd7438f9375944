package input

// latch stands between a button and a console that looks at it once a frame. It shows one change at each look, so
// that a tap, or a quick release and press, is seen however short it was.
type latch struct {
	seen    bool
	changes int // that the console has yet to see
}

// maxChanges keeps mashing during a long frame from playing on long after it.
const maxChanges = 4

func (l *latch) set(down bool) {
	if latest := l.seen != (l.changes%2 == 1); down == latest {
		return
	}
	if l.changes++; l.changes > maxChanges {
		l.changes -= 2
	}
}

func (l *latch) peek() bool { return l.seen != (l.changes > 0) }

func (l *latch) advance() {
	l.seen, l.changes = l.peek(), max(0, l.changes-1)
}
