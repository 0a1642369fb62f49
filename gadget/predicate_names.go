package gadget

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// identifierPattern is a name such as cout, s_0, x_{1} or a[3].
const identifierPattern = `[\pL_][\pL\pN_]*(?:\{[0-9]+\}|\[[0-9]+\])?`

var (
	identifier    = regexp.MustCompile(`^` + identifierPattern + `$`)
	indexedInput  = regexp.MustCompile(`^[xX](?:_?([0-9]{1,9})|_\{([0-9]{1,9})\})$`)
	auxiliaryName = regexp.MustCompile(`^b[1-9][0-9]*$`)
)

func isIdentifier(s string) bool { return identifier.MatchString(s) }

// inputIndex returns N for the names xN, XN, x_N and x_{N}.
func inputIndex(name string) (int, bool) {
	m := indexedInput.FindStringSubmatch(name)
	if m == nil {
		return 0, false
	}
	n, err := strconv.Atoi(m[1] + m[2])
	return n, err == nil
}

// checkInputName reports why a gadget could not be written down with this name.
func checkInputName(name string) error {
	switch {
	case !isIdentifier(name):
		return fmt.Errorf("%q cannot name an input: use letters, digits and _, starting with a letter", name)
	case auxiliaryName.MatchString(name):
		return fmt.Errorf("%s names an auxiliary variable: call the input something else, such as in_%s", name, name)
	case wordOperators[strings.ToLower(name)] != "":
		return fmt.Errorf("%q is a reserved word and cannot name an input", name)
	}
	return nil
}

// WithNames returns p with its inputs called by the given names, one for each.
// They must be distinct identifiers, none of them an operator such as "and" or
// one of the auxiliaries b1, b2, ….
func (p Predicate) WithNames(names []string) (Predicate, error) {
	if len(names) != p.k {
		return Predicate{}, fmt.Errorf("%d names for %d inputs", len(names), p.k)
	}
	unchanged, standard := true, true
	seen := make(map[string]bool, len(names))
	for i, name := range names {
		if err := checkInputName(name); err != nil {
			return Predicate{}, err
		}
		if seen[name] {
			return Predicate{}, fmt.Errorf("two inputs are called %s", name)
		}
		seen[name] = true
		unchanged = unchanged && name == p.InputName(i)
		standard = standard && name == Predicate{}.InputName(i)
	}
	if p.spelled && !unchanged {
		// The expression would go on speaking of the old names.
		p.name, p.spelled = "table:"+p.table, false
	}
	p.inputs = nil
	if !standard {
		p.inputs = slices.Clone(names)
	}
	return p, nil
}
