package tree

import (
	"bufio"
	"io"
	"strconv"
)

// A stepWriter spells the steps of a certificate. It gives a name again once
// nothing needs it, so the checker remembers few claims however long the file.
type stepWriter struct {
	w      *bufio.Writer
	vars   int
	line   []byte
	steps  int
	last   int32 // the name of the last step
	names  int32
	unused []int32
	cases  []int32
}

func newStepWriter(w io.Writer, vars int) *stepWriter {
	return &stepWriter{w: bufio.NewWriterSize(w, 1<<15), vars: vars}
}

func (s *stepWriter) free(name int32) { s.unused = append(s.unused, name) }

func (s *stepWriter) begin(rule string) (name int32) {
	if last := len(s.unused) - 1; last >= 0 {
		name, s.unused = s.unused[last], s.unused[:last]
	} else {
		s.names++
		name = s.names
	}
	s.last, s.line = name, append(append(appendName(s.line[:0], name), ' '), rule...)
	return name
}

func appendName(line []byte, name int32) []byte {
	return strconv.AppendInt(append(line, 's'), int64(name), 10)
}

func (s *stepWriter) finish() {
	s.steps++
	s.line = append(s.line, '\n')
	_, _ = s.w.Write(s.line) // bufio keeps the error for flush
}

func (s *stepWriter) leaf(l leaf) int32 {
	name := s.begin("leaf")
	if l.Multipliers != "" {
		s.line = append(append(s.line, ' '), l.Multipliers...)
	}
	s.finish()
	return name
}

func (s *stepWriter) symmetry(a arc) int32 {
	name := s.begin("symmetry ")
	s.line = appendName(s.line, a.to.name)
	for v := range s.vars {
		s.line = strconv.AppendInt(append(s.line, ' '), int64(a.renaming.literal(v)), 10)
	}
	s.finish()
	return name
}

func (s *stepWriter) branch(input uint32, arcs []arc) int32 {
	s.cases = s.cases[:0]
	for _, a := range arcs {
		name := a.to.name
		if a.renaming != (renaming{}) {
			name = s.symmetry(a)
		}
		s.cases = append(s.cases, name)
	}
	name := s.begin("branch ")
	s.line = strconv.AppendUint(s.line, uint64(input), 16)
	for b, a := range arcs {
		s.line = appendName(append(s.line, ' '), s.cases[b])
		if a.renaming != (renaming{}) {
			s.free(s.cases[b])
		}
	}
	s.finish()
	return name
}

// failure returns the first error in writing, if there has been one.
func (s *stepWriter) failure() error {
	_, err := s.w.Write(nil)
	return err
}

// end closes the certificate, whose last step must be the root's.
func (s *stepWriter) end(root *node) error {
	if s.last != root.name {
		s.symmetry(arc{to: root})
	}
	_, _ = s.w.WriteString("end " + strconv.Itoa(s.steps) + "\n") // as in finish
	return s.w.Flush()
}
