package tree

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gadgetsearch/gadgetsearch/lp"
	"github.com/gadgetsearch/gadgetsearch/lp/simplex"
)

const (
	tie        = 1e-10 // relative: an objective this near the best may equal it
	headroom   = 1e-5  // relative: enough for rounded multipliers to prove the best
	reached    = 1e-7  // an input with less slack than this has a witness
	maxRetries = 4
)

// errNumerical ends a search whose floating point no longer proposes anything
// that exact arithmetic accepts.
var errNumerical = errors.New("the linear program is too ill-conditioned to settle")

// relax solves the case's linear program. It returns a leaf if that holds no
// better gadget; otherwise the solver is left at its optimum.
func (w *worker) relax(ctx context.Context, s *simplex.Solver) (leaf, bool) {
	limit := w.best.Limit()
	if limit <= 0 {
		return leaf{}, true // nothing is better, as a leaf with no multipliers says
	}
	for retry := uint64(1); ctx.Err() == nil; retry++ {
		var status simplex.Status
		for _, cutoff := range [2]float64{limit * (1 - tie), limit * (1 + headroom)} {
			status = lp.Solve(ctx, s, cutoff)
			if status == simplex.Unfinished {
				break
			}
			if status == simplex.Optimal && s.Objective() < limit*(1-tie) {
				return leaf{}, false
			}
			if proof, ok := w.prover.Prove(s, status, w.best.Value); ok {
				return newLeaf(proof), true
			}
		}
		if retry > maxRetries {
			if status != simplex.Optimal {
				w.err = fmt.Errorf("pins %x: %w", w.path.pins, errNumerical)
			}
			break
		}
		s.Perturb(retry)
	}
	return leaf{}, false
}

func newLeaf(proof lp.Leaf) leaf {
	l := leaf{Multipliers: proof.String()}
	for i, z := range proof.Rows {
		if proof.Multipliers[i].Sign() < 0 {
			l.Uses = append(l.Uses, uint32(z))
		}
	}
	return l
}

// choose returns the input to branch on: the next of the spine, or else the one
// that falls furthest short. If none does, the optimum is a gadget; choose then
// adopts it and reports false.
func (w *worker) choose(ctx context.Context, s *simplex.Solver) (uint32, bool) {
	slacks := s.Slacks()
	worst, shortfall := uint32(noPin), math.Inf(-1)
	for _, x := range w.needy {
		if !w.path.free(x) {
			continue
		}
		if slack := slacks[w.nearest(slacks, x, shortfall)]; slack > shortfall {
			worst, shortfall = x, slack
		}
	}
	switch {
	case shortfall < reached && w.adopt(ctx, slacks):
		return 0, false
	case w.inSpine(w.path.pins):
		return w.spine.Inputs[len(w.path.pins)], true
	case worst == noPin && ctx.Err() == nil:
		w.err = cmp.Or(w.err, fmt.Errorf("pins %x: %w", w.path.pins, errNumerical))
	}
	return worst, worst != noPin
}

// nearest returns the assignment of input x with the least slack, or the first
// whose slack is no more than enough.
func (s *space) nearest(slacks []float64, x uint32, enough float64) uint32 {
	best := x
	for z := x; int(z) < 1<<(s.k+s.problem.Aux) && slacks[best] > enough; z += 1 << s.k {
		if slacks[z] < slacks[best] {
			best = z
		}
	}
	return best
}

// adopt makes the exact gadget for the optimum's witnesses, and reports whether
// it is the best so far.
func (w *worker) adopt(ctx context.Context, slacks []float64) bool {
	witnesses := make([]uint32, len(w.needy))
	for i, x := range w.needy {
		if witnesses[i] = w.path.byInput[x]; w.path.free(x) {
			witnesses[i] = w.nearest(slacks, x, 0)
		}
	}
	g, _, err := w.model.Weights(ctx, witnesses, math.Inf(1))
	if err != nil {
		return false // the witnesses fit in floating point only: go on branching
	}
	improved, err := w.best.Offer(ctx, w.problem, g)
	if improved {
		w.report.Found = w.best.Gadget
	} else if ctx.Err() == nil {
		w.err = err
	}
	return improved
}

// order lists the witnesses of input x, nearest to the optimum first.
func (w *worker) order(s *simplex.Solver, x uint32) []int {
	order, slacks := make([]int, 1<<w.problem.Aux), s.Slacks()
	for b := range order {
		order[b] = b
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(slacks[w.pin(x, a)], slacks[w.pin(x, b)]) })
	return order
}
