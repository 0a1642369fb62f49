package lp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gadgetsearch/gadgetsearch/lp/simplex"
)

func TestTransformAgreesWithDirectEvaluation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for vars := 1; vars <= 11; vars++ {
		for degree := 2; degree <= 3; degree++ {
			c := newCube(vars, degree)
			f := make([]float64, simplex.Pad(len(c.monomials)))
			for i := range c.monomials {
				f[i] = float64(random.IntN(2001) - 1000)
			}
			want := make([]float64, 1<<vars)
			for z := range want {
				for i, set := range c.monomials {
					if uint32(z)&set == set {
						want[z] += f[i]
					}
				}
			}
			for i := range 2 * vars {
				c.addRow([]simplex.Entry{{Feature: 0, Value: float64(i)}, {Feature: 1, Value: -3}})
				want = append(want, float64(i)*f[0]-3*f[1])
			}
			rows := len(want)
			want = append(want, make([]float64, simplex.Pad(rows)-rows)...)

			got := slices.Repeat([]float64{7}, len(c.Limits()))
			if c.Apply(got, f); !slices.Equal(got, want) {
				t.Fatalf("%d variables, degree %d: the transform gives\n%v, want\n%v", vars, degree, got, want)
			}
			a := make([]float64, len(f))
			for i := range rows {
				c.Row(i, a)
				var value float64
				for j := range a {
					value += a[j] * f[j]
				}
				if value != want[i] {
					t.Fatalf("%d variables, degree %d: row %d gives %v, want %v", vars, degree, i, value, want[i])
				}
			}
		}
	}
}
