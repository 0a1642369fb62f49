package certify_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/gadgetsearch/gadgetsearch/certify"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

func ExampleGadget() {
	g, err := gadget.Parse("attempt", []byte("x1 | b; ~b | x2; ~b | x3"))
	if err != nil {
		log.Fatal(err)
	}
	report, err := certify.Gadget(context.Background(), *g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Valid, report.Reason)
	fmt.Println("x =", report.Counterexample.X)
	// Output:
	// false a true input reaches only 2, while another reaches 3
	// x = 010
}

func ExampleGap() {
	g, err := gadget.Parse("or", []byte("½ x1 = 1, ½ x2 = 1, ½ x1 ⊕ x2 = 1"))
	if err != nil {
		log.Fatal(err)
	}
	report, err := certify.Gadget(context.Background(), *g)
	if err != nil {
		log.Fatal(err)
	}
	gap, err := certify.Gap(*g, report, gadget.Ranges{H: big.NewRat(2, 1), J: big.NewRat(1, 1)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(gap.RatString())
	// Output: 4
}
