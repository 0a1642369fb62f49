package search_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"math/big"
	"os"

	"github.com/gadgetsearch/gadgetsearch/certify"
	"github.com/gadgetsearch/gadgetsearch/gadget"
	"github.com/gadgetsearch/gadgetsearch/search"
)

func ExampleSearch() {
	ctx := context.Background()
	problem := gadget.Problem{From: gadget.Clause(5), To: gadget.TwoSAT, Aux: 3, Strict: true, Objective: gadget.Alpha}
	var proof bytes.Buffer
	result, err := search.Search(ctx, problem, search.Options{Proof: &proof})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Gadget.Alpha.RatString(), result.Gadget.Beta.RatString())

	// Anyone can check the certificate, without the search.
	verdict, err := certify.Check(ctx, "proof", &proof)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Valid, verdict.Header.LowerBound.RatString())
	// Output:
	// optimal 17/2 10
	// true 17/2
}

// An annealer's penalty for an XOR gate needs one auxiliary.
func ExampleSearch_gap() {
	gate, err := gadget.ParsePredicate("y = a ^ b", 0)
	if err != nil {
		log.Fatal(err)
	}
	problem := gadget.Problem{
		From: gate, To: gadget.TwoXOR, Objective: gadget.Gap,
		Ranges: gadget.Ranges{H: big.NewRat(2, 1), J: big.NewRat(1, 1)},
	}
	for problem.Aux = range 2 {
		result, err := search.Search(context.Background(), problem, search.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(problem.Aux, result.Status, result.Bound.RatString())
	}
	// Output:
	// 0 infeasible 0
	// 1 optimal 1
}

func ExampleSplit() {
	ctx := context.Background()
	folder, err := os.MkdirTemp("", "plan")
	if err != nil {
		log.Fatal(err)
	}
	problem := gadget.Problem{From: gadget.Clause(5), To: gadget.TwoXOR, Aux: 3, Strict: true, Objective: gadget.Alpha}
	plan, err := search.Split(ctx, problem, folder, 3, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	// Each part could run on a machine of its own, after OpenPlan.
	for part := 1; part <= plan.Parts(); part++ {
		if err := plan.Run(ctx, part, search.Options{}); err != nil {
			log.Fatal(err)
		}
	}
	result, err := plan.Merge(ctx, search.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Value.RatString())
	if err := os.RemoveAll(folder); err != nil {
		log.Fatal(err)
	}
	// Output: optimal 4
}
