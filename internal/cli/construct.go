package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gadgetsearch/gadgetsearch/construct"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

func (a *app) constructCommand() *cobra.Command {
	var k int
	var tree, out string
	cmd := &cobra.Command{
		Use:     "construct NAME",
		GroupID: groupGadgets,
		Short:   "Print a published gadget for a clause of any length",
		Long: `Print a published gadget for a clause of k literals.

  NAME              to     alpha            beta
  garey             2sat   7(k-2)           10(k-2)
  garey-refined     2sat   5(k-2)           6(k-2)
  trevisan          2sat   7(k-2)/2         4(k-2)
  regular           2sat   3(k-2)+2         4(k-2)+3
  refined-regular   2sat   5(k-2)/2+1       3(k-2)+1
  chain             3sat   k-2              k-2
  clause-xor        xor    1                2-1/2^(k-1)
  trevisan-xor      2xor   2(k-2)           3(k-2)
  sequential        2xor   k-1              3(k-1)/2
  parallel          2xor   k-1              3(k-1)/2`,
		Example: `  gadgetsearch construct refined-regular -k 5
  gadgetsearch construct parallel --tree '((1 2) (3 4))' --out tree.json`,
		Args:      gadgetArgs("NAME"),
		ValidArgs: construct.Names(),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := constructed(args[0], k, tree, cmd.Flags().Changed("tree"))
			if err != nil {
				return err
			}
			return a.deliverGadget(g, out)
		},
	}
	addLiteralsFlag(cmd, &k, "literals in the clause (default 3, or 2 for clause-xor)")
	cmd.Flags().StringVar(&tree, "tree", "", "binary `TREE` over the literals 1 to k, for parallel (default balanced)")
	cmd.Flags().StringVar(&out, "out", "", "write the gadget to this `FILE`, as JSON if it ends in .json")
	return cmd
}

func constructed(name string, k int, tree string, hasTree bool) (*gadget.Gadget, error) {
	if !hasTree {
		return construct.Named(name, k)
	}
	if !strings.EqualFold(name, "parallel") {
		return nil, errors.New("--tree is for the gadget parallel only")
	}
	t, err := construct.ParseTree(tree)
	if err != nil {
		return nil, fmt.Errorf("--tree: %w", err)
	}
	if leaves := len(t.Leaves()); k != 0 && k != leaves {
		return nil, fmt.Errorf("the tree has %d leaves, but -k is %d", leaves, k)
	}
	return construct.Parallel(t)
}
