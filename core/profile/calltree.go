package profile

import "iter"

// Bounds of the call tree. Past them callers are left out of a path, but every cycle still lands on its own line.
const (
	maxBranches  = 1 << 17
	maxLeaves    = 1 << 17
	maxPathDepth = 200
)

// pathID names a chain of calls. A call site is on a path at most once, so recursion folds into its first round:
// each function on the real stack is still on the path, and the tree does not grow with the depth.
type pathID int32

const rootPath pathID = 0

// branch is a site reached along a path.
type branch struct {
	path pathID
	site siteID
}

// cost is what a leaf has spent.
type cost struct {
	cycles, syscalls, allocations, allocatedSlots int64
}

func (c *cost) add(other cost) {
	c.cycles += other.cycles
	c.syscalls += other.syscalls
	c.allocations += other.allocations
	c.allocatedSlots += other.allocatedSlots
}

// sample is the cost of one site on one path.
type sample struct {
	branch
	cost
}

type leaf struct {
	branch
	frame, run cost
	// inFrame is set while the leaf is in callTree.touched.
	inFrame bool
}

type callTree struct {
	// paths holds the last call of each path.
	paths    []branch
	branches map[branch]pathID
	leaves   map[branch]*leaf
	// ordered lists the leaves as they were made, and touched those that the current frame has reached.
	ordered, touched []*leaf
	// merged is set once a bound has been met.
	merged bool
}

func newCallTree() callTree {
	return callTree{paths: make([]branch, 1), branches: map[branch]pathID{}, leaves: map[branch]*leaf{}}
}

// call returns the path of the function that is called at b.
func (t *callTree) call(b branch) pathID {
	if path, known := t.branches[b]; known {
		return path
	}
	if len(t.branches) == maxBranches {
		t.merged = true
		return b.path
	}
	t.branches[b] = t.extend(b)
	return t.branches[b]
}

func (t *callTree) extend(b branch) pathID {
	depth := 0
	for caller := range t.callers(b.path) {
		if caller == b.site {
			return b.path
		}
		depth++
	}
	if depth == maxPathDepth {
		t.merged = true
		return b.path
	}
	t.paths = append(t.paths, b)
	return pathID(len(t.paths) - 1)
}

// callers yields the call sites of a path, innermost first.
func (t *callTree) callers(path pathID) iter.Seq[siteID] {
	return func(yield func(siteID) bool) {
		for path != rootPath && yield(t.paths[path].site) {
			path = t.paths[path].path
		}
	}
}

func (t *callTree) leaf(b branch) *leaf {
	if l, known := t.leaves[b]; known {
		return l
	}
	if len(t.leaves) >= maxLeaves && b.path != rootPath {
		t.merged = true
		return t.leaf(branch{rootPath, b.site})
	}
	l := &leaf{branch: b}
	t.leaves[b], t.ordered = l, append(t.ordered, l)
	return l
}

// open returns the leaf's cost in the current frame, to add to.
func (t *callTree) open(l *leaf) *cost {
	if !l.inFrame {
		l.inFrame, t.touched = true, append(t.touched, l)
	}
	return &l.frame
}

func (t *callTree) frameCycles() (cycles int64) {
	for _, l := range t.touched {
		cycles += l.frame.cycles
	}
	return cycles
}

func (t *callTree) frameSamples() []sample {
	samples := make([]sample, len(t.touched))
	for i, l := range t.touched {
		samples[i] = sample{l.branch, l.frame}
	}
	return samples
}

func (t *callTree) endFrame() {
	for _, l := range t.touched {
		l.run.add(l.frame)
		l.frame, l.inFrame = cost{}, false
	}
	t.touched = t.touched[:0]
}

func (t *callTree) runSamples() []sample {
	samples := make([]sample, 0, len(t.ordered))
	for _, l := range t.ordered {
		if l.run != (cost{}) {
			samples = append(samples, sample{l.branch, l.run})
		}
	}
	return samples
}
