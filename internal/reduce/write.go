package reduce

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/gadgetsearch/gadgetsearch/internal/formula"
)

// Write writes the output in the planned format. A format whose header counts
// what follows takes a dry run first, so that nothing has to be kept.
func (r *Reduction) Write(ctx context.Context, w io.Writer) (Summary, error) {
	format := r.opts.Format
	if format.quadratic() {
		return r.writeQuadratic(ctx, w)
	}
	out := bufio.NewWriterSize(w, 1<<16)
	hard := "h"
	if format != WCNF {
		sum, err := r.run(ctx, format.check)
		if err != nil {
			return Summary{}, err
		}
		hard = new(big.Int).Add(sum.TotalWeight, big.NewInt(1)).String()
		_, _ = out.WriteString(format.header(sum, hard)) // Flush reports it
	}
	var line []byte
	sum, err := r.run(ctx, func(c formula.Clause) error {
		switch format {
		case Rudy:
			line = appendEdge(line[:0], c)
		case CNF:
			line = formula.AppendLiterals(line[:0], c.Lits)
		default:
			c.XOR = c.XOR || format == XORLines
			line = formula.AppendWCNF(line[:0], c, hard)
		}
		_, err := out.Write(line)
		return err
	})
	if err != nil {
		return Summary{}, err
	}
	return sum, out.Flush()
}

// check refuses a constraint that the format has no way to say.
func (f Format) check(c formula.Clause) error {
	if f == CNF && (c.Hard || c.Weight != 1) {
		return errors.New("the output has weights or hard clauses, which the format cnf cannot hold: use wcnf")
	}
	return nil
}

func (f Format) header(sum Summary, top string) string {
	switch f {
	case Rudy:
		return fmt.Sprintf("%d %d\n", sum.Variables, sum.Constraints)
	case CNF:
		return fmt.Sprintf("p cnf %d %d\n", sum.Variables, sum.Constraints)
	default:
		return fmt.Sprintf("p wcnf %d %d %s\n", sum.Variables, sum.Constraints, top)
	}
}

func appendEdge(line []byte, edge formula.Clause) []byte {
	for _, node := range edge.Lits {
		line = append(strconv.AppendInt(line, int64(node), 10), ' ')
	}
	return append(strconv.AppendUint(line, edge.Weight, 10), '\n')
}
