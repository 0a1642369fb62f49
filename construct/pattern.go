package construct

import (
	"math/bits"
	"strings"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// A pattern is a predicate written as one constraint on its inputs, in their
// order. It has no literals if the predicate is no clause, conjunction or parity.
type pattern gadget.Constraint

func patternOf(p gadget.Predicate) pattern {
	table := p.Table()
	signed := func(op gadget.Op, negated int) pattern {
		literals := make([]gadget.Literal, p.K())
		for v := range literals {
			literals[v] = gadget.Literal{Var: v, Negated: negated>>v&1 == 1}
		}
		return pattern{op, literals}
	}
	switch {
	case p.IsClause():
		return signed(gadget.Or, 0)
	case strings.Contains(table, "-"):
		return pattern{}
	case strings.Count(table, "0") == 1:
		return signed(gadget.Or, strings.Index(table, "0"))
	case strings.Count(table, "1") == 1:
		return signed(gadget.And, ^strings.Index(table, "1"))
	}
	for x := range len(table) {
		if (table[x] != table[0]) != (bits.OnesCount(uint(x))%2 == 1) {
			return pattern{}
		}
	}
	return signed(gadget.Xor, int(table[0]-'0'))
}

// match returns the literals to put for the inputs so that the predicate becomes
// c, or nil if there are none.
func (p pattern) match(c gadget.Constraint) []gadget.Literal {
	n, k := len(c.Literals), len(p.Literals)
	if n > k || c.Op != p.Op && n > 1 || p.Op == gadget.Xor && n < k {
		return nil
	}
	inputs := make([]gadget.Literal, k)
	for v, own := range p.Literals {
		l := c.Literals[min(v, n-1)]
		inputs[v] = gadget.Literal{Var: l.Var, Negated: l.Negated != own.Negated}
	}
	// In a parity two negations cancel, and a family such as cut can take none.
	for v := 1; v < k && p.Op == gadget.Xor; v++ {
		if inputs[v].Negated {
			inputs[0], inputs[v] = inputs[0].Not(), inputs[v].Not()
		}
	}
	return inputs
}
