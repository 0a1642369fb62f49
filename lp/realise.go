package lp

import (
	"context"
	"math"
	"slices"

	"github.com/gadgetsearch/gadgetsearch/enumerate"
	"github.com/gadgetsearch/gadgetsearch/gadget"
	"github.com/gadgetsearch/gadgetsearch/lp/simplex"
)

const (
	// maxCoreVars limits the inputs and the core together: the checker lists them.
	maxCoreVars = 29
	// maxDiveOrbits limits the orbits of inputs, each of which may need a pin.
	maxDiveOrbits = 32
)

// Realise tries to turn the program into a gadget with an objective below the
// limit, with the program's symmetry and many of its variables. It returns nil if
// it finds none. What it returns is a proposal: local search may have missed a row.
//
// Package certify must be able to check the result. So one orbit of auxiliaries
// is made the core, and no constraint joins two auxiliaries outside it.
func (m *Merged) Realise(ctx context.Context, limit float64) (best *gadget.Gadget) {
	inputs := enumerate.Orbits(m.problem, m.generators)
	if len(inputs) > maxDiveOrbits {
		return nil
	}
	k := m.space.k
	for _, core := range m.space.auxOrbits(m.generators) {
		if len(core) < k || k+len(core) > maxCoreVars || ctx.Err() != nil {
			continue
		}
		narrow := newMerged(m.problem, m.space.around(core), m.generators)
		if value := narrow.dive(ctx, inputs, limit); value < limit*(1-1e-6) {
			if g, ok := narrow.Weights(); ok {
				best, limit = g, value
			}
		}
	}
	return best
}

// dive gives a witness to the orbit of inputs that falls furthest short, until
// none does. It returns the objective, or infinity once that reaches the limit.
func (m *Merged) dive(ctx context.Context, inputs [][]uint32, limit float64) float64 {
	for range len(inputs) + 1 {
		value := m.Raise(ctx, limit, func(float64) {})
		if m.status != simplex.Optimal || value >= limit*(1-1e-6) || ctx.Err() != nil {
			break
		}
		worst := violation{excess: -violated}
		l, excess := m.landscape()
		for _, orbit := range inputs {
			if v := m.nearest(l, excess, orbit[0]); v.excess < worst.excess {
				worst = v
			}
		}
		if worst.z == nil {
			return value
		}
		row, ok := m.addRow(worst.z)
		if !ok {
			break
		}
		m.solver.Pin(row)
	}
	return math.Inf(1)
}

// nearest returns the best assignment that local search finds for input x.
func (m *Merged) nearest(l *landscape, excess func() float64, x uint32) violation {
	const starts = 32
	k, n := m.space.k, len(m.space.columns)
	best := violation{excess: math.Inf(-1)}
	z := make([]uint8, n+1)
	for range starts {
		for v := range n {
			if z[v] = uint8(m.random.IntN(2)); v < k {
				z[v] = uint8(x >> v & 1)
			}
		}
		l.moveTo(z)
		if l.ascend(k, n, m.random); excess() > best.excess {
			best = violation{slices.Clone(l.z), excess()}
		}
	}
	return best
}

// auxOrbits returns the orbits of the auxiliaries, largest first.
func (s *mergedSpace) auxOrbits(generators []enumerate.Symmetry) (orbits [][]int16) {
	renamings := s.extendAll(generators)
	seen := make([]bool, len(s.columns))
	for first := s.k; first < len(s.columns); first++ {
		if seen[first] {
			continue
		}
		seen[first] = true
		orbit := []int16{int16(first)}
		for i := 0; i < len(orbit); i++ {
			for _, images := range renamings {
				if v := images[orbit[i]].Var; !seen[v] {
					seen[v], orbit = true, append(orbit, int16(v))
				}
			}
		}
		orbits = append(orbits, orbit)
	}
	slices.SortStableFunc(orbits, func(a, b []int16) int { return len(b) - len(a) })
	return orbits
}

// around keeps the candidates that have at most one auxiliary outside the core.
func (s mergedSpace) around(core []int16) *mergedSpace {
	s.orbits = slices.DeleteFunc(slices.Clone(s.orbits), func(orbit []member) bool {
		outside := 0
		for _, v := range orbit[0].vars[:orbit[0].arity] {
			if int(v) >= s.k && !slices.Contains(core, v) {
				outside++
			}
		}
		return outside > 1
	})
	return &s
}
