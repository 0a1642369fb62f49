package penalty

import (
	"context"
	"math/big"

	"github.com/gadgetsearch/gadgetsearch/certify"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// A Penalty is an energy function read as a gadget for some predicate.
type Penalty struct {
	// Gadget claims nothing. Its weights are the file's divided by Gap or, if
	// there is no Gap, the file's own: certify then says what is wrong with it.
	Gadget *gadget.Gadget
	Labels []string // the file's label for each of the gadget's variables

	// Gap is, in the file's units, how far the best invalid input lies above the
	// energy that all valid ones share. It is nil unless that is above 0.
	Gap *big.Rat

	ceiling *big.Rat // the energy if every term were false
}

// Penalty takes the given variables as the predicate's inputs, in order, and all
// others as auxiliaries.
func (e *Energy) Penalty(ctx context.Context, from gadget.Predicate, inputs []int) (*Penalty, error) {
	g, labels, err := e.arrange(from, inputs)
	if err != nil {
		return nil, err
	}
	report, err := certify.Gadget(ctx, *g)
	if err != nil {
		return nil, err
	}
	p := &Penalty{Gadget: g, Labels: labels, ceiling: new(big.Rat).Add(e.offset, report.Beta)}
	if report.Margin != nil && report.Margin.Sign() > 0 {
		p.Gap = report.Margin
		for i, t := range g.Terms {
			g.Terms[i].Weight = new(big.Rat).Quo(t.Weight, p.Gap)
		}
	}
	return p, nil
}

// Energy returns the file's energy at an assignment that satisfies the given
// weight of the gadget. At α it is the ground energy.
func (p *Penalty) Energy(satisfied *big.Rat) *big.Rat {
	weight := new(big.Rat).Set(satisfied)
	if p.Gap != nil {
		weight.Mul(weight, p.Gap)
	}
	return weight.Sub(p.ceiling, weight)
}
