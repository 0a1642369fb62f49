package certify_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/gadgetsearch/gadgetsearch/certify"
)

func ExampleCheck() {
	const proof = `{"format":"certificate/1","from":"and","k":2,"table":"0001","to":"2xor","aux":1,"strict":false,"objective":"beta","lower_bound":"1"}
low  leaf 2:1 3:-1
high symmetry low 1 2 -3
all  branch 3 low high
end 3`
	for _, text := range []string{proof, strings.Replace(proof, "1 2 -3", "1 -2 3", 1)} {
		v, err := certify.Check(context.Background(), "and.cert", strings.NewReader(text))
		switch {
		case err != nil:
			log.Fatal(err)
		case v.Valid:
			fmt.Println(v.Header.Problem.Objective, "is at least", v.Header.LowerBound.RatString())
		default:
			fmt.Printf("line %d: %s\n", v.Line, v.Reason)
		}
	}
	// Output:
	// beta is at least 1
	// line 3: symmetry: the predicate differs between input 1 and its image 3
}
