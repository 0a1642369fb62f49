package certify_test

import (
	"context"
	"errors"
	"math/big"
	"strings"
	"testing"

	"github.com/gadgetsearch/gadgetsearch/certify"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// triangle is the strict (1, 3/2)-gadget for x1 ∨ x2.
const triangle = "1/2 x1 = 1; 1/2 x2 = 1; 1/2 x1 ^ x2 = 1\n"

func typedGadget(t *testing.T, text string) gadget.Gadget {
	t.Helper()
	g, err := gadget.Parse("typed", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return *g
}

func reportOn(t *testing.T, g gadget.Gadget) certify.Report {
	t.Helper()
	report, err := certify.Gadget(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestGadgetValid(t *testing.T) {
	for _, c := range []struct {
		text, alpha, beta string
		strict            bool
	}{
		{triangle, "1", "3/2", true},
		{"alpha 1\nbeta 1.5\nstrict\n" + triangle, "1", "3/2", true},
		{"2 x1 | x2", "2", "2", false},
		{"from and 2\nx1\nx2", "2", "2", false},
		{"from table:0--1\n1/2 x1; 1/2 x2", "1", "1", true},
		{"from table:11\nx1; ~x1", "1", "2", true},
		{"from table:00\nx1; ~x1", "2", "2", true},
		{"1e400 x1 | x2", "1" + strings.Repeat("0", 400), "1" + strings.Repeat("0", 400), false},
	} {
		r := reportOn(t, typedGadget(t, c.text))
		if !r.Valid || r.Alpha.RatString() != c.alpha || r.Beta.RatString() != c.beta || r.Strict != c.strict {
			t.Errorf("%q: got %+v", c.text, r)
		}
	}
}

// Each case breaks one condition and no other.
func TestGadgetInvalid(t *testing.T) {
	for _, c := range []struct{ text, reason, example string }{
		{"x1; x2", "a true input reaches only 1, while another reaches 2", "10  1"},
		{"alpha 1\nx1; x2", "a true input reaches 2, above the claimed alpha = 1", "11  2"},
		{"0.999999999999999999999999 x1 | x2", "a false input reaches 0, above alpha - 1", "00  0"},
		{"from table:01--\nx1; x2", "a don't-care input reaches 2, above alpha = 1", "11  2"},
		{"from table:00\nx1", "never true needs a strict gadget", "0  0"},
		{"alpha 1\nx1; b", "alpha is 2, not the claimed 1", "1 1 2"},
		{"beta 1\n" + triangle, "beta is 3/2, not the claimed 1", ""},
		{"strict\n2 x1 | x2", "not strict as claimed", "00  0"},
	} {
		r := reportOn(t, typedGadget(t, c.text))
		example := ""
		if e := r.Counterexample; e != nil {
			example = e.X + " " + e.B + " " + e.Value.RatString()
		}
		if r.Valid || !strings.Contains(r.Reason, c.reason) || example != c.example {
			t.Errorf("%q: got %q with counterexample %q", c.text, r.Reason, example)
		}
	}
}

// complete returns x1 and a constraint on every pair of aux auxiliaries.
func complete(aux int) gadget.Gadget {
	g := gadget.Gadget{From: gadget.Clause(1), To: gadget.TwoXOR, Aux: aux}
	add := func(literals ...gadget.Literal) {
		g.Terms = append(g.Terms, gadget.Term{Weight: big.NewRat(1, 1), Constraint: gadget.Constraint{Op: gadget.Xor, Literals: literals}})
	}
	add(gadget.Literal{})
	for v := 1; v <= aux; v++ {
		for u := 1; u < v; u++ {
			add(gadget.Literal{Var: u}, gadget.Literal{Var: v})
		}
	}
	return g
}

func TestGadgetDense(t *testing.T) {
	// The largest cut of the complete graph on 22 vertices has 11·11 edges.
	if r := reportOn(t, complete(22)); !r.Valid || r.Alpha.RatString() != "122" {
		t.Errorf("got %+v", r)
	}
	if _, err := certify.Gadget(t.Context(), complete(40)); err == nil || !strings.Contains(err.Error(), "limit of 32") {
		t.Errorf("got %v, want a refusal that states the limit", err)
	}
}

// Each of 60 auxiliaries would rather copy the input than be cut from the others.
func TestGadgetDenseButDominated(t *testing.T) {
	const aux = 60
	g := complete(aux)
	for v := 1; v <= aux; v++ {
		copies := gadget.Constraint{Op: gadget.Xor, Literals: []gadget.Literal{{Negated: true}, {Var: v}}}
		g.Terms = append(g.Terms, gadget.Term{Weight: big.NewRat(aux, 1), Constraint: copies})
	}
	if r := reportOn(t, g); !r.Valid || r.Alpha.Cmp(big.NewRat(aux*aux+1, 1)) != 0 {
		t.Errorf("got %+v", r)
	}
}

func TestGadgetErrors(t *testing.T) {
	g := typedGadget(t, triangle)
	g.Terms[0].Weight = big.NewRat(-1, 2)
	if _, err := certify.Gadget(t.Context(), g); err == nil {
		t.Error("accepted a negative weight")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{triangle, "aux 100\n" + triangle} {
		if _, err := certify.Gadget(ctx, typedGadget(t, text)); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v after the context ended", err)
		}
	}
}

func TestGap(t *testing.T) {
	// The usual penalty of an AND gate: xy − 2xz − 2yz + 3z.
	const and = "from x3 = x1 & x2\n1/2 x1; 1/2 x2; ~x3; 1/2 x1 != x2; x1 = x3; x2 = x3"
	one, two := big.NewRat(1, 1), big.NewRat(2, 1)
	for _, c := range []struct {
		text   string
		ranges gadget.Ranges
		want   string
	}{
		{triangle, gadget.Ranges{H: one, J: one}, "4"},
		{triangle, gadget.Ranges{H: two, J: one}, "4"},
		{triangle, gadget.Ranges{H: two, J: two, Edges: [][2]int{{1, 0}}}, "8"},
		{"7 x1 | x2", gadget.Ranges{H: one, J: two}, "4"},
		{and, gadget.Ranges{H: two, J: one}, "2"},
		{triangle, gadget.Ranges{H: one, J: one, Edges: [][2]int{}}, "couples x1 and x2"},
		{triangle, gadget.Ranges{H: one}, "above 0"},
		{"x1; x2", gadget.Ranges{H: one, J: one}, "only a valid gadget"},
		{"x1 | x2 | x3", gadget.Ranges{H: one, J: one}, "no Ising form"},
		{"from table:11\nx1; ~x1", gadget.Ranges{H: one, J: one}, "constant predicate"},
	} {
		g := typedGadget(t, c.text)
		gap, err := certify.Gap(g, reportOn(t, g), c.ranges)
		if err == nil && gap.RatString() != c.want || err != nil && (len(c.want) == 1 || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%q: got %v, %v; want %s", c.text, gap, err, c.want)
		}
	}
}
