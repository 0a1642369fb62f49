package gadget

// maxMagnitude bounds every number in an expression, so that no product of two
// overflows.
const maxMagnitude = 1_000_000_000

// An operand is part of an expression: an integer function of the inputs, with
// true as 1 and false as 0.
type operand struct {
	at     func(x uint64) int64
	lo, hi int64 // bounds on its value
	column int   // where it starts
	open   bool  // it is a Boolean operation with no parentheses round it
}

func (o operand) isBoolean() bool { return o.lo >= 0 && o.hi <= 1 }

func (o operand) holds(x uint64) bool { return o.at(x) == 1 }

func numberOperand(n int64, column int) operand {
	return operand{at: func(uint64) int64 { return n }, lo: n, hi: n, column: column}
}

func booleanOperand(column int, holds func(x uint64) bool) operand {
	return operand{hi: 1, column: column, at: func(x uint64) int64 {
		if holds(x) {
			return 1
		}
		return 0
	}}
}

var connectives = map[string]func(a, b bool) bool{
	"&":    func(a, b bool) bool { return a && b },
	"nand": func(a, b bool) bool { return !a || !b },
	"|":    func(a, b bool) bool { return a || b },
	"nor":  func(a, b bool) bool { return !a && !b },
	"^":    func(a, b bool) bool { return a != b },
	"xnor": func(a, b bool) bool { return a == b },
	"<->":  func(a, b bool) bool { return a == b },
	"->":   func(a, b bool) bool { return !a || b },
}

var comparisons = map[string]func(a, b int64) bool{
	"=":  func(a, b int64) bool { return a == b },
	"!=": func(a, b int64) bool { return a != b },
	"<":  func(a, b int64) bool { return a < b },
	"<=": func(a, b int64) bool { return a <= b },
	">":  func(a, b int64) bool { return a > b },
	">=": func(a, b int64) bool { return a >= b },
}

var arithmetic = map[string]func(a, b int64) int64{
	"+": func(a, b int64) int64 { return a + b },
	"-": func(a, b int64) int64 { return a - b },
	"*": func(a, b int64) int64 { return a * b },
}

func (o operand) connect(op string, right operand) operand {
	f := connectives[op]
	return booleanOperand(o.column, func(x uint64) bool { return f(o.holds(x), right.holds(x)) })
}

func (o operand) compare(op string, right operand) operand {
	f := comparisons[op]
	return booleanOperand(o.column, func(x uint64) bool { return f(o.at(x), right.at(x)) })
}

// calculate relies on each operation being linear in either operand, so that
// its extremes lie at the corners of their ranges.
func (o operand) calculate(op string, right operand) operand {
	f := arithmetic[op]
	a, b, c, d := f(o.lo, right.lo), f(o.lo, right.hi), f(o.hi, right.lo), f(o.hi, right.hi)
	return operand{
		at: func(x uint64) int64 { return f(o.at(x), right.at(x)) },
		lo: min(a, b, c, d), hi: max(a, b, c, d), column: o.column,
	}
}

// choose returns "if o then yes else no".
func (o operand) choose(yes, no operand) operand {
	return booleanOperand(o.column, func(x uint64) bool {
		if o.holds(x) {
			return yes.holds(x)
		}
		return no.holds(x)
	})
}

func countOperands(column int, args []operand, holds func(ones, k int) bool) operand {
	return booleanOperand(column, func(x uint64) bool {
		ones := 0
		for _, arg := range args {
			ones += int(arg.at(x))
		}
		return holds(ones, len(args))
	})
}
