package tree

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// A tier is how urgent the pending cases of a branch are.
type tier uint8

const (
	noTier tier = iota

	// spareTier holds branches with a case in progress, whose proof may yet make
	// the other cases needless. They only keep idle workers busy.
	spareTier
	readyTier // lowest bound first, which finds good gadgets early
	spineTier // so that every class is known before any is searched
	diveTier  // newest first, which keeps memory bounded
)

// crowd is the number of spare branches at which the search turns depth first.
const crowd = 10_000

type entry struct {
	origin *origin
	tier   tier
	key    float64
	serial int
}

// A queue orders the branches that have cases pending.
type queue struct {
	entries entries
	serial  int
	spare   int
	diving  bool // the spine is too large to hold, so all goes depth first
}

// add queues a branch, unless it is queued at least as urgently already.
func (q *queue) add(o *origin, t tier) {
	if t <= o.queued {
		return
	}
	q.serial++
	e := entry{o, t, o.bound, q.serial}
	switch {
	case t == spareTier:
		q.spare++
		e.key = float64(len(o.pins))
	case q.diving || t == readyTier && q.spare > crowd:
		e.tier, e.key = diveTier, -float64(q.serial)
	case t == spineTier:
		e.key = float64(len(o.pins))
	}
	o.queued = t
	heap.Push(&q.entries, e)
	if q.serial%crowd == 0 {
		q.sweep()
	}
}

// next removes the most urgent branch of at least that tier, or returns nil.
func (q *queue) next(least tier) (*origin, tier) {
	if q.first() < least {
		return nil, noTier
	}
	o := q.pop().origin
	t := o.queued
	o.queued = noTier
	return o, t
}

// first returns the tier of the branch that next would return.
func (q *queue) first() tier {
	for len(q.entries) > 0 && !q.entries[0].live() {
		q.pop()
	}
	if len(q.entries) == 0 {
		return noTier
	}
	return q.entries[0].tier
}

func (q *queue) pop() entry {
	e := q.entries[0]
	if heap.Pop(&q.entries); e.tier == spareTier {
		q.spare--
	}
	return e
}

// live reports whether e is its branch's latest entry, and a case is pending.
func (e entry) live() bool {
	o := e.origin
	o.cases = slices.DeleteFunc(o.cases, func(n *node) bool { return n.state != pending })
	return len(o.cases) > 0 && o.queued != noTier && (e.tier == spareTier) == (o.queued == spareTier)
}

// sweep drops the entries that next would skip.
func (q *queue) sweep() {
	q.entries = slices.DeleteFunc(q.entries, func(e entry) bool {
		dead := !e.live()
		if dead && e.tier == spareTier {
			q.spare--
		}
		return dead
	})
	heap.Init(&q.entries)
}

// survey returns the pending cases and their least bound. It changes nothing.
func (q *queue) survey() (cases int, bound float64) {
	bound = math.Inf(1)
	for _, e := range q.entries {
		if (e.tier == spareTier) != (e.origin.queued == spareTier) {
			continue
		}
		for _, n := range e.origin.cases {
			if n.state == pending {
				cases, bound = cases+1, min(bound, e.origin.bound)
			}
		}
	}
	return cases, bound
}

// entries implements heap.Interface, whose methods are typed with any.
type entries []entry

func (h *entries) Len() int      { return len(*h) }
func (h *entries) Swap(i, j int) { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *entries) Less(i, j int) bool {
	a, b := (*h)[i], (*h)[j]
	return cmp.Or(cmp.Compare(b.tier, a.tier), cmp.Compare(a.key, b.key), cmp.Compare(a.serial, b.serial)) < 0
}

func (h *entries) Push(e any) {
	if e, ok := e.(entry); ok {
		*h = append(*h, e)
	}
}

func (h *entries) Pop() any {
	last := len(*h) - 1
	(*h)[last], *h = entry{}, (*h)[:last]
	return nil // the caller has read the top already
}
