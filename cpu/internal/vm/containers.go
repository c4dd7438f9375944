package vm

// idTable finds items by ids that were handed out in rising order, and lists them in that order. Unlike a Go
// map, it allocates nothing once it has reached its size.
type idTable[T any] struct {
	rows []idRow[T]
	gaps int
}

type idRow[T any] struct {
	id      int64
	item    T
	present bool
}

func (t *idTable[T]) len() int { return len(t.rows) - t.gaps }

func (t *idTable[T]) add(id int64, item T) { t.rows = append(t.rows, idRow[T]{id, item, true}) }

func (t *idTable[T]) row(id int64) *idRow[T] {
	if len(t.rows) == 0 || id < t.rows[0].id || id > t.rows[len(t.rows)-1].id {
		return nil
	}
	// Each row's id is at least one above the last, so among ids with few missing there is little left to search.
	last := int64(len(t.rows) - 1)
	low, high := max(0, last-(t.rows[last].id-id)), min(last, id-t.rows[0].id)
	for low < high {
		if middle := (low + high) / 2; t.rows[middle].id < id {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if t.rows[low].id != id || !t.rows[low].present {
		return nil
	}
	return &t.rows[low]
}

// find returns the zero item if there is no such id.
func (t *idTable[T]) find(id int64) (item T) {
	if row := t.row(id); row != nil {
		return row.item
	}
	return item
}

func (t *idTable[T]) remove(id int64) {
	row := t.row(id)
	if row == nil {
		return
	}
	*row = idRow[T]{id: id}
	if t.gaps++; t.gaps > t.len() {
		t.closeGaps()
	}
}

func (t *idTable[T]) closeGaps() {
	kept := t.rows[:0]
	for _, row := range t.rows {
		if row.present {
			kept = append(kept, row)
		}
	}
	clear(t.rows[len(kept):])
	t.rows, t.gaps = kept, 0
}

func (t *idTable[T]) all(yield func(T) bool) {
	for _, row := range t.rows {
		if row.present && !yield(row.item) {
			return
		}
	}
}

// queue is a first-in, first-out list of coroutines.
type queue struct {
	first, last *coroutine
}

func (q *queue) push(c *coroutine) {
	if c.next = nil; q.first == nil {
		q.first = c
	} else {
		q.last.next = c
	}
	q.last = c
}

func (q *queue) pop() *coroutine {
	c := q.first
	q.first = c.next
	return c
}

// sleepers orders coroutines by when they wake, and then by when they went to sleep. It serves container/heap.
type sleepers []*coroutine

func (s sleepers) Len() int           { return len(s) }
func (s sleepers) Less(i, j int) bool { return compareSleepers(s[i], s[j]) < 0 }
func (s sleepers) Swap(i, j int)      { s[i], s[j] = s[j], s[i] }

func (s *sleepers) Push(item any) {
	c, _ := item.(*coroutine)
	*s = append(*s, c)
}

func (s *sleepers) Pop() any {
	*s = (*s)[:len(*s)-1]
	return nil
}
