package reduce

import (
	"bufio"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"os"

	"github.com/gadgetsearch/gadgetsearch/internal/formula"
)

// spoolBlock is how much of a spool is in memory at once. An input below this
// size never touches the disk.
const spoolBlock = 1 << 20

// The flags of a spooled clause, in the low bits of its length.
const (
	spoolHard = 1 << iota
	spoolXOR
	spoolFlagBits = iota
)

// A Spool keeps a formula in a temporary file. The scale and the weight of hard
// clauses depend on the whole input, so a reduction reads it twice; this way
// the text is parsed once, and may come from a pipe.
//
// The file is a list of blocks, each a length and then whole clauses.
type Spool struct {
	source Source
	file   *os.File
	blocks int
	last   []byte // the block that is not in the file
}

// NewSpool reads all of r. The caller must close the spool.
func NewSpool(ctx context.Context, r *formula.Reader) (*Spool, error) {
	s := &Spool{}
	err := fromReader(r).each(ctx, s.add)
	if err != nil {
		s.Close()
		return nil, err
	}
	s.source = Source{Vars: r.Vars(), Weighted: r.Weighted(), scan: s.scan}
	return s, nil
}

func (s *Spool) add(c formula.Clause) error {
	head := uint64(len(c.Lits)) << spoolFlagBits
	if c.Hard {
		head |= spoolHard
	}
	if c.XOR {
		head |= spoolXOR
	}
	s.last = binary.AppendUvarint(binary.AppendUvarint(s.last, head), c.Weight)
	for _, l := range c.Lits {
		s.last = binary.LittleEndian.AppendUint32(s.last, uint32(l))
	}
	if len(s.last) < spoolBlock {
		return nil
	}
	if err := s.spill(); err != nil {
		return fmt.Errorf("cannot keep the formula in the temporary directory: %w", err)
	}
	return nil
}

func (s *Spool) spill() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "gadgetsearch-spool-"); err != nil {
			return err
		}
		// Where an open file can lose its name, not even a kill leaves it behind.
		_ = os.Remove(s.file.Name())
	}
	if err := binary.Write(s.file, binary.LittleEndian, uint64(len(s.last))); err != nil {
		return err
	}
	_, err = s.file.Write(s.last)
	s.last = s.last[:0]
	s.blocks++
	return err
}

// Source returns the formula, which can be read until the spool is closed.
func (s *Spool) Source() Source { return s.source }

func (s *Spool) scan(emit sink) error {
	var block []byte
	file := bufio.NewReader(io.NewSectionReader(s.file, 0, 1<<62))
	for range s.blocks {
		var size uint64
		err := binary.Read(file, binary.LittleEndian, &size)
		if err == nil {
			block = append(block[:0], make([]byte, size)...)
			_, err = io.ReadFull(file, block)
		}
		if err != nil {
			return fmt.Errorf("cannot read the temporary copy of the formula: %w", err)
		}
		if err := scanBlock(block, emit); err != nil {
			return err
		}
	}
	return scanBlock(s.last, emit)
}

func scanBlock(block []byte, emit sink) error {
	var lits []formula.Lit
	for len(block) > 0 {
		head, n := binary.Uvarint(block)
		weight, m := binary.Uvarint(block[n:])
		block, lits = block[n+m:], lits[:0]
		for range head >> spoolFlagBits {
			lits = append(lits, formula.Lit(binary.LittleEndian.Uint32(block)))
			block = block[4:]
		}
		if err := emit(formula.Clause{Lits: lits, Weight: weight, Hard: head&spoolHard != 0, XOR: head&spoolXOR != 0}); err != nil {
			return err
		}
	}
	return nil
}

// Close removes the temporary file.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
