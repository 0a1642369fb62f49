package gadget

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxExpressionBytes bounds the depth of the parser and the time to tabulate.
const maxExpressionBytes = 10_000

// An expressionVariable gets its place among the inputs only once the whole
// expression has been read.
type expressionVariable struct {
	name   string
	column int // of its first appearance
	place  int
}

func parseExpression(text string, k int) (Predicate, error) {
	if len(text) > maxExpressionBytes {
		return Predicate{}, fmt.Errorf("the expression has %d bytes; the limit is %d", len(text), maxExpressionBytes)
	}
	if k > MaxTableInputs {
		return Predicate{}, fmt.Errorf("k is %d; the limit for an expression is %d", k, MaxTableInputs)
	}
	lexemes, err := scanExpression(text)
	if err != nil {
		return Predicate{}, err
	}
	p := &expressionParser{text: text, rest: lexemes}
	whole := p.conditions()
	if p.rest[0].kind != lexEnd {
		p.expected("an operator")
	}
	whole = p.boolean(whole)
	if p.err != nil {
		return Predicate{}, p.err
	}
	names, err := p.placeVariables(k)
	if err != nil {
		return Predicate{}, err
	}
	f, err := tabulate(strings.Join(strings.Fields(text), " "), len(names), whole.holds).WithNames(names)
	f.spelled = true
	return f, err
}

func (p *expressionParser) variable(word lexeme) operand {
	name := word.text
	if n, ok := inputIndex(name); ok {
		name = "x" + strconv.Itoa(n)
	}
	i := slices.IndexFunc(p.variables, func(v *expressionVariable) bool { return v.name == name })
	if i < 0 {
		if err := checkInputName(name); err != nil {
			return p.fail(word.column, "%v", err)
		}
		if i = len(p.variables); i == MaxTableInputs {
			return p.fail(word.column, "%s is one variable too many; the limit is %d", name, MaxTableInputs)
		}
		p.variables = append(p.variables, &expressionVariable{name: name, column: word.column})
	}
	v := p.variables[i]
	return operand{at: func(x uint64) int64 { return int64(x >> v.place & 1) }, hi: 1, column: word.column}
}

// placeVariables gives each variable its place, and returns the names of all
// the inputs. Numbering starts from x0 if the expression has one.
func (p *expressionParser) placeVariables(k int) ([]string, error) {
	first := 1
	if slices.ContainsFunc(p.variables, func(v *expressionVariable) bool { return v.name == "x0" }) {
		first = 0
	}
	var names [MaxTableInputs]string
	var others []*expressionVariable
	needed := len(p.variables)
	for _, v := range p.variables {
		n, ok := inputIndex(v.name)
		if !ok {
			others = append(others, v)
			continue
		}
		if v.place = n - first; v.place >= MaxTableInputs {
			return nil, pointAt(p.text, v.column, "%s is past the limit of %d inputs", v.name, MaxTableInputs)
		}
		names[v.place], needed = v.name, max(needed, v.place+1)
	}
	for _, v := range others {
		v.place = slices.Index(names[:], "")
		names[v.place] = v.name
	}
	switch {
	case k == 0 && needed == 0:
		return nil, errors.New("a constant predicate needs a number of inputs: give -k")
	case k != 0 && k < needed:
		return nil, fmt.Errorf("the expression has %d inputs, but k is %d", needed, k)
	}
	for i, name := range names {
		if name == "" {
			names[i] = "x" + strconv.Itoa(i+first)
		}
	}
	return names[:max(k, needed)], nil
}
