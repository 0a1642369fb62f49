package tree

import (
	"bytes"
	"math/big"
	"testing"

	"github.com/gadgetsearch/gadgetsearch/certify"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

func TestAFullTableOfClassesChangesNoAnswer(t *testing.T) {
	p := gadget.Problem{From: gadget.Clause(5), To: gadget.TwoSAT, Aux: 2, Strict: true, Objective: gadget.Alpha}
	header, err := certify.Header{Problem: p, LowerBound: big.NewRat(14, 1)}.MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	certificate := bytes.NewBuffer(append(header, '\n'))
	tree, err := New(p, certificate)
	if err != nil {
		t.Fatal(err)
	}
	tree.maxClasses = 6
	if err := tree.Run(t.Context(), Schedule{Workers: 2}); err != nil || !tree.Done() || !tree.queue.diving {
		t.Fatalf("done %t, diving %t, error %v", tree.Done(), tree.queue.diving, err)
	}
	if err := tree.Close(); err != nil {
		t.Fatal(err)
	}
	v, err := certify.Check(t.Context(), "certificate", certificate)
	if err != nil || !v.Valid || tree.Best().Value.Cmp(v.Proved) != 0 {
		t.Errorf("best %v, verdict %+v, error %v", tree.Best().Value, v, err)
	}
}
