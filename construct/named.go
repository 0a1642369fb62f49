// Package construct builds the published gadgets for a clause of any length,
// and composes gadgets. Every result states its exact α, β and strictness;
// package certify can confirm them.
//
// The sources are Ansótegui and Levy, "Reducing SAT to Max2SAT" and "Reducing
// SAT to Max2XOR", which also print the gadgets of Garey, Johnson and
// Stockmeyer and of Trevisan, Sorkin, Sudan and Williamson.
package construct

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// MaxInputs is the length of the longest clause that has a construction.
const MaxInputs = 100_000

// maxClauseXORInputs limits clause-xor, which has 2^k − 1 constraints.
const maxClauseXORInputs = 16

type construction struct {
	name   string
	usualK int
	to     gadget.Family
	build  func(k int) *gadget.Gadget // for k ≥ 3
}

var constructions = []construction{
	{"garey", 3, gadget.TwoSAT, afterChain(garey)},
	{"garey-refined", 3, gadget.TwoSAT, afterChain(gareyRefined)},
	{"trevisan", 3, gadget.TwoSAT, afterChain(trevisan)},
	{"regular", 3, gadget.TwoSAT, regular},
	{"refined-regular", 3, gadget.TwoSAT, refinedRegular},
	{"chain", 3, gadget.ThreeSAT, chain},
	{"clause-xor", 2, gadget.TwoXOR, clauseXOR},
	{"trevisan-xor", 3, gadget.TwoXOR, afterChain(trevisanXOR)},
	{"sequential", 3, gadget.TwoXOR, func(k int) *gadget.Gadget { return parallel(Sequential(k), k) }},
	{"parallel", 3, gadget.TwoXOR, func(k int) *gadget.Gadget { return parallel(Balanced(k), k) }},
}

// Names returns the names that [Named] knows.
func Names() []string {
	names := make([]string, len(constructions))
	for i, c := range constructions {
		names[i] = c.name
	}
	return names
}

// Named returns the strict gadget of that name for a clause of k literals.
// A k of 0 stands for 3, or for 2 with clause-xor. A clause of one or two
// literals needs no auxiliary: it stays as it is or, for parities, becomes
// clause-xor.
func Named(name string, k int) (*gadget.Gadget, error) {
	for _, c := range constructions {
		if strings.EqualFold(c.name, name) {
			return c.forClause(k)
		}
	}
	return nil, fmt.Errorf("unknown gadget %q: use %s", name, strings.Join(Names(), ", "))
}

func (c construction) forClause(k int) (*gadget.Gadget, error) {
	if k == 0 {
		k = c.usualK
	}
	switch {
	case k < 1 || k > MaxInputs:
		return nil, fmt.Errorf("k is %d, but must be from 1 to the limit of %d", k, MaxInputs)
	case c.name == "clause-xor" && k > maxClauseXORInputs:
		return nil, fmt.Errorf("clause-xor has 2^k − 1 constraints, so its limit is k = %d; try parallel", maxClauseXORInputs)
	case k > 2:
		return c.build(k), nil
	case c.to == gadget.TwoXOR:
		return clauseXOR(k), nil
	}
	b := newBuilder(k, c.to)
	b.or(2, []gadget.Literal{input(1), input(2)}[:k]...)
	return b.finish(2), nil
}

// A builder collects a strict gadget for a clause. Nearly all published weights
// are multiples of 1/2, so it counts in halves.
type builder struct{ *gadget.Gadget }

func newBuilder(k int, to gadget.Family) builder {
	return builder{&gadget.Gadget{From: gadget.Clause(k), To: to, Strict: true}}
}

// input returns xi, counted from 1 as in the papers.
func input(i int) gadget.Literal { return gadget.Literal{Var: i - 1} }

func (b builder) fresh() gadget.Literal {
	b.Aux++
	return gadget.Literal{Var: b.Vars() - 1}
}

func (b builder) add(weight *big.Rat, op gadget.Op, literals []gadget.Literal) {
	b.Terms = append(b.Terms, gadget.Term{Weight: weight, Constraint: gadget.Constraint{Op: op, Literals: literals}})
}

func (b builder) or(halves int64, literals ...gadget.Literal) {
	b.add(big.NewRat(halves, 2), gadget.Or, literals)
}

func (b builder) halfXOR(literals ...gadget.Literal) {
	b.add(big.NewRat(1, 2), gadget.Xor, literals)
}

func (b builder) finish(alphaHalves int) *gadget.Gadget {
	b.Alpha, b.Beta = big.NewRat(int64(alphaHalves), 2), b.TotalWeight()
	return b.Gadget
}
