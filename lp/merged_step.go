package lp

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/gadgetsearch/gadgetsearch/lp/simplex"
)

// Step returns the arguments of a certificate's merge step. It proves the target
// if it can, where nil is infinity, and otherwise the bound so far.
func (m *Merged) Step(ctx context.Context, target *big.Rat) (string, bool) {
	prover := m.NewProver()
	for retry := uint64(1); retry <= 3; retry++ {
		if leaf, ok := prover.Prove(m.solver, m.status, target); ok {
			return m.spellLeaf(leaf), true
		}
		if leaf, ok := prover.Bound(m.solver); ok && (retry == 3 || !m.meets(target) || ctx.Err() != nil) {
			return m.spellLeaf(leaf), true
		}
		m.solver.Perturb(retry)
		m.status = Solve(ctx, m.solver, math.Inf(1))
	}
	return "", false
}

func (m *Merged) meets(target *big.Rat) bool {
	if target == nil {
		return m.status == simplex.Infeasible
	}
	goal, _ := target.Float64()
	return m.solver.Objective() >= goal*(1-1e-9)
}

func (m *Merged) spellLeaf(leaf Leaf) string {
	var rows [][]uint8
	for _, row := range leaf.Rows {
		rows = append(rows, m.pool.assignments[row])
	}
	return m.spell(rows, leaf.Multipliers)
}

func (m *Merged) spell(rows [][]uint8, multipliers []big.Int) string {
	var words []string
	for _, x := range m.space.inputs {
		words = append(words, strconv.FormatUint(uint64(x), 16))
	}
	for _, g := range m.generators {
		words = append(words, ";")
		for v := range m.space.k {
			image := g.Image(v)
			if word := strconv.Itoa(image.Var + 1); image.Negated {
				words = append(words, "-"+word)
			} else {
				words = append(words, word)
			}
		}
	}
	words = append(words, ";")
	for i, row := range rows {
		var z big.Int
		for v, value := range row {
			z.SetBit(&z, v, uint(value))
		}
		words = append(words, fmt.Sprintf("%x:%d", &z, &multipliers[i]))
	}
	return strings.Join(words, " ")
}
