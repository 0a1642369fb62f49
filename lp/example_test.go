package lp_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/gadgetsearch/gadgetsearch/gadget"
	"github.com/gadgetsearch/gadgetsearch/lp"
)

// Once every input has its witness, the best weights are a linear program.
func ExampleModel_Weights() {
	model, err := lp.NewModel(gadget.Problem{From: gadget.Clause(3), To: gadget.TwoSAT, Aux: 1, Strict: true, Objective: gadget.Alpha})
	if err != nil {
		log.Fatal(err)
	}
	var witnesses []uint32
	for x := range uint32(8) {
		b := min(x&0b011, 1) // b1 = x1 ∨ x2
		witnesses = append(witnesses, x|b<<3)
	}
	g, alpha, err := model.Weights(context.Background(), witnesses, math.Inf(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("alpha", alpha.RatString(), "beta", g.TotalWeight().RatString())
	// Output: alpha 7/2 beta 4
}
