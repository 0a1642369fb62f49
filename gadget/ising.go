package gadget

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
)

// An Ising model gives the spins s = 2x−1 the energy
//
//	Offset + Σ H[i]·s[i] + Σ Weight·s[U]·s[V] over J.
type Ising struct {
	Offset *big.Rat
	H      []*big.Rat // one for each variable, inputs first
	J      []Coupling // in order of U and then V; none is zero
}

// A Coupling is the coefficient of a pair of spins, with U < V.
type Coupling struct {
	U, V   int
	Weight *big.Rat
}

// Ising returns the model whose energy is the falsified weight, β − V. It fails
// if a constraint of some weight has more than two variables.
func (g *Gadget) Ising() (Ising, error) {
	if err := g.Validate(); err != nil {
		return Ising{}, err
	}
	model := Ising{Offset: new(big.Rat), H: make([]*big.Rat, g.Vars())}
	for v := range model.H {
		model.H[v] = new(big.Rat)
	}
	pairs := map[[2]int]*big.Rat{}
	for _, t := range g.Terms {
		if t.Weight.Sign() == 0 {
			continue
		}
		if len(t.Literals) > 2 {
			return Ising{}, fmt.Errorf("%q has more than two variables, so the gadget has no Ising form", g.spell(t.Constraint))
		}
		u, v := t.Literals[0].Var, t.Literals[len(t.Literals)-1].Var
		pair := [2]int{min(u, v), max(u, v)}
		if pairs[pair] == nil {
			pairs[pair] = new(big.Rat)
		}
		t.addEnergy([4]*big.Rat{model.Offset, model.H[u], model.H[v], pairs[pair]})
	}
	for _, pair := range slices.SortedFunc(maps.Keys(pairs), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		if pairs[pair].Sign() != 0 {
			model.J = append(model.J, Coupling{pair[0], pair[1], pairs[pair]})
		}
	}
	return model, nil
}

// addEnergy adds the term to the coefficients of 1, s, t and st, where s and t
// are its spins. Each is the mean of that monomial times the energy.
func (t Term) addEnergy(coefficients [4]*big.Rat) {
	var sums [4]int64
	points := 1 << len(t.Literals)
	for z := range points {
		first, second := int64(z&1)*2-1, int64(z>>1)*2-1
		if !t.HoldsWhen(func(v int) bool { return v == t.Literals[0].Var && first > 0 || v != t.Literals[0].Var && second > 0 }) {
			for i, monomial := range [4]int64{1, first, second, first * second} {
				sums[i] += monomial
			}
		}
	}
	for i, c := range coefficients[:points] {
		part := big.NewRat(sums[i], int64(points))
		c.Add(c, part.Mul(part, t.Weight))
	}
}
