package enumerate_test

import (
	"testing"

	"github.com/gadgetsearch/gadgetsearch/enumerate"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

func TestCandidatesAreEachMemberOnce(t *testing.T) {
	for family, perScope := range map[gadget.Family][3]int{
		gadget.TwoSAT: {2, 4, 0}, gadget.TwoXOR: {2, 2, 0}, gadget.TwoCSP: {2, 10, 0}, gadget.Cut: {1, 1, 0},
		gadget.DiCut: {0, 2, 0}, gadget.ThreeSAT: {2, 4, 8}, gadget.ThreeXOR: {2, 2, 2},
	} {
		for n := 1; n <= 6; n++ {
			all, functions := enumerate.Candidates(family, n), map[uint64]bool{}
			for _, c := range all {
				var table uint64
				for z := range uint64(1) << n {
					if c.Holds(z) {
						table |= 1 << z
					}
				}
				if functions[table] = true; !family.Admits(c) {
					t.Errorf("%v is not in %s", c, family)
				}
			}
			want := perScope[0]*n + perScope[1]*n*(n-1)/2 + perScope[2]*n*(n-1)*(n-2)/6
			if len(all) != want || len(functions) != want {
				t.Errorf("%s on %d variables: %d candidates, %d functions, want %d", family, n, len(all), len(functions), want)
			}
		}
		if got, want := enumerate.Signed(family), family != gadget.Cut && family != gadget.DiCut; got != want {
			t.Errorf("Signed(%s) = %t", family, got)
		}
	}
}
