package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gadgetsearch/gadgetsearch/gadget"
	"github.com/gadgetsearch/gadgetsearch/search"
)

// A ruledOut is a number of auxiliaries that is proved too small.
type ruledOut struct {
	Aux       int           `json:"aux"`
	Status    search.Status `json:"status"`
	Certified bool          `json:"certified"`
	Proof     string        `json:"proof,omitempty"`
}

// searchFewest tries 0, 1, 2, … auxiliaries until a gadget exists. Each count
// has a checkpoint of its own, and each before the last a certificate of its own.
func (a *app) searchFewest(ctx context.Context, p gadget.Problem, opts *searchOptions) (outcome, error) {
	if info, err := os.Stat(opts.files.proof); opts.files.proof == "-" || err == nil && !info.Mode().IsRegular() {
		return outcome{}, errors.New("--aux min writes a certificate for each count, so --proof must name a file")
	}
	if opts.checkpoint == "-" {
		return outcome{}, errors.New("--aux min keeps a checkpoint for each count, so --checkpoint must name a file")
	}
	start := time.Now()
	smaller := []ruledOut{}
	for aux := 0; ; aux++ {
		last := aux >= mostAux(p)
		found, proof, err := a.searchCount(ctx, withAux(p, aux), *opts, last)
		if err != nil {
			return found, err
		}
		if found.Status != search.Infeasible || last {
			found.smaller, found.elapsed = smaller, time.Since(start)
			return found, nil
		}
		smaller = append(smaller, ruledOut{aux, search.Infeasible, true, proof})
	}
}

// searchCount returns where it put the certificate, too.
func (a *app) searchCount(ctx context.Context, p gadget.Problem, opts searchOptions, last bool) (outcome, string, error) {
	files, err := opts.files.create()
	if err != nil {
		return outcome{}, "", err
	}
	defer files.discard()
	opts.checkpoint = forCount(opts.checkpoint, p.Aux)
	found, err := a.searchInto(ctx, p, &opts, files)
	if err != nil {
		return found, "", err
	}
	if found.Status == search.Infeasible && files.proof != nil && !last {
		path := forCount(opts.files.proof, p.Aux)
		return found, path, files.proof.CommitAs(path)
	}
	return found, opts.files.proof, files.commit(found.Gadget)
}

// mostAux returns the count beyond which there is nothing to try: the search's
// limit, or the last auxiliary that the graph has.
func mostAux(p gadget.Problem) int {
	vars := search.MaxVars
	if p.Ranges.Edges != nil {
		vars = 0
		for _, e := range p.Ranges.Edges {
			vars = min(max(vars, e[0]+1, e[1]+1), search.MaxVars)
		}
	}
	return vars - p.From.K()
}

// forCount turns xor.cert.gz into xor-aux0.cert.gz.
func forCount(path string, aux int) string {
	if path == "" {
		return ""
	}
	folder, name := filepath.Split(path)
	end := len(name)
	if dot := strings.IndexByte(name[min(1, end):], '.'); dot >= 0 {
		end = dot + 1
	}
	return fmt.Sprintf("%s%s-aux%d%s", folder, name[:end], aux, name[end:])
}
