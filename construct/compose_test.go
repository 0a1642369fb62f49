package construct_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/gadgetsearch/gadgetsearch/certify"
	"github.com/gadgetsearch/gadgetsearch/construct"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// typed reads a gadget and makes it state its true α, β and strictness.
func typed(t *testing.T, text string) *gadget.Gadget {
	t.Helper()
	g, err := gadget.Parse("typed", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	report, err := certify.Gadget(t.Context(), *g)
	if err != nil || !report.Valid {
		t.Fatal(text, err, report.Reason)
	}
	g.Alpha, g.Beta, g.Strict = report.Alpha, report.Beta, report.Strict
	return g
}

func compose(t *testing.T, first, second *gadget.Gadget) *gadget.Gadget {
	t.Helper()
	g, err := construct.Compose(first, second)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestCompositionLemma(t *testing.T) {
	equal := typed(t, "from xnor 2\nx1 | ~x2; ~x1 | x2")
	for _, pair := range [][2]*gadget.Gadget{
		{named(t, "chain", 3), named(t, "garey", 3)},
		{named(t, "chain", 7), named(t, "trevisan", 3)},
		{named(t, "chain", 200), named(t, "sequential", 3)},
		{named(t, "refined-regular", 6), named(t, "clause-xor", 2)},
		{named(t, "trevisan", 4), typed(t, "from !(x1 & x2)\n.5 ~x1; .5 ~x2; .5 x1 ^ x2")},
		{typed(t, "from xor 2\nx1 ^ b; x2 = b; 1/3 b ^ b2"), equal},
		{typed(t, "from and 2\nx1 & x2; 2 ~b & b2"), typed(t, "from x1 & !x2\n.5 x1; .5 ~x2; .5 x1 ^ x2")},
		{named(t, "chain", 5), typed(t, "3 x1 | x2 | x3")},
	} {
		first, second := pair[0], pair[1]
		alpha := new(big.Rat).Sub(second.Alpha, big.NewRat(1, 1))
		alpha.Mul(alpha, first.Beta).Add(alpha, first.Alpha)
		checkGadget(t, compose(t, first, second), alpha, new(big.Rat).Mul(first.Beta, second.Beta))
	}
}

func TestComposeShortConstraints(t *testing.T) {
	// The four unit clauses stay as they are; the six others become triangles.
	checkGadget(t, compose(t, named(t, "garey", 3), named(t, "clause-xor", 2)), big.NewRat(7, 1), big.NewRat(13, 1))
	// No parity is x1 ∨ x2, so x2 is repeated, and constraints such as x2 ⊕ x2 go.
	checkGadget(t, compose(t, named(t, "chain", 2), named(t, "sequential", 4)), big.NewRat(3, 1), big.NewRat(9, 2))
	checkGadget(t, compose(t, typed(t, "x1 | x2"), named(t, "clause-xor", 3)), big.NewRat(1, 1), big.NewRat(3, 2))
}

// Whatever two constructions compose, the result is what it claims to be.
func TestComposeEveryPair(t *testing.T) {
	composed := 0
	for _, firstName := range construct.Names() {
		for _, secondName := range construct.Names() {
			for k := 2; k <= 4; k++ {
				if g, err := construct.Compose(named(t, firstName, 4), named(t, secondName, k)); err == nil {
					checkGadget(t, g, g.Alpha, g.TotalWeight())
					composed++
				}
			}
		}
	}
	if composed < 200 {
		t.Errorf("only %d pairs compose", composed)
	}
}

func TestComposeRefuses(t *testing.T) {
	unclaimed := named(t, "chain", 3)
	unclaimed.Alpha = nil
	for want, pair := range map[string][2]*gadget.Gadget{
		"is the xor of 2 literals": {named(t, "parallel", 3), named(t, "trevisan", 3)},
		"is the or of 3 literals":  {named(t, "chain", 3), named(t, "clause-xor", 2)},
		"must be strict":           {named(t, "trevisan", 3), typed(t, "2 x1 | x2")},
		"must state their alpha":   {unclaimed, named(t, "garey", 3)},
		"outside the family cut":   {typed(t, "from xnor 2\nx1 = x2"), typed(t, "from xor 2\nto cut\nx1 ^ x2")},
		"past the limit":           {named(t, "chain", 2000), named(t, "garey", 1000)},
	} {
		if _, err := construct.Compose(pair[0], pair[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
