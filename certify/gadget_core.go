package certify

import (
	"context"
	"math/big"
	"slices"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// maxCoreVars keeps the table of one input's values within 128 MB.
const maxCoreVars = 24

// A core is the auxiliaries that must be listed. No constraint joins two of the
// others, the satellites, so each of those takes its better value on its own.
type core struct {
	*weighted

	vars       []int
	terms      []int // that have no satellite
	satellites []satellite
}

type satellite struct {
	vars   []int // its neighbours in the core, and last itself
	places []int // of those neighbours in the core
	terms  []int
}

// findCore makes satellites of the auxiliaries with the fewest neighbours first.
// It reports false if what remains is too much to list.
func (w *weighted) findCore() (*core, bool) {
	k := w.From.K()
	if k > maxListVars || w.total.BitLen() > maxListBits {
		return nil, false
	}
	neighbours, terms := w.auxGraph()
	order := make([]int, w.Aux)
	for i := range order {
		order[i] = k + i
	}
	slices.SortStableFunc(order, func(u, v int) int { return len(neighbours[u]) - len(neighbours[v]) })
	c, alone := &core{weighted: w}, map[int]bool{}
	for _, v := range order {
		alone[v] = len(neighbours[v]) <= maxNeighbours && !slices.ContainsFunc(neighbours[v], func(u int) bool { return alone[u] })
		if !alone[v] {
			c.vars = append(c.vars, v)
		}
	}
	if len(c.vars) > min(maxCoreVars, maxListVars-k) {
		return nil, false
	}
	for _, v := range slices.DeleteFunc(order, func(v int) bool { return !alone[v] }) {
		_, places := uniteVars(c.vars, neighbours[v])
		c.satellites = append(c.satellites, satellite{append(neighbours[v], v), places, terms[v]})
	}
	for i, t := range w.Terms {
		if !slices.ContainsFunc(t.Literals, func(l gadget.Literal) bool { return alone[l.Var] }) {
			c.terms = append(c.terms, i)
		}
	}
	return c, !slices.ContainsFunc(w.Terms, func(t gadget.Term) bool { return len(t.Literals) > 3 })
}

// auxGraph returns, by auxiliary, the others that share a constraint with it and
// its constraints. A list of neighbours stops once it is too long for a satellite.
func (w *weighted) auxGraph() (neighbours, terms [][]int) {
	k := w.From.K()
	neighbours, terms = make([][]int, w.Vars()), make([][]int, w.Vars())
	for i, t := range w.Terms {
		for _, l := range t.Literals {
			terms[l.Var] = append(terms[l.Var], i)
			for _, m := range t.Literals {
				if around := neighbours[l.Var]; m.Var >= k && m.Var != l.Var && len(around) <= maxNeighbours && !slices.Contains(around, m.Var) {
					neighbours[l.Var] = append(around, m.Var)
				}
			}
		}
	}
	return neighbours, terms
}

// survey lists, for each input, the best value at every assignment of the core.
//
// Functions are added as polynomials in 0/1 variables. A coefficient may wrap
// round, which does no harm: sums are right modulo 2^64, and every value that is
// compared lies between 0 and the total weight.
func (c *core) survey(ctx context.Context) (survey, error) {
	s := survey{witness: func(_ context.Context, e *extreme) (*ones, error) { return e.ones, nil }}
	values, local := make([]int64, 1<<len(c.vars)), make([]int64, 2<<maxNeighbours)
	for x := range uint64(1) << c.From.K() {
		if err := ctx.Err(); err != nil {
			return survey{}, err
		}
		c.polynomial(values, c.terms, c.vars, x)
		for _, sat := range c.satellites {
			best := c.better(sat, local, x)
			subsetSums(best, -1)
			for set, coefficient := range best {
				if coefficient != 0 {
					values[scatterBits(set, sat.places)] += coefficient
				}
			}
		}
		subsetSums(values, 1)
		best := slices.Max(values)
		e := extreme{big.NewInt(best), c.assignment(x, slices.Index(values, best), local)}
		s.include(c.From.At(x), span{e, e})
	}
	return s, nil
}

// both returns the satellite's weight by assignment of its neighbours, when it is
// false and when it is true.
func (c *core) both(sat satellite, room []int64, x uint64) (off, on []int64) {
	values := room[:1<<len(sat.vars)]
	c.polynomial(values, sat.terms, sat.vars, x)
	subsetSums(values, 1)
	return values[:len(values)/2], values[len(values)/2:]
}

func (c *core) better(sat satellite, room []int64, x uint64) []int64 {
	off, on := c.both(sat, room, x)
	for i := range off {
		off[i] = max(off[i], on[i])
	}
	return off
}

// polynomial writes the weight of some constraints at input x, by set of vars.
func (c *core) polynomial(coefficients []int64, terms, vars []int, x uint64) {
	clear(coefficients)
	k := c.From.K()
	for _, i := range terms {
		t := c.Terms[i]
		var free, places []int
		for _, l := range t.Literals {
			if l.Var >= k {
				free, places = append(free, l.Var), append(places, slices.Index(vars, l.Var))
			}
		}
		own := make([]int64, 1<<len(free))
		for b := range own {
			if t.HoldsWhen(func(v int) bool { return v < k && x>>v&1 == 1 || v >= k && b>>slices.Index(free, v)&1 == 1 }) {
				own[b] = c.weights[i].Int64()
			}
		}
		subsetSums(own, -1)
		for set, coefficient := range own {
			coefficients[scatterBits(set, places)] += coefficient
		}
	}
}

// subsetSums turns a polynomial's coefficients into its values or, with a sign of
// −1, its values into its coefficients.
func subsetSums(a []int64, sign int64) {
	if len(a) < 2 {
		return
	}
	low, high := a[:len(a)/2], a[len(a)/2:]
	if len(low) > 2 {
		subsetSums(low, sign)
		subsetSums(high, sign)
	} else if len(low) == 2 {
		low[1], high[1] = low[1]+sign*low[0], high[1]+sign*high[0]
	}
	for i, v := range low {
		high[i] += sign * v
	}
}

// assignment completes an input and values for the core with the best satellites.
func (c *core) assignment(x uint64, b int, room []int64) (z *ones) {
	set := func(v int, value bool) {
		if value {
			z = z.union(&ones{variable: v})
		}
	}
	for v := range c.From.K() {
		set(v, x>>v&1 == 1)
	}
	for place, v := range c.vars {
		set(v, b>>place&1 == 1)
	}
	for _, sat := range c.satellites {
		off, on := c.both(sat, room, x)
		at := gatherBits(b, sat.places)
		set(sat.vars[len(sat.vars)-1], on[at] > off[at])
	}
	return z
}
