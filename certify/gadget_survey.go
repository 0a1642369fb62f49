package certify

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// weighted is a gadget with its weights as whole multiples of one unit.
type weighted struct {
	*gadget.Gadget
	weights []*big.Int
	total   *big.Int
	perOne  *big.Int // units in a weight of 1
}

func newWeighted(g *gadget.Gadget) *weighted {
	w := &weighted{Gadget: g, total: new(big.Int), perOne: big.NewInt(1)}
	var factor big.Int
	for _, t := range g.Terms {
		factor.GCD(nil, nil, w.perOne, t.Weight.Denom())
		w.perOne.Mul(w.perOne, factor.Quo(t.Weight.Denom(), &factor))
	}
	for _, t := range g.Terms {
		units := new(big.Int).Mul(t.Weight.Num(), factor.Quo(w.perOne, t.Weight.Denom()))
		w.weights = append(w.weights, units)
		w.total.Add(w.total, units)
	}
	return w
}

func (w *weighted) rat(units *big.Int) *big.Rat { return new(big.Rat).SetFrac(units, w.perOne) }

// A survey holds all that the definition of a gadget asks about: the range of
// max over b of V(x, b) among the true, the false and the don't-care inputs.
type survey struct {
	trues, falses, dontCares *span // nil where the predicate never has that value

	// witness returns the best auxiliaries for one of the extremes.
	witness func(context.Context, *extreme) (*ones, error)
}

const (
	// maxListVars is the most variables whose assignments are listed.
	maxListVars = 32
	// maxNeighbours is the most variables that one may be tied to when it is eliminated.
	maxNeighbours = 16
	// Listing n variables costs about as much as eliminating them with up to
	// n − listAdvantage neighbours each.
	listAdvantage = 16
)

func (w *weighted) survey(ctx context.Context) (survey, error) {
	neighbours := maxNeighbours
	if w.listable() {
		if neighbours = w.Vars() - listAdvantage; neighbours <= 0 {
			return w.list(ctx)
		}
	}
	s, err := w.eliminate(ctx, neighbours)
	switch {
	case !errors.Is(err, errTooDense):
		return s, err
	case w.listable():
		return w.list(ctx)
	}
	if c, ok := w.newCases(); ok {
		if s, err := c.survey(ctx); !errors.Is(err, errTooManyCases) {
			return s, err
		}
	}
	if w.total.BitLen() > maxListBits {
		return s, fmt.Errorf("%w, and over a common denominator its total weight is past the limit of %d bits for listing assignments", err, maxListBits)
	}
	return s, fmt.Errorf("%w, and its %d variables are past the limit of %d for listing assignments", err, w.Vars(), maxListVars)
}

func (s *survey) include(t gadget.Truth, more span) {
	into := &s.dontCares
	switch t {
	case gadget.True:
		into = &s.trues
	case gadget.False:
		into = &s.falses
	}
	if *into == nil {
		*into = &more
	}
	(*into).widen(more)
}

// A span is the least and the greatest value over a set of assignments.
type span struct{ low, high extreme }

// An extreme is a value, in units, and an assignment that has it.
type extreme struct {
	value *big.Int
	ones  *ones
}

func (s *span) flat() bool { return s.low.value.Cmp(s.high.value) == 0 }

func (s *span) widen(t span) {
	if t.low.value.Cmp(s.low.value) < 0 {
		s.low = t.low
	}
	if t.high.value.Cmp(s.high.value) > 0 {
		s.high = t.high
	}
}

// ones is the set of variables that an assignment makes true; nil is empty. It
// is a tree, so that uniting two sets copies neither.
type ones struct {
	variable    int   // of a leaf
	left, right *ones // both nil in a leaf
}

func (o *ones) union(p *ones) *ones {
	switch {
	case o == nil:
		return p
	case p == nil:
		return o
	}
	return &ones{left: o, right: p}
}

// spell returns a 0 or a 1 for each variable in [from, to).
func (o *ones) spell(from, to int) string {
	text := bytes.Repeat([]byte{'0'}, to-from)
	for stack := []*ones{o}; len(stack) > 0; {
		o, stack = stack[len(stack)-1], stack[:len(stack)-1]
		switch {
		case o == nil:
		case o.left != nil:
			stack = append(stack, o.left, o.right)
		case from <= o.variable && o.variable < to:
			text[o.variable-from] = '1'
		}
	}
	return string(text)
}
