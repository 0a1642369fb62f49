package certify

import (
	"errors"
	"math/big"
	"strings"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// An inequality is a sum of upper rows and pins, α − V(z) ≥ u(z) times y(z):
//
//	Y·α − Σ M(c)·w(c) ≥ U,  with Y = Σ y, U = Σ y·u, M(c) = Σ y where c holds.
type inequality struct {
	total     big.Int // Y
	falsified big.Int // U

	// least[e] is the least M(c) over the candidates that hold on e eighths of
	// all assignments, or nil if there is none.
	least [8]*big.Rat

	// spins holds Σ|2M(c) − Y| over the fields h and over the couplings J.
	spins [2]big.Int
}

// bound returns what the inequality proves of the objective; nil means that no
// gadget satisfies it.
func (q *inequality) bound(p gadget.Problem) (*big.Rat, error) {
	t, err := q.factor(p)
	if err != nil {
		return nil, err
	}
	floor := new(big.Rat)
	if p.Objective == gadget.Offset && !strings.Contains(p.From.Table(), "1") {
		floor.SetInt64(-1) // only a predicate that is never true has α above β
	}
	falsified := new(big.Rat).SetInt(&q.falsified)
	switch {
	case t.Sign() > 0:
		if bound := t.Quo(falsified, t); bound.Cmp(floor) > 0 {
			return bound, nil
		}
	case falsified.Cmp(t.Mul(t, floor)) > 0:
		return nil, nil
	}
	return floor, nil
}

// factor returns a t with t × objective ≥ U.
func (q *inequality) factor(p gadget.Problem) (*big.Rat, error) {
	total := new(big.Rat).SetInt(&q.total)
	if (p.Objective == gadget.Beta || p.Objective == gadget.Gap) && total.Sign() > 0 {
		return nil, errors.New("the multipliers sum to more than 0, which bounds α alone")
	}
	t := new(big.Rat)
	switch p.Objective {
	case gadget.Alpha:
		// The mean of V is at most α, and that pays for any negative M(c).
		for e, least := range q.least {
			if least != nil && least.Sign() < 0 {
				raise(t, new(big.Rat).Mul(least, big.NewRat(-8, int64(e))))
			}
		}
		t.Add(t, total)
	case gadget.Beta:
		for _, least := range q.least {
			if least != nil {
				raise(t, new(big.Rat).Neg(least))
			}
		}
	case gadget.Offset:
		for _, least := range q.least {
			if least != nil && least.Cmp(total) < 0 {
				return nil, errors.New("the multipliers sum to more than 0 where some candidate fails")
			}
		}
		t.Neg(total)
	case gadget.Gap:
		t.Mul(p.Ranges.H, new(big.Rat).SetInt(&q.spins[0]))
		t.Add(t, new(big.Rat).Mul(p.Ranges.J, new(big.Rat).SetInt(&q.spins[1])))
	}
	return t, nil
}

func raise(t, to *big.Rat) {
	if to.Cmp(t) > 0 {
		t.Set(to)
	}
}
