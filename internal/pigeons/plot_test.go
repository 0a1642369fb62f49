package main

import (
	"bytes"
	"os"
	"testing"
)

func TestPlotShowsTheStoredTable(t *testing.T) {
	t.Chdir("../..")
	var drawn bytes.Buffer
	if err := drawStored(&drawn); err != nil {
		t.Fatal(err)
	}
	stored, err := os.ReadFile(plotPath)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(drawn.Bytes(), stored) {
		t.Errorf("%s is out of date: run scripts/pigeons -plot-only", plotPath)
	}
}
