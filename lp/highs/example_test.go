package highs_test

import (
	"fmt"
	"math"
	"os"

	"github.com/gadgetsearch/gadgetsearch/lp/highs"
)

func ExampleModel_WriteMPS() {
	m := &highs.Model{
		Name: "cover",
		Columns: []highs.Column{
			{Name: "x", Cost: 3, Upper: 1, Integer: true},
			{Name: "y", Cost: 2.5, Upper: math.Inf(1)},
		},
		Rows: []highs.Row{
			{Name: "need", Terms: []highs.Term{{Index: 0, Value: 2}, {Index: 1, Value: 1}}, Lower: 3, Upper: math.Inf(1)},
		},
	}
	if err := m.WriteMPS(os.Stdout); err != nil {
		fmt.Println(err)
	}
	// Output:
	// NAME cover
	// ROWS
	//  N COST
	//  G need
	// COLUMNS
	//  MARKER 'MARKER' 'INTORG'
	//  x COST 3
	//  x need 2
	//  MARKER 'MARKER' 'INTEND'
	//  y COST 2.5
	//  y need 1
	// RHS
	//  RHS need 3
	// BOUNDS
	//  LO BOUND x 0
	//  UP BOUND x 1
	//  LO BOUND y 0
	//  PL BOUND y
	// ENDATA
}
