package search

import (
	"cmp"
	"slices"

	"github.com/gadgetsearch/gadgetsearch/enumerate"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// maxRungInputs gives a merged program of up to 512 variables.
const maxRungInputs = 10

// A rung is a set of inputs for the merged program, with the symmetries that map
// it to itself.
type rung struct {
	inputs     []uint32
	generators []enumerate.Symmetry
	complete   bool // it has every input that needs a witness
}

// ladder returns growing sets of inputs, each with a bound at least that of the
// one before. It starts from the orbit that constrains a gadget most, and adds
// the others from the smallest up: for a clause, the inputs with a single 1, then
// all ones, then all zeros.
func ladder(p gadget.Problem) []rung {
	generators := enumerate.Symmetries(p)
	orbits := enumerate.Orbits(p, generators)
	slices.SortStableFunc(orbits[1:], func(a, b []uint32) int { return cmp.Compare(len(a), len(b)) })
	var rungs []rung
	var inputs []uint32
	for i, orbit := range orbits {
		if len(inputs)+len(orbit) > maxRungInputs {
			break
		}
		inputs = slices.Concat(inputs, orbit)
		rungs = append(rungs, rung{inputs, generators, i == len(orbits)-1})
	}
	// A first orbit that is too large is taken in part, with what symmetry is left.
	for size := 1; inputs == nil && size < maxRungInputs; size++ {
		rungs = append(rungs, newRung(p, orbits[0][:size]))
	}
	return rungs
}

// newRung finds the symmetries of a set of inputs as those of a predicate.
func newRung(p gadget.Problem, inputs []uint32) rung {
	r := rung{inputs: inputs, complete: true}
	for x := range uint32(1) << p.From.K() {
		r.complete = r.complete && (!p.NeedsWitness(uint64(x)) || slices.Contains(inputs, x))
	}
	r.generators = enumerate.Symmetries(p, inputs...)
	return r
}
