package construct_test

import (
	"fmt"
	"log"

	"github.com/gadgetsearch/gadgetsearch/construct"
)

func ExampleNamed() {
	g, err := construct.Named("refined-regular", 5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Alpha.RatString(), g.Beta.RatString(), g.Aux)
	// Output: 17/2 10 3
}

func ExampleParallel() {
	tree, err := construct.ParseTree("((1 3) 2)")
	if err != nil {
		log.Fatal(err)
	}
	g, err := construct.Parallel(tree)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(g)
	// Output:
	// format gadget/1
	// from or 3
	// to 2xor
	// aux 1
	// alpha 2
	// beta 3
	// strict
	// 1/2  x1 ^ x3 = 1
	// 1/2  x1 ^ b1 = 0
	// 1/2  x3 ^ b1 = 0
	// 1/2  b1 ^ x2 = 1
	// 1/2  b1 = 1
	// 1/2  x2 = 1
	// end
}

func ExampleCompose() {
	to2SAT, err := construct.Named("trevisan", 3)
	if err != nil {
		log.Fatal(err)
	}
	to2XOR, err := construct.Named("clause-xor", 2)
	if err != nil {
		log.Fatal(err)
	}
	g, err := construct.Compose(to2SAT, to2XOR)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.To, g.Alpha.RatString(), g.Beta.RatString())
	// Output: 2xor 7/2 6
}
