package lp

import (
	"cmp"
	"errors"
	"math/bits"
	"slices"

	"github.com/gadgetsearch/gadgetsearch/enumerate"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// A mergedSpace is the variables into which every gadget merges once some inputs
// have their witnesses, and the candidates on them, sorted into orbits. A
// variable's column holds its value in each of those witnesses.
type mergedSpace struct {
	k       int
	inputs  []uint32
	signed  bool
	columns []uint32 // by variable, inputs first
	shapes  []gadget.Constraint
	orbits  [][]member
}

// A member is a candidate: a truth table on up to three variables, in increasing
// order. Unused places hold the number of variables.
type member struct {
	vars  [3]int16
	arity uint8
	table uint8
}

// at takes a value for each variable, and a last one that is 0.
func (c member) at(z []uint8) uint8 {
	return c.table >> (z[c.vars[0]] | z[c.vars[1]]<<1 | z[c.vars[2]]<<2) & 1
}

// ErrTooLarge says that a [Merged] would pass the limits that it was given.
var ErrTooLarge = errors.New("the merged program is too large")

const maxMergedCandidates = 2_200_000

func newMergedSpace(p gadget.Problem, inputs []uint32, generators []enumerate.Symmetry) (*mergedSpace, error) {
	s := &mergedSpace{k: p.From.K(), inputs: inputs, signed: enumerate.Signed(p.To), shapes: p.To.Shapes()}
	s.columns = make([]uint32, s.k)
	for i, x := range inputs {
		for v := range s.k {
			s.columns[v] |= x >> v & 1 << i
		}
	}
	for column := range uint32(1) << len(inputs) {
		// A signed family needs no constant, and one of each complementary pair.
		if (!s.signed || column != 0 && column == s.normal(column)) &&
			!slices.ContainsFunc(s.columns[:s.k], func(c uint32) bool { return s.normal(c) == column }) {
			s.columns = append(s.columns, column)
		}
	}
	all := s.candidates()
	if len(all) > maxMergedCandidates {
		return nil, ErrTooLarge
	}
	s.sortIntoOrbits(all, s.extendAll(generators))
	return s, nil
}

// normal returns the column or its complement, whichever stands for both.
func (s *mergedSpace) normal(column uint32) uint32 {
	if !s.signed {
		return column
	}
	return min(column, column^(1<<len(s.inputs)-1))
}

// witness returns the assignment for the input at that index.
func (s *mergedSpace) witness(index int) []uint8 {
	z := make([]uint8, len(s.columns)+1)
	for v, column := range s.columns {
		z[v] = uint8(column >> index & 1)
	}
	return z
}

func (s *mergedSpace) input(z []uint8) (x uint64) {
	for v, value := range z[:s.k] {
		x |= uint64(value) << v
	}
	return x
}

func (s *mergedSpace) extendAll(generators []enumerate.Symmetry) (renamings [][]gadget.Literal) {
	for _, g := range generators {
		renamings = append(renamings, s.extend(g))
	}
	return renamings
}

// extend carries a symmetry of the inputs over to the auxiliaries.
func (s *mergedSpace) extend(g enumerate.Symmetry) []gadget.Literal {
	images := make([]gadget.Literal, len(s.columns))
	for v, column := range s.columns {
		if v < s.k {
			images[v] = g.Image(v)
			continue
		}
		var moved uint32
		for i, x := range s.inputs {
			moved |= column >> i & 1 << slices.Index(s.inputs, g.Apply(x))
		}
		at, _ := slices.BinarySearch(s.columns[s.k:], s.normal(moved))
		images[v] = gadget.Literal{Var: s.k + at, Negated: moved != s.normal(moved)}
	}
	return images
}

func truthTable(shape gadget.Constraint) (table uint8) {
	for i := range uint64(1) << len(shape.Literals) {
		if shape.Holds(i) {
			table |= 1 << i
		}
	}
	return table
}

// candidates stops early once there are too many.
func (s *mergedSpace) candidates() (all []member) {
	n := int16(len(s.columns))
	var place func(c member, depth uint8, from int16)
	place = func(c member, depth uint8, from int16) {
		if depth == c.arity {
			all = append(all, c)
			return
		}
		for c.vars[depth] = from; c.vars[depth] < n && len(all) <= maxMergedCandidates; c.vars[depth]++ {
			place(c, depth+1, c.vars[depth]+1)
		}
	}
	for _, shape := range s.shapes {
		place(member{[3]int16{n, n, n}, uint8(len(shape.Literals)), truthTable(shape)}, 0, 0)
	}
	return all
}

func (s *mergedSpace) sortIntoOrbits(all []member, renamings [][]gadget.Literal) {
	seen := make(map[member]bool, len(all))
	for _, first := range all {
		if seen[first] {
			continue
		}
		seen[first] = true
		orbit := []member{first}
		for i := 0; i < len(orbit); i++ {
			for _, images := range renamings {
				if image := orbit[i].renamed(images); !seen[image] {
					seen[image], orbit = true, append(orbit, image)
				}
			}
		}
		s.orbits = append(s.orbits, orbit)
	}
}

func (c member) renamed(images []gadget.Literal) member {
	order := []int{0, 1, 2}[:c.arity]
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(images[c.vars[i]].Var, images[c.vars[j]].Var) })
	image := member{vars: c.vars, arity: c.arity}
	for at := range uint8(1) << c.arity {
		var source uint8
		for place, j := range order {
			to := images[c.vars[j]]
			if image.vars[place] = int16(to.Var); at>>place&1 == 1 != to.Negated {
				source |= 1 << j
			}
		}
		image.table |= c.table >> source & 1 << at
	}
	return image
}

// constraint spells c as the family does.
func (s *mergedSpace) constraint(c member) gadget.Constraint {
	i := slices.IndexFunc(s.shapes, func(shape gadget.Constraint) bool {
		return len(shape.Literals) == int(c.arity) && truthTable(shape) == c.table
	})
	literals := slices.Clone(s.shapes[i].Literals)
	for j := range literals {
		literals[j].Var = int(c.vars[j])
	}
	return gadget.Constraint{Op: s.shapes[i].Op, Literals: literals}
}

// share returns the part of all assignments that satisfy c.
func (c member) share() float64 { return float64(bits.OnesCount8(c.table)) / float64(int(1)<<c.arity) }
