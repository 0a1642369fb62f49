package proof

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// eachAssignment visits the assignments that start with values and go on to n variables.
func eachAssignment(p *Problem, values []int, n int, visit func([]int)) {
	if len(values) == n {
		visit(values)
		return
	}
	for value := range int(p.Size(int32(len(values) + 1))) {
		eachAssignment(p, append(values, value), n, visit)
	}
}

// leastCost is the cost of the terms at the best values of the fresh variables.
func leastCost(p *Problem, terms []Term, values []int, vars int32) Weight {
	least := Hard
	eachAssignment(p, slices.Clone(values), int(vars), func(all []int) {
		least = least.Min((&Problem{Terms: terms}).Cost(all))
	})
	return least
}

func randomConstraint(rng *rand.Rand, p *Problem) Constraint {
	for {
		lits := make([]Lit, 1+rng.IntN(4))
		for i := range lits {
			v := 1 + rng.Int32N(int32(p.Vars))
			lits[i] = Lit{v, p.Size(v), 1 + rng.Uint64N(1<<p.Size(v)-2)}
		}
		build := NewClause
		if p.IsBoolean() && rng.IntN(2) == 0 {
			build = NewParity
		}
		if c, ok := build(lits...); ok {
			return c
		}
	}
}

// randomStep returns a step that may well be wrong, and a problem with its premises.
func randomStep(rng *rand.Rand, rule Rule, sizes []uint8) (*Problem, Step) {
	p := &Problem{Vars: len(sizes), Sizes: sizes}
	step := Step{Rule: rule, Weight: Int(1+rng.Int64N(6)).Scale(1, 1+rng.Int64N(3))}
	if shapes[rule].pivot {
		step.Pivot = 1 + rng.Int32N(int32(p.Vars))
	}
	for range shapes[rule].premises {
		t := Term{step.Weight.Add(Int(rng.Int64N(2))), randomConstraint(rng, p)}
		if rng.IntN(4) == 0 {
			t.Weight = Hard
		}
		p.Terms, step.Premises = append(p.Terms, t), append(step.Premises, t.Constraint)
	}
	if rng.IntN(4) == 0 {
		step.Weight = Hard
	}
	return p, step
}

// Whatever step the checker lets through must keep the falsified weight of every
// assignment. A cut may lose some, but keeps the resolvent.
func TestAcceptedStepsKeepEveryCost(t *testing.T) {
	boolean, signed := []uint8{2, 2, 2, 2}, []uint8{3, 4, 2, 3}
	for system, rules := range systemRules {
		for _, rule := range rules {
			if system == SubCubeSums || system == Signed && rule == Expand {
				continue
			}
			t.Run(string(system)+"/"+string(rule), func(t *testing.T) {
				rng, sizes := rand.New(rand.NewPCG(7, 7)), boolean
				if system == Signed {
					sizes = signed
				}
				for accepted, tries := 0, 0; accepted < 150; tries++ {
					if tries > 200_000 {
						t.Fatalf("only %d steps were accepted", accepted)
					}
					p, step := randomStep(rng, rule, sizes)
					state := NewState(system, p)
					if _, err := state.Apply(step); err != nil {
						continue
					}
					accepted++
					terms := state.Terms()
					eachAssignment(p, nil, p.Vars, func(values []int) {
						before, after := p.Cost(values), leastCost(p, terms, values, state.Vars())
						if c := after.Cmp(before); c > 0 || c < 0 && rule != Cut {
							t.Fatalf("%+v at %v: cost %s became %s", step, values, before, after)
						}
					})
				}
			})
		}
	}
}

// The conclusions as Figure 3 of Reducing SAT to Max2XOR has them, with x, a and
// b as 1, 2 and 3. "x -1 2" is x ⊕ a = 0.
func TestXorRuleIsFigure3(t *testing.T) {
	for _, c := range [][5]string{
		{"x -1 2", "x -1 3", "x -2 3", "1 -2 -3", "-1 2 3"},
		{"x -1 2", "x 1 3", "x 2 3", "1 -2 3", "-1 2 -3"},
		{"x 1 2", "x 1 3", "x -2 3", "1 2 3", "-1 -2 -3"},
		{"-1", "x -1 2", "-2", "-1 2"},
		{"-1", "x 1 2", "2", "-1 -2"},
		{"1", "x -1 2", "2", "1 -2"},
		{"1", "x 1 2", "-2", "1 2"},
	} {
		terms, err := mustParseStep(t, "xor 1 1 : "+c[0]+" : "+c[1]).Conclusions(3)
		got := [5]string{c[0], c[1]}
		for i, term := range terms {
			if got[i+2] = term.String(); term.Weight != Int(min(int64(i)+1, 2)) {
				t.Errorf("%v: (%s) has weight %s", c, term, term.Weight)
			}
		}
		if err != nil || got != c {
			t.Errorf("got %q, want %q (%v)", got, c, err)
		}
	}
}
