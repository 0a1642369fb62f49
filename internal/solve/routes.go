package solve

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/gadgetsearch/gadgetsearch/internal/formula"
	"github.com/gadgetsearch/gadgetsearch/internal/reduce"
)

// reduced returns the image of f under a reduction.
func reduced(ctx context.Context, f *formula.Formula, opts reduce.Options) (image, error) {
	out, sum, err := reduce.Formula(ctx, f, opts)
	if err != nil {
		return image{}, err
	}
	offset := new(big.Rat).Mul(sum.Offset, new(big.Rat).SetInt(sum.Scale))
	m := image{Formula: out, offset: offset.Num(), scale: sum.Scale}
	if sum.InfeasibleFrom != nil {
		m.limit = new(big.Int).Sub(sum.InfeasibleFrom, big.NewInt(1))
	}
	return m, nil
}

func (r *run) viaDualRail(ctx context.Context) error {
	m, err := reduced(ctx, r.formula, reduce.Options{To: reduce.DualRail})
	if err != nil {
		return err
	}
	return r.attempt(ctx, m)
}

// viaGadget is Algorithm 1 of Ansótegui and Levy, "Reducing SAT to Max2SAT".
// The clauses of an easy class stay hard, and the others go through the gadget,
// a batch at a time. Those that have gone through can all hold exactly when
// their gadgets cost no more than the sum of their β−α.
//
// A formula with soft clauses takes the same route in one batch, where a strict
// gadget carries the optimum over.
func (r *run) viaGadget(ctx context.Context) error {
	decision := !slices.ContainsFunc(r.formula.Clauses, func(c formula.Clause) bool { return !c.Hard })
	if !decision && r.Batch > 0 {
		return errors.New("batches are for deciding satisfiability, and this formula has soft clauses")
	}
	kept, rest := r.split(decision)
	for taken := 0; ; {
		if taken += min(r.Batch, len(rest)-taken); r.Batch == 0 {
			taken = len(rest)
		}
		part := &formula.Formula{Vars: r.formula.Vars, Clauses: rest[:taken], Weighted: true}
		m, err := reduced(ctx, part, reduce.Options{To: reduce.TwoSAT, Gadget: r.Gadget, File: r.File, Decide: decision})
		if err != nil {
			return err
		}
		if m.Clauses = slices.Concat(kept, m.Clauses); decision {
			m.limit = m.offset
		}
		r.progress("%d clauses stay hard, and %d of %d have gone through the gadget", len(kept), taken, len(rest))
		if err := r.attempt(ctx, m); err != nil || r.settled() || taken == len(rest) || ctx.Err() != nil {
			return err
		}
	}
}

// split returns the clauses that stay hard, and the rest. In a decision those
// get weight 1.
func (r *run) split(decision bool) (kept, rest []formula.Clause) {
	kept = make([]formula.Clause, 0, len(r.formula.Clauses))
	var buf []formula.Lit
	for _, c := range r.formula.Clauses {
		normal, matters := c.Normal(buf)
		if !matters {
			continue
		}
		if buf = normal.Lits; c.Hard && r.Hard.has(normal) {
			kept = append(kept, c)
			continue
		}
		if decision {
			c.Hard, c.Weight = false, 1
		}
		rest = append(rest, c)
	}
	return kept, rest
}
