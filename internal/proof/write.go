package proof

import (
	"encoding/json"
	"fmt"
	"io"
	"math/bits"
	"strconv"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// Format names this version of the file format.
const Format = "proof/1"

// A Header is the first line of a proof file: the claim that the steps must bear
// out.
type Header struct {
	Format     string  `json:"format"`
	System     System  `json:"system"`
	LowerBound *Weight `json:"lower_bound"`
	Formula    string  `json:"formula_sha256,omitempty"` // see Problem.Digest

	// Gadget and Refined are where a refinement starts and ends.
	Gadget  *gadget.Gadget `json:"gadget,omitempty"`
	Refined *gadget.Gadget `json:"refined,omitempty"`
}

// A Body is the steps of a proof, as text.
type Body struct {
	Text  []byte
	Steps int
}

// Append adds a step.
func (b *Body) Append(s Step) {
	b.Text = append(append(b.Text, s.Rule...), ' ')
	b.Text = append(b.Text, s.Weight.String()...)
	if s.Pivot != 0 {
		b.Text = strconv.AppendInt(append(b.Text, ' '), int64(s.Pivot), 10)
	}
	for _, c := range s.Premises {
		b.Text = c.appendText(append(b.Text, " :"...))
	}
	b.Text = append(b.Text, '\n')
	b.Steps++
}

// Write writes a proof file. The assignment may be nil.
func Write(w io.Writer, h Header, body Body, assignment []int) error {
	h.Format = Format
	enc := json.NewEncoder(w)
	enc.SetEscapeHTML(false)
	if err := enc.Encode(h); err != nil {
		return err
	}
	if _, err := w.Write(body.Text); err != nil {
		return err
	}
	var tail []byte
	if assignment != nil {
		tail = append(tail, "assignment"...)
		for _, value := range assignment {
			tail = strconv.AppendInt(append(tail, ' '), int64(value), 10)
		}
		tail = append(tail, '\n')
	}
	_, err := w.Write(fmt.Appendf(tail, "end %d\n", body.Steps))
	return err
}

// String returns the constraint as a proof file spells it.
func (c Constraint) String() string {
	if len(c.Lits) == 0 {
		return ""
	}
	return string(c.appendText(nil)[1:])
}

// appendText writes a space before each token.
func (c Constraint) appendText(text []byte) []byte {
	if c.Xor {
		text = append(text, " x"...)
	}
	for _, l := range c.Lits {
		text = l.appendText(append(text, ' '))
	}
	return text
}

// appendText lists the values that satisfy l or, if fewer, those that do not.
func (l Lit) appendText(text []byte) []byte {
	if l.Size == 2 {
		return strconv.AppendInt(text, int64(l.Dimacs()), 10)
	}
	text = strconv.AppendInt(text, int64(l.Var), 10)
	mark, values := byte('='), l.Sign
	if 2*bits.OnesCount64(l.Sign) > int(l.Size) {
		mark, values = '!', l.Not().Sign
	}
	for ; values != 0; values &= values - 1 {
		text = strconv.AppendInt(append(text, mark), int64(bits.TrailingZeros64(values)), 10)
		mark = ','
	}
	return text
}
