package reduce

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/gadgetsearch/gadgetsearch/internal/formula"
)

// A merger adds up equal parities and cancels opposite ones, as in Example 3.2
// of Ansótegui and Levy, "Reducing SAT to Max2XOR". A fresh variable belongs to
// one clause, whose rule is merged already, so only parities on the input's
// variables are held back.
type merger struct {
	inputVars int
	next      sink
	held      []heldParity
	compactAt int
}

type heldParity struct {
	pair   pair
	weight [2]wide // by the value asked for
}

const firstCompaction = 1 << 16

func newMerger(inputVars int, next sink) *merger {
	return &merger{inputVars: inputVars, next: next, compactAt: firstCompaction}
}

func (m *merger) add(c formula.Clause) error {
	p, parity := pairOf(c.Lits)
	if c.Hard || int(p[1]) > m.inputVars {
		return m.next(c)
	}
	h := heldParity{pair: p}
	h.weight[parity].add(c.Weight)
	if m.held = append(m.held, h); len(m.held) >= m.compactAt {
		m.compact()
		m.compactAt = max(m.compactAt, 4*len(m.held))
	}
	return nil
}

// compact sorts what is held and leaves one entry for each pair.
func (m *merger) compact() {
	slices.SortFunc(m.held, func(a, b heldParity) int {
		return cmp.Compare(int64(a.pair[0])<<32|int64(a.pair[1]), int64(b.pair[0])<<32|int64(b.pair[1]))
	})
	kept := m.held[:0]
	for _, h := range m.held {
		if last := len(kept) - 1; last >= 0 && kept[last].pair == h.pair {
			kept[last].weight[0].addWide(h.weight[0])
			kept[last].weight[1].addWide(h.weight[1])
		} else {
			kept = append(kept, h)
		}
	}
	m.held = kept
}

// flush sends on what is held, and returns the cost that cancelling removed.
func (m *merger) flush(ctx context.Context) (*big.Int, error) {
	m.compact()
	var cancelled wide
	var lits []formula.Lit
	for i, h := range m.held {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		heavier := 0
		if h.weight[0].less(h.weight[1]) {
			heavier = 1
		}
		cancelled.addWide(h.weight[1-heavier])
		net, err := h.weight[heavier].minus(h.weight[1-heavier]).weight()
		if net > 0 {
			lits = h.pair.appendLits(lits[:0], heavier)
			err = m.next(formula.Clause{Lits: lits, Weight: net, XOR: len(lits) > 1})
		}
		if err != nil {
			return nil, err
		}
	}
	return cancelled.big(), nil
}
