package construct

import (
	"fmt"
	"strconv"
	"strings"
)

// A Tree is a binary tree whose leaves are the inputs of a clause. It never
// changes once made. The zero Tree is Leaf(0).
type Tree struct {
	leaf     int
	children *[2]Tree
}

// Leaf returns the tree of one input, counted from 0: Leaf(0) is x1.
func Leaf(input int) Tree { return Tree{leaf: input} }

// Join returns the tree with those two children.
func Join(left, right Tree) Tree { return Tree{children: &[2]Tree{left, right}} }

// Sequential returns the comb (((1 2) 3) … k), for k ≥ 1.
func Sequential(k int) Tree {
	t := Leaf(0)
	for i := 1; i < k; i++ {
		t = Join(t, Leaf(i))
	}
	return t
}

// Balanced returns a tree of least depth over k ≥ 1 inputs in their order.
func Balanced(k int) Tree { return balanced(0, k) }

func balanced(from, to int) Tree {
	if to-from <= 1 {
		return Leaf(from)
	}
	middle := (from + to + 1) / 2
	return Join(balanced(from, middle), balanced(middle, to))
}

// Leaves returns the inputs from left to right, counted from 0.
func (t Tree) Leaves() []int { return t.appendLeaves(nil) }

func (t Tree) appendLeaves(leaves []int) []int {
	if t.children == nil {
		return append(leaves, t.leaf)
	}
	return t.children[1].appendLeaves(t.children[0].appendLeaves(leaves))
}

// String returns the tree as [ParseTree] reads it, with inputs counted from 1.
func (t Tree) String() string {
	var b strings.Builder
	t.write(&b)
	return b.String()
}

func (t Tree) write(b *strings.Builder) {
	if t.children == nil {
		b.WriteString(strconv.Itoa(t.leaf + 1))
		return
	}
	b.WriteByte('(')
	t.children[0].write(b)
	b.WriteByte(' ')
	t.children[1].write(b)
	b.WriteByte(')')
}

// checkLeaves returns the place of the first leaf that keeps the leaves from
// being every input once.
func checkLeaves(leaves []int) (int, error) {
	seen := make([]bool, len(leaves))
	for i, leaf := range leaves {
		switch {
		case leaf < 0 || leaf >= len(leaves):
			return i, fmt.Errorf("the tree's leaves must be the numbers 1 to %d, but one is %d", len(leaves), leaf+1)
		case seen[leaf]:
			return i, fmt.Errorf("the tree has leaf %d twice", leaf+1)
		}
		seen[leaf] = true
	}
	return 0, nil
}
