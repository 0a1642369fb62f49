package proof

import (
	"maps"
	"slices"
)

// A Multiset gives each constraint a weight. Equal constraints share one.
type Multiset struct {
	weights map[string]Weight
	key     []byte // scratch space
	bytes   int
}

// entryBytes is about what the map spends on a constraint beside its key.
const entryBytes = 96

// NewMultiset returns the sum of the terms.
func NewMultiset(terms []Term) *Multiset {
	m := &Multiset{weights: make(map[string]Weight, len(terms))}
	for _, t := range terms {
		m.Add(t.Weight, t.Constraint)
	}
	return m
}

// Weight returns the weight of c, which is 0 if it is absent.
func (m *Multiset) Weight(c Constraint) Weight {
	m.key = c.appendKey(m.key[:0])
	return m.weights[string(m.key)]
}

// Add adds w, of either sign, to the weight of c, and returns the sum.
func (m *Multiset) Add(w Weight, c Constraint) Weight {
	old := m.Weight(c)
	if old.Sign() != 0 {
		m.bytes -= entryBytes + len(m.key)
	}
	sum := old.Add(w)
	if sum.Sign() == 0 {
		delete(m.weights, string(m.key))
	} else {
		m.weights[string(m.key)] = sum
		m.bytes += entryBytes + len(m.key)
	}
	return sum
}

// Empty returns the weight of the empty clause.
func (m *Multiset) Empty() Weight { return m.weights[""] }

// Bytes estimates the memory in use.
func (m *Multiset) Bytes() int { return m.bytes }

// Terms lists the constraints of non-zero weight, always in the same order.
func (m *Multiset) Terms() []Term {
	terms := make([]Term, 0, len(m.weights))
	for _, key := range slices.Sorted(maps.Keys(m.weights)) {
		terms = append(terms, Term{m.weights[key], fromKey([]byte(key))})
	}
	return terms
}
