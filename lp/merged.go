package lp

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/gadgetsearch/gadgetsearch/enumerate"
	"github.com/gadgetsearch/gadgetsearch/gadget"
	"github.com/gadgetsearch/gadgetsearch/lp/simplex"
)

// A Merged is one linear program whose optimum no gadget betters, however many
// auxiliaries it has; docs/any-aux.md has the proof. It has a variable for each
// way to take values in the witnesses of some inputs, and a weight for each orbit
// of candidates. Its upper rows are far too many to list, and are found by local
// search. A Merged belongs to one goroutine.
type Merged struct {
	conditions

	space      *mergedSpace
	generators []enumerate.Symmetry
	pool       *pool
	solver     *simplex.Solver
	status     simplex.Status
	random     *rand.Rand

	// A unit of weight column i gives each member of orbit i this weight: a power
	// of two, so that rows are exact in floating point and of one magnitude.
	each []float64
}

// NewMerged returns the program for these inputs, which need witnesses. The
// generators are symmetries of the problem that map the inputs among themselves.
// With more than maxOrbits orbits of candidates, the error is [ErrTooLarge].
func NewMerged(p gadget.Problem, inputs []uint32, generators []enumerate.Symmetry, maxOrbits int) (*Merged, error) {
	space, err := newMergedSpace(p, inputs, generators)
	if err != nil {
		return nil, err
	}
	if len(space.orbits) > maxOrbits {
		return nil, ErrTooLarge
	}
	return newMerged(p, space, generators), nil
}

func newMerged(p gadget.Problem, space *mergedSpace, generators []enumerate.Symmetry) *Merged {
	m := &Merged{space: space, generators: generators, random: rand.New(rand.NewPCG(1, 2))}
	m.problem, m.features = p, len(space.orbits)+1
	for i, orbit := range space.orbits {
		shift := bits.Len(uint(len(orbit) - 1))
		size := math.Ldexp(float64(len(orbit)), -shift)
		m.shift, m.each = max(m.shift, shift), append(m.each, math.Ldexp(1, -shift))
		m.size, m.mean = append(m.size, size), append(m.mean, size*orbit[0].share())
		m.columns = append(m.columns, simplex.Column{Entries: []simplex.Entry{{Feature: i, Value: 1}}})
	}
	m.addLevel(len(space.orbits))
	m.pool = newPool(m.features)
	m.rows, m.upperRows = m.pool, len(m.pool.limits)
	m.program = simplex.NewProgram(m.rows, m.features, m.columns, m.shift)
	m.solver = simplex.New(m.program)
	for i := range space.inputs {
		row, _ := m.addRow(space.witness(i)) // a new pool has room
		m.solver.Pin(row)
	}
	return m
}

// addRow returns the place of the upper row of z, or false if the pool is full.
func (m *Merged) addRow(z []uint8) (int, bool) {
	a := m.pool.draft
	for i, orbit := range m.space.orbits {
		satisfied := 0
		for _, c := range orbit {
			satisfied += int(c.at(z))
		}
		if m.problem.Objective == gadget.Offset {
			satisfied -= len(orbit)
		}
		a[i] = float64(-satisfied) * m.each[i]
	}
	a[len(m.size)] = 1
	row, fresh := m.pool.admit(z, m.limit(m.space.input(z)))
	if fresh {
		m.solver.Renew(row)
	}
	return row, row >= 0
}

// Raise solves the program, adding violated rows as it finds them, until it finds
// none, the bound reaches the target, or the context ends. It calls progress
// after each round, and returns the bound in floating point.
func (m *Merged) Raise(ctx context.Context, target float64, progress func(bound float64)) float64 {
	const tie = 1e-9
	for {
		m.status = Solve(ctx, m.solver, math.Inf(1))
		if m.status == simplex.Infeasible {
			return math.Inf(1)
		}
		bound := m.solver.Objective()
		progress(bound)
		if m.status != simplex.Optimal || bound >= target*(1-tie) || ctx.Err() != nil || m.separate(ctx) == 0 {
			return bound
		}
	}
}

// Pivots returns the work done so far.
func (m *Merged) Pivots() int { return m.solver.Pivots() }

// Step returns the arguments of a certificate's merge step. It proves the target
// if it can, where nil is infinity, and otherwise the bound so far.
func (m *Merged) Step(ctx context.Context, target *big.Rat) (string, bool) {
	prover := m.NewProver()
	for retry := uint64(1); retry <= 3; retry++ {
		if leaf, ok := prover.Prove(m.solver, m.status, target); ok {
			return m.spell(leaf), true
		}
		if leaf, ok := prover.Bound(m.solver); ok && (retry == 3 || !m.meets(target) || ctx.Err() != nil) {
			return m.spell(leaf), true
		}
		m.solver.Perturb(retry)
		m.status = Solve(ctx, m.solver, math.Inf(1))
	}
	return "", false
}

func (m *Merged) meets(target *big.Rat) bool {
	if target == nil {
		return m.status == simplex.Infeasible
	}
	goal, _ := target.Float64()
	return m.solver.Objective() >= goal*(1-1e-9)
}

func (m *Merged) spell(leaf Leaf) string {
	var words []string
	for _, x := range m.space.inputs {
		words = append(words, strconv.FormatUint(uint64(x), 16))
	}
	for _, g := range m.generators {
		words = append(words, ";")
		for v := range m.space.k {
			image := g.Image(v)
			if word := strconv.Itoa(image.Var + 1); image.Negated {
				words = append(words, "-"+word)
			} else {
				words = append(words, word)
			}
		}
	}
	words = append(words, ";")
	for i, row := range leaf.Rows {
		var z big.Int
		for v, value := range m.pool.assignments[row] {
			z.SetBit(&z, v, uint(value))
		}
		words = append(words, fmt.Sprintf("%x:%d", &z, &leaf.Multipliers[i]))
	}
	return strings.Join(words, " ")
}

// Weights returns the optimum as weighted constraints, less the auxiliaries that
// it does not use. If every input that needs a witness is among the program's,
// and local search missed no row, they are an optimal gadget.
func (m *Merged) Weights() (*gadget.Gadget, bool) {
	if m.status != simplex.Optimal {
		return nil, false
	}
	x, ok := m.solver.ExactPrimal()
	if !ok || slices.ContainsFunc(x, func(w big.Rat) bool { return w.Sign() < 0 }) {
		return nil, false
	}
	g, k := &gadget.Gadget{From: m.problem.From, To: m.problem.To}, m.space.k
	renumbered := map[int]int{}
	for i, orbit := range m.space.orbits {
		for _, member := range orbit {
			if x[i].Sign() == 0 {
				break
			}
			c := m.space.constraint(member)
			for j, l := range c.Literals {
				if _, met := renumbered[l.Var]; l.Var >= k && !met {
					renumbered[l.Var], g.Aux = k+g.Aux, g.Aux+1
				}
				if l.Var >= k {
					c.Literals[j].Var = renumbered[l.Var]
				}
			}
			weight := new(big.Rat).SetFloat64(m.each[i])
			g.Terms = append(g.Terms, gadget.Term{Weight: weight.Mul(weight, &x[i]), Constraint: c})
		}
	}
	return g, true
}
