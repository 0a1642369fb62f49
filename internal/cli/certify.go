package cli

import (
	"context"
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/gadgetsearch/gadgetsearch/certify"
	"github.com/gadgetsearch/gadgetsearch/gadget"
	"github.com/gadgetsearch/gadgetsearch/internal/input"
)

type certifyOptions struct {
	k        int
	from, to string
}

func (a *app) certifyCommand() *cobra.Command {
	var opts certifyOptions
	cmd := &cobra.Command{
		Use:     "certify FILE|NAME",
		GroupID: groupGadgets,
		Short:   "Check a gadget exactly, on every assignment",
		Long: `Work out a gadget's alpha, beta and strictness in exact arithmetic, and hold it
to what its file claims. If it is wrong, print a counterexample and exit with 1.`,
		Example: `  gadgetsearch certify mine.txt
  gadgetsearch certify refined-regular -k 200`,
		Args: gadgetArgs("FILE|NAME"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.runCertify(cmd.Context(), args[0], opts)
		},
	}
	addLiteralsFlag(cmd, &opts.k, "number of inputs")
	flags := cmd.Flags()
	flags.StringVar(&opts.from, "from", "", "the `PRED` that the gadget stands for (default: as its file says, or a clause)")
	flags.StringVar(&opts.to, "to", "", "the `FAMILY` that its constraints must belong to")
	return cmd
}

func (a *app) runCertify(ctx context.Context, spec string, opts certifyOptions) error {
	g, err := a.gadgetToCertify(spec, opts)
	if err != nil {
		return err
	}
	if err := a.certifyGadget(ctx, spec, g); err != nil {
		return err
	}
	if a.json {
		return printJSON(a, validGadgetJSON{true, g.Strict, g.Alpha, g.Beta})
	}
	a.printf("valid: %s\n", describeGadget(g))
	return nil
}

func (a *app) gadgetToCertify(spec string, opts certifyOptions) (g *gadget.Gadget, err error) {
	as := gadget.Overrides{K: opts.k}
	if opts.to != "" {
		if as.To, err = gadget.ParseFamily(opts.to); err != nil {
			return nil, err
		}
	}
	if opts.from != "" {
		if as.From, err = a.loadPredicate(opts.from, opts.k); err != nil {
			return nil, err
		}
	}
	return a.loadGadgetAs(spec, as)
}

type validGadgetJSON struct {
	Valid  bool     `json:"valid"`
	Strict bool     `json:"strict"`
	Alpha  *big.Rat `json:"alpha"`
	Beta   *big.Rat `json:"beta"`
}

// loadCertifiedGadget is loadGadget and then certifyGadget.
func (a *app) loadCertifiedGadget(ctx context.Context, spec string, k int) (*gadget.Gadget, error) {
	g, err := a.loadGadget(spec, k)
	if err != nil {
		return nil, err
	}
	return g, a.certifyGadget(ctx, spec, g)
}

// certifyGadget makes a valid g state its α, β and strictness. For any other it
// prints why, and returns the exit code for a wrong gadget.
func (a *app) certifyGadget(ctx context.Context, spec string, g *gadget.Gadget) error {
	report, err := certify.Gadget(ctx, *g)
	if err != nil {
		return fmt.Errorf("%s: %w", input.Name(spec), err)
	}
	if report.Valid {
		g.Alpha, g.Beta, g.Strict = report.Alpha, report.Beta, report.Strict
		return nil
	}
	if err := a.printInvalidGadget(input.Name(spec), g, report); err != nil {
		return err
	}
	return exitCode(exitWrong)
}

func (a *app) printInvalidGadget(name string, g *gadget.Gadget, report certify.Report) error {
	example := report.Counterexample
	if a.json {
		return printJSON(a, struct {
			Valid          bool                    `json:"valid"`
			Reason         string                  `json:"reason"`
			Counterexample *certify.Counterexample `json:"counterexample,omitempty"`
		}{false, report.Reason, example})
	}
	a.printf("invalid: %s: %s\n", name, report.Reason)
	if example != nil {
		a.printf("counterexample:")
		for v, bit := range example.X + example.B {
			a.printf(" %s=%c", g.VarName(v), bit)
		}
		a.printf(" satisfies weight %s\n", example.Value.RatString())
	}
	return nil
}
