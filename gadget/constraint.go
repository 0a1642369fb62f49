package gadget

// A Literal is a variable or its negation.
type Literal struct {
	Var     int
	Negated bool
}

// Not returns the opposite literal.
func (l Literal) Not() Literal { return Literal{l.Var, !l.Negated} }

// An Op joins the literals of a constraint.
type Op string

// The operators. Over a single literal all three mean the same.
const (
	Or  Op = "or"
	Xor Op = "xor"
	And Op = "and"
)

// A Constraint holds when its operator, applied to its literals, gives true.
type Constraint struct {
	Op       Op
	Literals []Literal
}

// Holds reports whether z satisfies c, whose variables must all be below 64.
func (c Constraint) Holds(z uint64) bool {
	return c.HoldsWhen(func(v int) bool { return z>>v&1 == 1 })
}

// HoldsWhen reports whether c holds when each variable v has value(v).
func (c Constraint) HoldsWhen(value func(v int) bool) bool {
	count := 0
	for _, l := range c.Literals {
		if value(l.Var) != l.Negated {
			count++
		}
	}
	switch c.Op {
	case Xor:
		return count%2 == 1
	case And:
		return count == len(c.Literals)
	default:
		return count > 0
	}
}
