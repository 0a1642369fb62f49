// Package enumerate lists what a search ranges over: the candidate constraints
// of a family, the symmetries of a problem, and the classes into which those
// symmetries sort choices of witnesses.
package enumerate

import (
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// Candidates returns every constraint of the family on n variables, each once,
// ordered by length and then by variables.
func Candidates(family gadget.Family, n int) []gadget.Constraint {
	var all []gadget.Constraint
	shapes := family.Shapes()
	for arity := 1; arity <= min(n, 3); arity++ {
		ofArity := slices.DeleteFunc(slices.Clone(shapes), func(c gadget.Constraint) bool { return len(c.Literals) != arity })
		if len(ofArity) == 0 {
			continue
		}
		vars := make([]int, arity)
		for scopes := combin.NewCombinationGenerator(n, arity); scopes.Next(); {
			scopes.Combination(vars)
			for _, shape := range ofArity {
				c := gadget.Constraint{Op: shape.Op, Literals: slices.Clone(shape.Literals)}
				for i := range c.Literals {
					c.Literals[i].Var = vars[i]
				}
				all = append(all, c)
			}
		}
	}
	return all
}

// Signed reports whether negating a variable keeps every constraint in the family.
func Signed(family gadget.Family) bool {
	for _, shape := range family.Shapes() {
		shape.Literals[0] = shape.Literals[0].Not()
		if !family.Admits(shape) {
			return false
		}
	}
	return true
}
