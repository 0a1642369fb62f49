package construct_test

import (
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gadgetsearch/gadgetsearch/construct"
)

func drawTree(t *rapid.T, leaves []int) construct.Tree {
	if len(leaves) == 1 {
		return construct.Leaf(leaves[0])
	}
	cut := rapid.IntRange(1, len(leaves)-1).Draw(t, "cut")
	return construct.Join(drawTree(t, leaves[:cut]), drawTree(t, leaves[cut:]))
}

func TestEveryTreeGivesTheSameValues(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		k := rapid.IntRange(2, 60).Draw(t, "k")
		drawn := drawTree(t, rapid.Permutation(construct.Sequential(k).Leaves()).Draw(t, "leaves"))
		tree, err := construct.ParseTree(drawn.String())
		if err != nil || tree.String() != drawn.String() {
			t.Fatalf("%s is read as %s, %v", drawn, tree, err)
		}
		g, err := construct.Parallel(tree)
		if err != nil || g.Aux != k-2 {
			t.Fatalf("got %v, %v", g, err)
		}
		checkGadget(t, g, big.NewRat(int64(k-1), 1), big.NewRat(int64(3*(k-1)), 2))
	})
}

func TestParseTree(t *testing.T) {
	for text, want := range map[string]string{
		" ((x1, X2),\t(3 4)) ": "((1 2) (3 4))",
		"((2) 1)":              "(2 1)",
		"1":                    "1",
		"":                     "column 1: expected a number",
		"(1 2":                 `column 5: a ")" is missing`,
		"(1 2 3)":              "column 6: expected \")\": a node has two children",
		"(1 2) (3 4)":          "column 7: text follows",
		"(1 1)":                "column 4: the tree has leaf 1 twice",
		"(0 1)":                "column 2: the tree's leaves must be the numbers 1 to 2",
	} {
		tree, err := construct.ParseTree(text)
		got := tree.String()
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
	if _, err := construct.Parallel(construct.Join(construct.Leaf(0), construct.Leaf(2))); err == nil {
		t.Error("Parallel took a tree that lacks leaf 2")
	}
}

func FuzzParseTree(f *testing.F) {
	f.Add("((1 2) (x4, 3))")
	f.Fuzz(func(t *testing.T, text string) {
		tree, err := construct.ParseTree(text)
		if err != nil {
			return
		}
		if _, err := construct.Parallel(tree); err != nil {
			t.Fatalf("%q is read, but has no gadget: %v", text, err)
		}
	})
}
