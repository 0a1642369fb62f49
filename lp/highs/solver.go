package highs

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync/atomic"
)

// Options are HiGHS's own, spelt as in its options file: {"solver": "ipm"}.
// Our defaults differ from its in three: no log ("output_flag"), one thread
// ("threads"), and no relative gap ("mip_rel_gap"), so that Optimal means
// optimal. The context sets the time limit.
type Options map[string]string

// A Solver holds a model that changes between runs; each run of a linear
// program starts from the last one's basis. One goroutine may use a Solver at a
// time, and different Solvers may run at once.
type Solver struct {
	lib           *library
	h             uintptr
	columns, rows int
	integer       bool   // some column is
	needsTerms    []bool // for each row, whether its bounds exclude 0
	threaded      bool
	stop          atomic.Bool // HiGHS holds a pointer to it
}

var errClosed = errors.New("the HiGHS solver is closed")

// NewSolver copies m into a new instance of HiGHS, which Close frees.
func NewSolver(m *Model, options Options) (*Solver, error) {
	lib, err := load()
	if err != nil {
		return nil, err
	}
	s := &Solver{lib: lib, h: lib.create()}
	err = s.configure(options)
	if err == nil {
		err = s.addColumns(m.Columns, matrix{})
	}
	if err == nil {
		err = s.AddRows(m.Rows...)
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Close frees the instance. Closing again does nothing.
func (s *Solver) Close() {
	if s.h != 0 {
		s.lib.destroy(s.h)
		s.h = 0
	}
}

func (s *Solver) configure(options Options) error {
	if _, ok := options["time_limit"]; ok {
		return errors.New("the time limit of HiGHS comes from the context, not from time_limit")
	}
	// First, or HiGHS would print its complaints about the other options.
	if err := s.setOption("output_flag", "false"); err != nil {
		return err
	}
	all := Options{"threads": "1", "mip_rel_gap": "0"}
	maps.Copy(all, options)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if err := s.setOption(name, all[name]); err != nil {
			return err
		}
	}
	s.threaded = all["threads"] != "1"
	const simplexInterrupt, interiorInterrupt, mipInterrupt = 1, 2, 6
	status := s.lib.setCallback(s.h, s.lib.interrupt, &s.stop)
	for _, kind := range []int32{simplexInterrupt, interiorInterrupt, mipInterrupt} {
		status = min(status, s.lib.startCallback(s.h, kind))
	}
	return refusal(status, "the callback")
}

func (s *Solver) setOption(name, value string) error {
	return refusal(s.lib.setStringOptionValue(s.h, name, value), "the option "+name+"="+value)
}

// refusal reads a call's status: -1 is an error, 0 is success, 1 a warning.
func refusal(status int32, what string) error {
	if status < 0 {
		return fmt.Errorf("HiGHS refused %s", what)
	}
	return nil
}

// matrix is sparse rows, or columns, end to end.
type matrix struct {
	starts, index []int32
	value         []float64
}

func (a *matrix) add(terms []Term) {
	a.starts = append(a.starts, int32(len(a.index)))
	for _, t := range terms {
		a.index = append(a.index, int32(t.Index))
		a.value = append(a.value, t.Value)
	}
}

// AddRows appends rows.
func (s *Solver) AddRows(rows ...Row) error {
	if s.h == 0 {
		return errClosed
	}
	if err := validateRows(rows, s.rows, s.columns); err != nil {
		return err
	}
	var a matrix
	lower, upper := make([]float64, len(rows)), make([]float64, len(rows))
	for i, r := range rows {
		lower[i], upper[i] = r.Lower, r.Upper
		a.add(r.Terms)
	}
	if len(a.index) > math.MaxInt32 {
		return fmt.Errorf("%d coefficients are more than HiGHS can hold", len(a.index))
	}
	status := s.lib.addRows(s.h, int32(len(rows)), lower, upper, int32(len(a.index)), a.starts, a.index, a.value)
	if err := refusal(status, "the rows"); err != nil {
		return err
	}
	s.rows += len(rows)
	for _, r := range rows {
		s.needsTerms = append(s.needsTerms, r.Lower > 0 || r.Upper < 0)
	}
	return nil
}

// AddColumn appends a column. Each term's Index is a row that it appears in.
func (s *Solver) AddColumn(c Column, terms ...Term) error {
	if s.h == 0 {
		return errClosed
	}
	if err := validateTerms(terms, make([]bool, s.rows)); err != nil {
		return fmt.Errorf("column %d %q: %w", s.columns, c.Name, err)
	}
	var a matrix
	a.add(terms)
	return s.addColumns([]Column{c}, a)
}

func (s *Solver) addColumns(columns []Column, a matrix) error {
	if err := validateColumns(columns, s.columns); err != nil {
		return err
	}
	n := len(columns)
	cost, lower, upper, kind := make([]float64, n), make([]float64, n), make([]float64, n), make([]int32, n)
	for j, c := range columns {
		cost[j], lower[j], upper[j] = c.Cost, c.Lower, c.Upper
		if c.Integer {
			kind[j] = 1
		}
	}
	status := s.lib.addCols(s.h, int32(n), cost, lower, upper, int32(len(a.index)), a.starts, a.index, a.value)
	if err := refusal(status, "the columns"); err != nil {
		return err
	}
	s.columns += n
	if !slices.Contains(kind, 1) {
		return nil
	}
	s.integer = true
	return refusal(s.lib.changeColsIntegralityByRange(s.h, int32(s.columns-n), int32(s.columns-1), kind), "the integer columns")
}

// SetCost changes the cost of a column.
func (s *Solver) SetCost(column int, cost float64) error {
	if err := s.validateIndex("column", column, s.columns); err != nil {
		return err
	}
	if !finite(cost) {
		return fmt.Errorf("column %d: the cost is %v", column, cost)
	}
	return refusal(s.lib.changeColsCostByRange(s.h, int32(column), int32(column), []float64{cost}), "the cost")
}

// SetColumnBounds changes the bounds of a column.
func (s *Solver) SetColumnBounds(column int, lower, upper float64) error {
	if err := errors.Join(s.validateIndex("column", column, s.columns), validateBounds(lower, upper)); err != nil {
		return err
	}
	return refusal(s.lib.changeColsBoundsBySet(s.h, 1, []int32{int32(column)}, []float64{lower}, []float64{upper}), "the bounds")
}

// SetRowBounds changes the bounds of a row. Infinite ones switch it off.
func (s *Solver) SetRowBounds(row int, lower, upper float64) error {
	if err := errors.Join(s.validateIndex("row", row, s.rows), validateBounds(lower, upper)); err != nil {
		return err
	}
	s.needsTerms[row] = lower > 0 || upper < 0
	return refusal(s.lib.changeRowsBoundsBySet(s.h, 1, []int32{int32(row)}, []float64{lower}, []float64{upper}), "the bounds")
}

func (s *Solver) validateIndex(kind string, index, count int) error {
	if s.h == 0 {
		return errClosed
	}
	if index < 0 || index >= count {
		return fmt.Errorf("there is no %s %d", kind, index)
	}
	return nil
}
