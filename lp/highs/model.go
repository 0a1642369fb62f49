// Package highs solves linear and mixed-integer programs with HiGHS
// (https://highs.dev). The library is loaded on first use, so a program builds
// without a C toolchain and runs without HiGHS until it needs it; see [Load].
//
// HiGHS works in floating point, within tolerances. Whatever it returns is a
// proposal, for the caller to verify in exact arithmetic.
package highs

import (
	"fmt"
	"math"
)

// A Model asks for the least total cost of its columns within the bounds of
// its columns and rows. A side without a bound is [math.Inf] of that sign.
type Model struct {
	Name    string
	Columns []Column
	Rows    []Row
}

// A Column is a variable. Zero bounds are bounds: they fix it at 0.
type Column struct {
	Name         string // optional; only WriteMPS and messages use it
	Cost         float64
	Lower, Upper float64
	Integer      bool
}

// A Row is the condition Lower ≤ sum of Terms ≤ Upper.
type Row struct {
	Name         string // optional; only WriteMPS and messages use it
	Terms        []Term
	Lower, Upper float64
}

// A Term is one coefficient. In a row, Index is a column's position, from 0,
// and no column appears twice.
type Term struct {
	Index int
	Value float64
}

func (m *Model) validate() error {
	if err := validateColumns(m.Columns, 0); err != nil {
		return err
	}
	return validateRows(m.Rows, 0, len(m.Columns))
}

// validateColumns checks columns that will be numbered from first.
func validateColumns(columns []Column, first int) error {
	for j, c := range columns {
		err := validateBounds(c.Lower, c.Upper)
		if !finite(c.Cost) {
			err = fmt.Errorf("the cost is %v", c.Cost)
		}
		if err != nil {
			return fmt.Errorf("column %d %q: %w", first+j, c.Name, err)
		}
	}
	return nil
}

// validateRows checks rows that will be numbered from first.
func validateRows(rows []Row, first, columns int) error {
	seen := make([]bool, columns)
	for i, r := range rows {
		err := validateBounds(r.Lower, r.Upper)
		if err == nil {
			err = validateTerms(r.Terms, seen)
		}
		if err != nil {
			return fmt.Errorf("row %d %q: %w", first+i, r.Name, err)
		}
	}
	return nil
}

// validateTerms takes one false flag for each legal index, and on success
// leaves them false.
func validateTerms(terms []Term, seen []bool) error {
	for _, t := range terms {
		switch {
		case t.Index < 0 || t.Index >= len(seen):
			return fmt.Errorf("index %d is out of range", t.Index)
		case seen[t.Index]:
			return fmt.Errorf("index %d appears twice", t.Index)
		case !finite(t.Value):
			return fmt.Errorf("the coefficient at index %d is %v", t.Index, t.Value)
		}
		seen[t.Index] = true
	}
	for _, t := range terms {
		seen[t.Index] = false
	}
	return nil
}

func validateBounds(lower, upper float64) error {
	if lower <= upper && !math.IsInf(lower, 1) && !math.IsInf(upper, -1) {
		return nil
	}
	return fmt.Errorf("no number lies between the bounds %v and %v", lower, upper)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
