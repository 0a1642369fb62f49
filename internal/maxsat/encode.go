package maxsat

import (
	"context"
	"fmt"
	"math"
	"math/bits"

	"github.com/gadgetsearch/gadgetsearch/internal/formula"
	"github.com/gadgetsearch/gadgetsearch/internal/sat"
)

// MaxVariable is the highest variable that a clause may use: a model takes a
// byte for every number below it.
const MaxVariable = 1 << 27

// xorWidth is the longest parity constraint that is spelled out in clauses.
const xorWidth = 4

// HighestVariable returns the highest variable in the clauses of f, whatever
// its header says, or an error if that is past MaxVariable.
func HighestVariable(f *formula.Formula) (int, error) {
	highest := 0
	for _, c := range f.Clauses {
		for _, l := range c.Lits {
			highest = max(highest, l.Var())
		}
	}
	if highest > MaxVariable {
		return 0, fmt.Errorf("variable %d is past the solver's limit of %d", highest, MaxVariable)
	}
	return highest, nil
}

// encode gives the SAT solver the hard clauses, and turns each soft clause into
// a soft literal that implies it.
func (s *search) encode(ctx context.Context) {
	var lits []sat.Lit
	for i, c := range s.formula.Clauses {
		if i%4096 == 0 && ctx.Err() != nil {
			return
		}
		lits = s.translate(lits[:0], c.Lits)
		switch {
		case c.Hard:
			s.addClause(lits, c.XOR)
		case c.Weight == 0:
		case len(lits) == 0:
			s.raise(c.Weight, 1)
		case len(lits) == 1 && s.weight[lits[0]] <= math.MaxUint64-c.Weight:
			s.addSoft(lits[0], c.Weight)
		default:
			selector := s.newVar()
			s.addClause(lits, c.XOR, selector.Not())
			s.addSoft(selector, c.Weight)
		}
	}
	// One of two opposite literals is always false.
	for _, l := range s.softs {
		if w := min(s.weight[l], s.weight[l.Not()]); w > 0 {
			s.weight[l] -= w
			s.weight[l.Not()] -= w
			s.raise(w, 1)
		}
	}
	s.prune()
}

// translate appends the solver's literals for those of the formula.
func (s *search) translate(to []sat.Lit, lits []formula.Lit) []sat.Lit {
	for _, l := range lits {
		if s.negations[l.Var()] == 0 {
			s.negations[l.Var()] = s.newVar().Not()
			s.variables = append(s.variables, l.Var())
		}
		m := s.negations[l.Var()]
		if l > 0 {
			m = m.Not()
		}
		to = append(to, m)
	}
	return to
}

// addClause adds a disjunction or a parity constraint, which need not hold when
// one of the excuses is true. It overwrites lits.
func (s *search) addClause(lits []sat.Lit, xor bool, excuses ...sat.Lit) {
	if !xor {
		s.sat.AddClause(append(lits, excuses...)...)
		return
	}
	for len(lits) > xorWidth {
		sum := s.newVar()
		s.addParity(append([]sat.Lit{sum.Not()}, lits[:xorWidth-1]...), nil)
		lits = append(lits[xorWidth-1:], sum)
	}
	s.addParity(lits, excuses)
}

// addParity forbids each assignment that makes an even number of lits true.
func (s *search) addParity(lits, excuses []sat.Lit) {
	var clause []sat.Lit
	for signs := range uint(1) << len(lits) {
		if bits.OnesCount(signs)%2 == 1 {
			continue
		}
		clause = append(clause[:0], excuses...)
		for i, l := range lits {
			clause = append(clause, l^sat.Lit(signs>>i&1))
		}
		s.sat.AddClause(clause...)
	}
}
