package reduce

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/gadgetsearch/gadgetsearch/internal/formula"
)

// ErrWrongAnswer marks an answer that the cost identity refutes.
var ErrWrongAnswer = errors.New("the answer is wrong, or belongs to another reduction")

// maxUnused is how far a lifted model follows the input's header beyond the
// highest variable that occurs.
const maxUnused = 1 << 20

// Lifted is an answer in the terms of the input. A model's cost is counted on
// the input itself. That the cost is least, or that the hard clauses cannot
// hold, rests on the solver's word.
type Lifted struct {
	Status formula.Status
	Cost   *big.Int // nil unless the status is OptimumFound or Satisfiable

	Value    func(v int) bool // of variables 1 to Vars; nil when there is no model
	Vars     int
	Weighted bool // the input was a WCNF file

	BrokenHard int // how many hard clauses the solver's model falsifies
}

// Lift carries an answer for the output back to the input.
func (m *Map) Lift(ctx context.Context, a *formula.Answer) (Lifted, error) {
	out := Lifted{Status: formula.Unknown, Weighted: m.header.InputWeighted}
	value, err := m.values(a)
	if err != nil {
		return out, err
	}
	var soft wide
	var broken, hard int
	err = m.each(ctx, func(c formula.Clause) error {
		for _, l := range c.Lits {
			out.Vars = max(out.Vars, l.Var())
		}
		if c.Hard {
			hard++
		}
		if c.Holds(value) {
			return nil
		}
		if soft.add(c.Weight); c.Hard {
			broken++
		}
		return nil
	})
	if err != nil {
		return out, err
	}
	if m.header.InputVariables-out.Vars <= maxUnused {
		out.Vars = m.header.InputVariables
	}
	switch {
	case a.Status == formula.Unsatisfiable && (hard == 0 || a.Model != nil && broken == 0):
		return out, wrong("it says UNSATISFIABLE, but the hard clauses can all hold")
	case a.Status == formula.Unsatisfiable:
		out.Status = formula.Unsatisfiable
		return out, nil
	case a.Model == nil:
		return m.liftCost(out, a)
	case broken > 0:
		out.BrokenHard = broken
		return m.liftInfeasible(out, a)
	}
	out.Status, out.Cost, out.Value = formula.Satisfiable, soft.big(), value
	if a.Status == formula.OptimumFound || out.Cost.Sign() == 0 {
		out.Status = formula.OptimumFound
	}
	return out, m.checkCost(out.Cost, a)
}

// values returns what the answer makes of the input's variables.
func (m *Map) values(a *formula.Answer) (func(v int) bool, error) {
	h, highest, shift := m.header, 0, 0
	if len(a.Model) > 0 {
		highest = a.Model[len(a.Model)-1].Var()
	}
	if a.Positional && h.OutputFormat == Qbsolv && highest == h.Variables+1 {
		shift = 1 // the list starts with node 0
	}
	// "v 1 0" is a literal and its closing 0 as much as it is two bits.
	closed := a.Positional && highest == h.Variables+1 && highest <= 2 && !a.Value(highest)
	switch {
	case a.Model != nil && highest < h.Needed:
		return nil, fmt.Errorf("the model ends at variable %d, but lifting needs it up to %d", highest, h.Needed)
	case highest-shift > h.Variables && !closed:
		return nil, fmt.Errorf("the model goes up to variable %d, but the reduction of %s has only %d", highest, m.name, h.Variables)
	}
	flip := h.Reference != 0 && a.Value(h.Reference.Var()) == (h.Reference > 0)
	return func(v int) bool { return a.Value(v+shift) != flip }, nil
}

// liftCost lifts an answer with no model, which says something only if its cost
// is the optimum.
func (m *Map) liftCost(out Lifted, a *formula.Answer) (Lifted, error) {
	switch {
	case a.Status != formula.OptimumFound || a.Cost == nil:
		return out, nil
	case m.infeasibleAt(a.Cost):
		out.Status = formula.Unsatisfiable
		return out, nil
	}
	cost := new(big.Rat).SetFrac(a.Cost, m.sum.Scale)
	if cost.Sub(cost, m.sum.Offset); !cost.IsInt() || cost.Sign() < 0 {
		return out, wrong("its optimum %s would stand for the cost %s", a.Cost, cost.RatString())
	}
	out.Status, out.Cost = formula.OptimumFound, cost.Num()
	return out, nil
}

// liftInfeasible lifts a model that falsifies a hard clause of the input.
func (m *Map) liftInfeasible(out Lifted, a *formula.Answer) (Lifted, error) {
	if m.sum.InfeasibleFrom == nil || a.Cost != nil && !m.infeasibleAt(a.Cost) {
		return out, wrong("its model falsifies %d of the hard clauses, which the output does not allow at that cost", out.BrokenHard)
	}
	if a.Status == formula.OptimumFound {
		out.Status = formula.Unsatisfiable
	}
	return out, nil
}

func (m *Map) infeasibleAt(cost *big.Int) bool {
	return m.sum.InfeasibleFrom != nil && cost.Cmp(m.sum.InfeasibleFrom) >= 0
}

// checkCost holds the claimed cost to the identity. Poor values of the fresh
// variables can only raise it, save that a dual-rail variable with no value is
// read as false, which may be the dearer choice.
func (m *Map) checkCost(cost *big.Int, a *formula.Answer) error {
	if a.Cost == nil {
		return nil
	}
	least := m.sum.outputCost(cost)
	order := a.Cost.Cmp(least)
	if order != 0 && a.Status == formula.OptimumFound || order < 0 && m.header.To != DualRail {
		return wrong("it claims the cost %s, but its model costs %s in the input and so, at best, %s in the output", a.Cost, cost, least)
	}
	return nil
}

func wrong(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrWrongAnswer, fmt.Sprintf(format, args...))
}
