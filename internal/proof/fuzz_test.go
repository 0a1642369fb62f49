package proof

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func optimum(p *Problem) Weight { return leastCost(p, p.Terms, nil, int32(p.Vars)) }

func FuzzCheck(f *testing.F) {
	p, proofs := sample(f)
	for _, text := range proofs {
		f.Add(text)
	}
	best := optimum(p)
	f.Fuzz(func(t *testing.T, text string) {
		if r, err := check(t, p, text); err == nil && r.System != Refinement && r.LowerBound.Cmp(best) > 0 {
			t.Errorf("accepted a bound of %s, above the optimum %s", r.LowerBound, best)
		}
	})
}

// However a proof and its formula are changed, an accepted bound stays true. The
// proofs are tight, so most changes to the formula make their claim false.
func TestMutationsNeverProveTooMuch(t *testing.T) {
	original, proofs := sample(t)
	delete(proofs, "refine.proof")
	for name, text := range proofs {
		rng, accepted, refuted := rand.New(rand.NewPCG(3, 3)), 0, 0
		text = strings.Replace(text, "formula_sha256", "ignored", 1)
		for range 1500 {
			p := &Problem{Vars: original.Vars, Terms: slices.Clone(original.Terms)}
			if i := rng.IntN(2 * len(p.Terms)); i < len(p.Terms) {
				p.Terms[i].Constraint = randomConstraint(rng, p)
			}
			mutant := mutate(rng, text)
			r, err := check(t, p, mutant)
			if err != nil {
				refuted++
			} else if accepted++; r.LowerBound.Cmp(optimum(p)) > 0 || r.Optimal && r.LowerBound.Cmp(optimum(p)) != 0 {
				t.Fatalf("%s: accepted %+v for %v:\n%s", name, r, p.Terms, mutant)
			}
		}
		if accepted == 0 || refuted < accepted {
			t.Errorf("%s: %d mutants accepted and %d rejected", name, accepted, refuted)
		}
	}
}

// mutate changes a token, or copies or swaps a line.
func mutate(rng *rand.Rand, text string) string {
	lines := strings.Split(text, "\n")
	i, j := 1+rng.IntN(len(lines)-3), 1+rng.IntN(len(lines)-3)
	switch rng.IntN(4) {
	case 0:
		lines[i] = lines[j]
	case 1:
		lines[i], lines[j] = lines[j], lines[i]
	default:
		tokens := strings.Fields(lines[i])
		choices := append(strings.Fields("1 -1 2 -2 3 -3 4 1/2 inf x"), tokens...)
		tokens[rng.IntN(len(tokens))] = choices[rng.IntN(len(choices))]
		lines[i] = strings.Join(tokens, " ")
	}
	return strings.Join(lines, "\n")
}
