package certify

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// Gap returns the energy gap of g's Ising form, scaled as far as the ranges
// allow: the distance from the ground energy, which all true inputs share, to
// the least energy of a false input. The report is what [Gadget] returned for g.
// It is an error if g couples two variables that the ranges' edges do not join.
func Gap(g gadget.Gadget, report Report, ranges gadget.Ranges) (*big.Rat, error) {
	switch {
	case !report.Valid:
		return nil, fmt.Errorf("only a valid gadget has a gap: %s", report.Reason)
	case report.Margin == nil:
		return nil, errors.New("a constant predicate has no gap: it needs a valid and an invalid input")
	case ranges.H == nil || ranges.J == nil || ranges.H.Sign() <= 0 || ranges.J.Sign() <= 0:
		return nil, errors.New("the ranges of h and J must be above 0")
	}
	model, err := g.Ising()
	if err != nil {
		return nil, err
	}
	joined := map[[2]int]bool{}
	for _, e := range ranges.Edges {
		joined[[2]int{min(e[0], e[1]), max(e[0], e[1])}] = true
	}
	load := new(big.Rat) // the largest share of its range that a coefficient takes
	include := func(coefficient, limit *big.Rat) {
		if share := new(big.Rat).Quo(coefficient, limit); share.Abs(share).Cmp(load) > 0 {
			load = share
		}
	}
	for _, h := range model.H {
		include(h, ranges.H)
	}
	for _, c := range model.J {
		if ranges.Edges != nil && !joined[[2]int{c.U, c.V}] {
			return nil, fmt.Errorf("the gadget couples %s and %s, which the graph does not join", g.VarName(c.U), g.VarName(c.V))
		}
		include(c.Weight, ranges.J)
	}
	if load.Sign() == 0 {
		return nil, errors.New("the report is not this gadget's: its energy is constant")
	}
	return load.Quo(report.Margin, load), nil
}
