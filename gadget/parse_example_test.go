package gadget_test

import (
	"fmt"
	"log"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

func ExampleParse() {
	g, err := gadget.Parse("paper", []byte(`(1) x_1 \vee \bar{b}_1, ½ ¬x2 ∨ b`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(g)
	// Output:
	// format gadget/1
	// from or 2
	// to 2sat
	// aux 1
	// 1    x1 | ~b1
	// 1/2  ~x2 | b1
	// end
}
