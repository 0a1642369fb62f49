package search

import (
	"cmp"
	"slices"

	"github.com/gadgetsearch/gadgetsearch/enumerate"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// maxRungInputs gives a merged program of up to 512 variables.
const maxRungInputs = 10

// freeOrbits is how many orbits are tried in every combination.
const freeOrbits = 3

// A rung is a set of inputs for the merged program, with the symmetries that map
// it to itself.
type rung struct {
	inputs     []uint32
	generators []enumerate.Symmetry
	complete   bool // it has every input that needs a witness
}

// ladder returns sets of inputs, smallest first. Each has the orbit that
// constrains a gadget most, and some of the others: for a clause, the inputs with
// a single 1, then also all ones, all zeros, or both.
func ladder(p gadget.Problem) []rung {
	generators := enumerate.Symmetries(p)
	orbits := enumerate.Orbits(p, generators)
	needy := len(slices.Concat(orbits...))
	if len(orbits[0]) > maxRungInputs {
		return nil
	}
	bySize := func(a, b []uint32) int { return cmp.Compare(len(a), len(b)) }
	slices.SortStableFunc(orbits[1:], bySize)
	sets := orbits[:1:1]
	for i, orbit := range orbits[1:] {
		extended := sets // with few orbits every choice is tried, and with many one chain
		if i >= freeOrbits {
			extended = sets[len(sets)-1:]
		}
		for _, set := range extended {
			if len(set)+len(orbit) <= maxRungInputs {
				sets = append(sets, slices.Concat(set, orbit))
			}
		}
	}
	slices.SortStableFunc(sets, bySize)
	var rungs []rung
	for _, set := range sets {
		rungs = append(rungs, rung{set, generators, len(set) == needy})
	}
	return rungs
}

// stepladder is for a first orbit that is too large. It takes that in part, with
// what symmetry is left.
func stepladder(p gadget.Problem) (rungs []rung) {
	orbit := enumerate.Orbits(p, enumerate.Symmetries(p))[0]
	for size := 1; size < min(len(orbit), maxRungInputs); size++ {
		rungs = append(rungs, rung{inputs: orbit[:size], generators: enumerate.Symmetries(p, orbit[:size]...)})
	}
	return rungs
}
