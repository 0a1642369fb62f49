// Package formula holds SAT and MaxSAT instances, and reads and writes them.
package formula

// A Lit is a literal as DIMACS spells it: v or −v for variable v, from 1.
type Lit int32

// Var returns the literal's variable.
func (l Lit) Var() int { return int(max(l, -l)) }

// A Clause is a disjunction of literals or, with XOR set, says that an odd
// number of them are true.
type Clause struct {
	Lits   []Lit
	Weight uint64 // cost of falsifying it; not read when Hard
	Hard   bool
	XOR    bool
}

// A Formula is a list of clauses over variables 1 to Vars.
type Formula struct {
	Vars    int
	Clauses []Clause

	// Weighted is set for a WCNF file. A plain CNF file leaves it unset and
	// gives every clause weight 1, soft.
	Weighted bool
}
