package gadget

import (
	"slices"
	"strconv"
	"strings"
)

// binaryLevels lists the binary operators from loosest to tightest. Looser
// still are "? :", the comparisons and the comma, so "y = a & b" is a gate.
var binaryLevels = [][]string{{"<->"}, {"->"}, {"|", "nor"}, {"^", "xnor"}, {"&", "nand"}, {"+", "-"}, {"*"}}

// An expressionParser descends through the lexemes. After its first error it
// sees only the end of the text, so every rule unwinds without checking.
type expressionParser struct {
	text      string
	rest      []lexeme
	variables []*expressionVariable // in order of first appearance
	err       error
}

func (p *expressionParser) fail(column int, format string, args ...any) operand {
	if p.err == nil {
		p.err = pointAt(p.text, column, format, args...)
	}
	p.rest = p.rest[len(p.rest)-1:]
	return numberOperand(0, column)
}

func (p *expressionParser) expected(what string) operand {
	next := p.rest[0]
	if next.kind == lexEnd {
		return p.fail(next.column, "expected %s, but the expression ends", what)
	}
	return p.fail(next.column, "expected %s, not %q", what, next.text)
}

func (p *expressionParser) accept(kind string) bool {
	if p.rest[0].kind != kind {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *expressionParser) boolean(o operand) operand {
	switch {
	case o.isBoolean():
		return o
	case o.lo < 0:
		return p.fail(o.column, "this is a number, not a truth value: negate with ~, or compare it, as in (a - b >= 0)")
	default:
		return p.fail(o.column, "this is a number, not a truth value: compare it, as in (a + b >= 1)")
	}
}

// conditions reads a list of conditions that must all hold.
func (p *expressionParser) conditions() operand {
	all := p.comparison()
	for p.accept(",") {
		all = p.boolean(all).connect("&", p.boolean(p.comparison()))
	}
	return all
}

// comparison reads a chain such as 1 <= a + b <= 2. It refuses "a = b & c = d"
// and "a + b = 1 & c", which the precedence would read as nobody means them.
func (p *expressionParser) comparison() operand {
	left := p.conditional()
	chain := left
	for links := 0; comparisons[p.rest[0].kind] != nil; links++ {
		op := p.rest[0]
		p.accept(op.kind)
		right := p.conditional()
		if left.open && (links > 0 || !right.isBoolean()) || right.open && !left.isBoolean() {
			return p.fail(op.column, "it is unclear what %q compares: add parentheses, or separate conditions with commas", op.text)
		}
		if link := left.compare(op.kind, right); links == 0 {
			chain = link
		} else {
			chain = chain.connect("&", link)
		}
		left = right
	}
	return chain
}

func (p *expressionParser) conditional() operand {
	o := p.binary(0)
	if !p.accept("?") {
		return o
	}
	condition, yes := p.boolean(o), p.boolean(p.conditional())
	if !p.accept(":") {
		return p.expected(`":"`)
	}
	o = condition.choose(yes, p.boolean(p.conditional()))
	o.open = true
	return o
}

func (p *expressionParser) binary(level int) operand {
	if level == len(binaryLevels) {
		return p.unary()
	}
	left := p.binary(level + 1)
	for {
		op := p.rest[0]
		if op.kind == lexName && strings.EqualFold(op.text, "v") {
			op.kind = "|"
		}
		if !slices.Contains(binaryLevels[level], op.kind) {
			return left
		}
		p.rest = p.rest[1:]
		if op.kind == "->" { // groups to the right
			return p.apply(op, left, p.binary(level))
		}
		left = p.apply(op, left, p.binary(level+1))
	}
}

func (p *expressionParser) apply(op lexeme, left, right operand) operand {
	if connectives[op.kind] != nil {
		o := p.boolean(left).connect(op.kind, p.boolean(right))
		o.open = true
		return o
	}
	o := left.calculate(op.kind, right)
	if max(o.hi, -o.lo) > maxMagnitude {
		return p.fail(op.column, "the result may exceed the limit of %d", maxMagnitude)
	}
	return o
}

func (p *expressionParser) unary() operand {
	first := p.rest[0]
	switch {
	case len(p.rest) > 1 && p.rest[1].kind == "(" && leadingName.MatchString(first.text) && first.kind != "~":
		return p.call()
	case p.accept("~"):
		return numberOperand(1, first.column).calculate("-", p.boolean(p.unary()))
	case p.accept("-"):
		return numberOperand(0, first.column).calculate("-", p.unary())
	case p.accept("true"):
		return numberOperand(1, first.column)
	case p.accept("false"):
		return numberOperand(0, first.column)
	case p.accept(lexName):
		return p.variable(first)
	case p.accept(lexNumber):
		n, err := strconv.ParseInt(first.text, 10, 64)
		if err != nil || n > maxMagnitude {
			return p.fail(first.column, "the number exceeds the limit of %d", maxMagnitude)
		}
		return numberOperand(n, first.column)
	case p.accept("("):
		o := p.conditions()
		p.closes(first)
		o.column, o.open = first.column, false
		return o
	default:
		return p.expected(`a variable, a constant or "("`)
	}
}

func (p *expressionParser) closes(opening lexeme) {
	if !p.accept(")") {
		p.expected(`")" to close the "(" at column ` + strconv.Itoa(opening.column))
	}
}

func (p *expressionParser) call() operand {
	function, opening := p.rest[0], p.rest[1]
	name := strings.ToLower(function.text)
	if counting[name] == nil && name != "mux" && name != "ite" {
		return p.fail(function.column, "unknown function %q: use and, or, xor, nand, nor, xnor, nae, maj, mux or ite", function.text)
	}
	p.rest = p.rest[2:]
	args := []operand{p.boolean(p.comparison())}
	for p.accept(",") {
		args = append(args, p.boolean(p.comparison()))
	}
	p.closes(opening)
	switch {
	case counting[name] != nil:
		return countOperands(function.column, args, counting[name])
	case len(args) != 3:
		return p.fail(function.column, "%s takes three arguments (if, then, else), not %d", name, len(args))
	default:
		return args[0].choose(args[1], args[2])
	}
}
