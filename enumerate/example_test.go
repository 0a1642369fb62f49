package enumerate_test

import (
	"fmt"

	"github.com/gadgetsearch/gadgetsearch/enumerate"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

func ExampleCandidates() {
	for _, family := range []gadget.Family{gadget.TwoSAT, gadget.TwoXOR, gadget.Cut} {
		fmt.Println(family, len(enumerate.Candidates(family, 8)))
	}
	// Output:
	// 2sat 128
	// 2xor 72
	// cut 36
}

// The inputs of a clause fall into orbits by their number of ones.
func ExampleOrbits() {
	p := gadget.Problem{From: gadget.Clause(3), To: gadget.TwoSAT, Aux: 1, Strict: true, Objective: gadget.Alpha}
	for _, orbit := range enumerate.Orbits(p, enumerate.Symmetries(p)) {
		fmt.Printf("%03b\n", orbit)
	}
	// Output:
	// [001 010 100]
	// [011 101 110]
	// [111]
	// [000]
}

// The 64 ways to give the three inputs of the spine a witness of two bits are
// only a few, up to symmetry.
func ExampleSpine_Classify() {
	spine := enumerate.NewSpine(gadget.Problem{From: gadget.Clause(3), To: gadget.TwoSAT, Aux: 2, Objective: gadget.Alpha})
	classes := map[enumerate.Class]bool{}
	for choice := range uint32(64) {
		var pins []uint32
		for i, x := range spine.Inputs {
			pins = append(pins, x|choice>>(2*i)&3<<3)
		}
		class, _ := spine.Classify(pins)
		classes[class] = true
	}
	fmt.Println(len(classes), "classes")
	// Output: 4 classes
}
