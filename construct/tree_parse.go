package construct

import (
	"fmt"
	"strconv"
	"unicode"
)

// ParseTree reads a tree such as "((1 2) (3 4))", whose leaves are the numbers
// 1 to k, each once. Commas may separate children, and x1 may stand for 1.
// Errors give the column.
func ParseTree(text string) (Tree, error) {
	p := treeParser{text: []rune(text)}
	t, err := p.tree(0)
	if err != nil {
		return Tree{}, err
	}
	if p.peek() != endOfTree {
		return Tree{}, p.errorf("text follows the whole tree; does it lack outer parentheses?")
	}
	if i, err := checkLeaves(t.Leaves()); err != nil {
		p.at = p.leafStarts[i]
		return Tree{}, p.errorf("%v", err)
	}
	return t, nil
}

const endOfTree rune = -1

type treeParser struct {
	text       []rune
	at         int
	leafStarts []int
}

// errorf shows the text around the current column, with a mark under it.
func (p *treeParser) errorf(format string, args ...any) error {
	const margin = 35
	from, to := max(p.at-margin, 0), min(p.at+margin, len(p.text))
	return fmt.Errorf("column %d: %s\n  %s\n  %*s", p.at+1, fmt.Sprintf(format, args...), string(p.text[from:to]), p.at-from+1, "^")
}

func (p *treeParser) peek() rune {
	for ; p.at < len(p.text); p.at++ {
		if r := p.text[p.at]; r != ',' && !unicode.IsSpace(r) {
			return r
		}
	}
	return endOfTree
}

func (p *treeParser) tree(depth int) (Tree, error) {
	if depth > MaxInputs || len(p.leafStarts) >= MaxInputs {
		return Tree{}, p.errorf("the tree is past the limit of %d leaves", MaxInputs)
	}
	if p.peek() != '(' {
		return p.leaf()
	}
	p.at++
	t, err := p.tree(depth + 1)
	if err != nil {
		return Tree{}, err
	}
	if next := p.peek(); next != ')' && next != endOfTree {
		right, err := p.tree(depth + 1)
		if err != nil {
			return Tree{}, err
		}
		t = Join(t, right)
	}
	switch p.peek() {
	case ')':
		p.at++
		return t, nil
	case endOfTree:
		return Tree{}, p.errorf(`a ")" is missing`)
	default:
		return Tree{}, p.errorf(`expected ")": a node has two children`)
	}
}

func (p *treeParser) leaf() (Tree, error) {
	start := p.at
	if unicode.ToLower(p.peek()) == 'x' {
		start++
	}
	end := start
	for end < len(p.text) && '0' <= p.text[end] && p.text[end] <= '9' {
		end++
	}
	if end == start {
		return Tree{}, p.errorf(`expected a number or "("`)
	}
	n, err := strconv.Atoi(string(p.text[start:end]))
	if err != nil {
		return Tree{}, p.errorf("the number is past the limit of %d leaves", MaxInputs)
	}
	p.leafStarts, p.at = append(p.leafStarts, p.at), end
	return Leaf(n - 1), nil
}
