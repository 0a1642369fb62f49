package gadget

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// An Objective is the quality by which gadgets are compared.
type Objective string

// The objectives. The first three are minimised and the gap is maximised.
const (
	Alpha  Objective = "alpha"
	Offset Objective = "offset" // β−α
	Beta   Objective = "beta"
	Gap    Objective = "gap" // energy gap of the Ising form, under the problem's Ranges
)

// AnyAux stands for every number of auxiliary variables.
const AnyAux = -1

// Ranges are an annealer's limits on the Ising form of a gadget.
type Ranges struct {
	H, J *big.Rat // the largest |h| and |J|

	// Edges lists the pairs of variables that may be coupled. Nil allows every
	// pair; an empty list allows none.
	Edges [][2]int
}

// A Problem asks for the best gadget of some kind.
type Problem struct {
	From      Predicate
	To        Family
	Aux       int // number of auxiliary variables, or AnyAux
	Strict    bool
	Objective Objective
	Ranges    Ranges // read for the Gap objective only
}

// NeedsWitness reports whether some b must bring input x up to its limit: α
// where the predicate is true and, in a strict gadget, α−1 where it is false.
// A predicate that is never true is held to strictness, or nothing would fix α.
func (p Problem) NeedsWitness(x uint64) bool {
	switch p.From.At(x) {
	case True:
		return true
	case False:
		return p.Strict || !p.From.IsClause() && !strings.Contains(p.From.table, "1")
	default:
		return false
	}
}

// Validate reports what, if anything, makes the problem meaningless.
func (p Problem) Validate() error {
	switch {
	case p.From.k < 1:
		return errors.New("the predicate needs at least one input")
	case p.From.table != "" && !strings.ContainsAny(p.From.table, "01"):
		return errors.New("the predicate is don't-care at every input")
	case p.Aux < AnyAux:
		return fmt.Errorf("the number of auxiliaries is %d; it cannot be negative", p.Aux)
	case p.To == AnyXOR:
		return errors.New("family xor has no limit on a constraint's length: use 2xor or 3xor")
	case shapes[p.To] == nil:
		return fmt.Errorf("unknown family %q", p.To)
	}
	switch p.Objective {
	case Alpha, Offset, Beta:
		return nil
	case Gap:
		return p.validateGap()
	default:
		return fmt.Errorf("unknown objective %q: use alpha, offset, beta or gap", p.Objective)
	}
}

func (p Problem) validateGap() error {
	r := p.Ranges
	switch {
	case p.To != TwoXOR && p.To != TwoSAT && p.To != TwoCSP:
		return fmt.Errorf("the gap is defined for Ising models, which %s does not match: use 2xor, 2sat or 2csp", p.To)
	case p.Aux == AnyAux:
		return errors.New("the gap grows without limit with the number of auxiliaries: give a number")
	case r.H == nil || r.J == nil || r.H.Sign() <= 0 || r.J.Sign() <= 0:
		return errors.New("the ranges of h and J must be above 0")
	case !p.From.IsClause() && (!strings.Contains(p.From.table, "0") || !strings.Contains(p.From.table, "1")):
		return errors.New("a constant predicate has no gap: it needs a valid and an invalid input")
	}
	for _, e := range r.Edges {
		if e[0] == e[1] || min(e[0], e[1]) < 0 || max(e[0], e[1]) >= p.From.k+p.Aux {
			return fmt.Errorf("edge %d-%d does not join two of the %d variables", e[0], e[1], p.From.k+p.Aux)
		}
	}
	return nil
}
