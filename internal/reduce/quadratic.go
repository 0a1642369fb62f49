package reduce

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/gadgetsearch/gadgetsearch/internal/formula"
	"github.com/gadgetsearch/gadgetsearch/internal/qubo"
)

// maxBiasBits is what the doubles of the tools that read a QUBO hold exactly.
const maxBiasBits = 53

// A polynomial is the falsified weight of a list of parities, over bits. Only
// variables that occur take room.
type polynomial struct {
	constant big.Int
	linear   map[formula.Lit]*big.Int
	couplers []coupler // no pair twice, since the parities are merged
}

type coupler struct {
	pair pair
	bias int64
}

// add adds w·(u + v − 2uv) for u ⊕ v = 0, and w less that for u ⊕ v = 1.
func (p *polynomial) add(c formula.Clause) error {
	vars, parity := pairOf(c.Lits)
	slope := new(big.Int).SetUint64(c.Weight)
	if parity == 1 {
		p.constant.Add(&p.constant, slope)
		slope.Neg(slope)
	}
	for _, v := range vars {
		if v == 0 {
			continue
		}
		if p.linear[v] == nil {
			p.linear[v] = new(big.Int)
		}
		p.linear[v].Add(p.linear[v], slope)
	}
	if vars[0] == 0 {
		return nil
	}
	bias := slope.Neg(slope.Lsh(slope, 1))
	p.couplers = append(p.couplers, coupler{vars, bias.Int64()})
	return checkBias(bias)
}

func checkBias(bias *big.Int) error {
	if bias.BitLen() > maxBiasBits {
		return fmt.Errorf("the output would need the bias %s, but tools read a QUBO as doubles, which are exact below 2^%d", bias, maxBiasBits)
	}
	return nil
}

// writeQuadratic writes an energy with no constant term, for which qbsolv's
// format has no place. The summary's offset takes it up.
func (r *Reduction) writeQuadratic(ctx context.Context, w io.Writer) (Summary, error) {
	p := &polynomial{linear: map[formula.Lit]*big.Int{}}
	sum, err := r.run(ctx, p.add)
	if err != nil {
		return Summary{}, err
	}
	nodes := slices.Sorted(maps.Keys(p.linear))
	for _, v := range nodes {
		if err := checkBias(p.linear[v]); err != nil {
			return Summary{}, err
		}
	}
	sum.lower(&p.constant)
	sum.Constraints, sum.TotalWeight = uint64(len(nodes)+len(p.couplers)), nil
	if r.opts.Format == BQM {
		return sum, qubo.WriteBQM(w, p.labelled(nodes))
	}
	return sum, p.writeQbsolv(w, nodes, sum.Variables)
}

// labelled returns the model over nodes, each labelled by its number.
func (p *polynomial) labelled(nodes []formula.Lit) *qubo.Model {
	m := qubo.New(qubo.Binary, len(nodes))
	for i, v := range nodes {
		m.Labels = append(m.Labels, strconv.Itoa(int(v)))
		m.Add(i, i, new(big.Rat).SetInt(p.linear[v]))
	}
	for _, c := range p.couplers {
		i, _ := slices.BinarySearch(nodes, c.pair[0])
		j, _ := slices.BinarySearch(nodes, c.pair[1])
		m.Add(i, j, big.NewRat(c.bias, 1))
	}
	return m
}

// writeQbsolv writes variable v as node v. Unlike [qubo.WriteQUBO] it lists only
// the nodes in use, which node 0 never is.
func (p *polynomial) writeQbsolv(w io.Writer, nodes []formula.Lit, highest int) error {
	out := bufio.NewWriter(w) // Flush reports a failed write
	_, _ = fmt.Fprintln(out, "p qubo 0", highest+1, len(nodes), len(p.couplers))
	for _, v := range nodes {
		_, _ = fmt.Fprintln(out, v, v, p.linear[v])
	}
	for _, c := range p.couplers {
		_, _ = fmt.Fprintln(out, c.pair[0], c.pair[1], c.bias)
	}
	return out.Flush()
}
