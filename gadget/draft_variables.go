package gadget

import (
	"fmt"
	"strconv"
	"strings"
)

// numberedVariable reads x1, X_1, b2 or a lone b. The kind is 'x', 'b', or 0 for
// any other name; a number past MaxVariables comes back as MaxVariables+1.
func numberedVariable(name string) (kind byte, number int) {
	name = strings.ToLower(looseName(name))
	if name == "b" {
		return 'b', 1
	}
	if len(name) < 2 || name[0] != 'x' && name[0] != 'b' || strings.Trim(name[1:], "0123456789") != "" {
		return 0, 0
	}
	n, err := strconv.Atoi(name[1:])
	if err != nil || n > MaxVariables {
		n = MaxVariables + 1
	}
	return name[0], n
}

// looseName is a name without its typography: s_{0}, s₀ and s0 are one.
func looseName(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '{' || r == '}' {
			return -1
		}
		return r
	}, plainUnicode(name))
}

// inputNames finds the inputs that have names of the user's own.
type inputNames struct {
	exact, loose map[string]int // in loose, -1 where two inputs would match
}

func newInputNames(p Predicate) *inputNames {
	names := &inputNames{map[string]int{}, map[string]int{}}
	for i, name := range p.inputs {
		names.exact[name] = i
		key := strings.ToLower(looseName(name))
		if _, taken := names.loose[key]; taken {
			i = -1
		}
		names.loose[key] = i
	}
	return names
}

// classify is numberedVariable, except that an input's own name comes first.
func (names *inputNames) classify(name string) (kind byte, number int) {
	if names == nil || len(names.exact) == 0 {
		return numberedVariable(name)
	}
	if i, ok := names.exact[name]; ok {
		return 'x', i + 1
	}
	if i, ok := names.loose[strings.ToLower(looseName(name))]; ok && !auxiliaryName.MatchString(name) {
		if i < 0 {
			return 0, 0
		}
		return 'x', i + 1
	}
	return numberedVariable(name)
}

// countVariables returns how many variables of a kind appear. A gap in their
// numbers is more often a slip than a wish, so it needs a header line.
func (d *draft) countVariables(kind byte, names *inputNames) (int, error) {
	seen, highest, line := map[int]bool{}, 0, 0
	for _, t := range d.terms {
		for _, l := range t.literals {
			found, n := names.classify(l.name)
			if found != kind {
				continue
			}
			if err := checkNumbering(l.name, n); err != nil {
				return 0, lineError{t.line, err}
			}
			if seen[n] = true; n > highest {
				highest, line = n, t.line
			}
		}
	}
	for n := 1; n < highest; n++ {
		if !seen[n] {
			header := map[byte]string{'x': "from or", 'b': "aux"}[kind]
			return 0, errorAt(line, "%c%d appears but %c%d never does: renumber, or state \"%s %d\" if that is meant",
				kind, highest, kind, n, header, highest)
		}
	}
	return highest, nil
}

func checkNumbering(name string, n int) error {
	switch {
	case n == 0:
		return fmt.Errorf("unknown variable %s: variables are numbered from 1", excerpt(name))
	case n > MaxVariables:
		return fmt.Errorf("%s is past the limit of %d variables", excerpt(name), MaxVariables)
	}
	return nil
}

// resolve fills in the auxiliaries and the terms of g, whose predicate is set.
func (d *draft) resolve(g *Gadget) (err error) {
	names := newInputNames(g.From)
	if aux := d.fields["aux"]; aux.given() {
		if g.Aux, err = parseCount("aux", aux.text); err != nil {
			return aux.blame(err)
		}
	} else if g.Aux, err = d.countVariables('b', names); err != nil {
		return err
	}
	for _, t := range d.terms {
		c := Constraint{Op: t.op}
		for _, l := range t.literals {
			v, err := names.variable(g, l.name)
			if err != nil {
				return lineError{t.line, err}
			}
			c.Literals = append(c.Literals, Literal{v, l.negated})
		}
		g.Terms = append(g.Terms, Term{t.weight, c})
	}
	return nil
}

func (names *inputNames) variable(g *Gadget, name string) (int, error) {
	k := g.From.k
	switch kind, n := names.classify(name); {
	case kind == 'x' && 1 <= n && n <= k:
		return n - 1, nil
	case kind == 'b' && 1 <= n && n <= g.Aux:
		return k + n - 1, nil
	}
	inputs := g.From.InputName(0)
	if g.From.inputs != nil && k <= MaxTableInputs {
		inputs = strings.Join(g.From.inputs, ", ")
	} else if k > 1 {
		inputs += " to " + g.From.InputName(k-1)
	}
	auxiliaries := [...]string{"no auxiliaries", "b1", "b1 to b" + strconv.Itoa(g.Aux)}[min(g.Aux, 2)]
	return 0, fmt.Errorf("unknown variable %s: the gadget has %s, and %s", excerpt(name), inputs, auxiliaries)
}
