package enumerate

import (
	"math/bits"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// MaxVars is the most variables, inputs and auxiliaries together, that a
// [Symmetry] acts on.
const MaxVars = 16

// A Symmetry permutes variables and negates some. The zero value is the identity.
type Symmetry struct {
	shift   [MaxVars]uint8 // variable v goes to v ^ shift[v]
	negated uint16         // the image of the all-zero assignment
}

// NewSymmetry returns the symmetry that sends variable v to images[v]. It
// reports false unless they are a permutation.
func NewSymmetry(images []gadget.Literal) (s Symmetry, ok bool) {
	var used uint32
	for v, to := range images {
		if v >= MaxVars || to.Var < 0 || to.Var >= min(len(images), MaxVars) {
			return s, false
		}
		s.set(v, to.Var, to.Negated)
		used |= 1 << to.Var
	}
	return s, bits.OnesCount32(used) == len(images)
}

func (s *Symmetry) set(v, to int, negated bool) {
	s.shift[v] = uint8(v ^ to)
	s.negated &^= 1 << to
	if negated {
		s.negated |= 1 << to
	}
}

func (s *Symmetry) target(v int) int { return (v ^ int(s.shift[v%MaxVars])) & (MaxVars - 1) }

// Image returns the literal to which variable v goes.
func (s Symmetry) Image(v int) gadget.Literal {
	to := s.target(v)
	return gadget.Literal{Var: to, Negated: s.negated>>to&1 == 1}
}

// Apply returns the image of an assignment.
func (s Symmetry) Apply(z uint32) uint32 {
	image := uint32(s.negated)
	for ; z != 0; z &= z - 1 {
		image ^= 1 << s.target(bits.TrailingZeros32(z))
	}
	return image
}

// After returns the symmetry that applies first, and then s.
func (s Symmetry) After(first Symmetry) Symmetry {
	both := Symmetry{negated: uint16(s.Apply(uint32(first.negated)))}
	for v := range MaxVars {
		both.shift[v] = uint8(v ^ s.target(first.target(v)))
	}
	return both
}

// Inverse returns the symmetry that undoes s.
func (s Symmetry) Inverse() Symmetry {
	var inverse Symmetry
	for v := range MaxVars {
		inverse.shift[s.target(v)] = s.shift[v]
	}
	inverse.negated = uint16(inverse.Apply(uint32(s.negated)))
	return inverse
}
