// Package ledger checks the steps of a certificate while they are being found,
// and keeps them on disk until the first line, which states the bound, is known.
package ledger

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"

	"github.com/gadgetsearch/gadgetsearch/certify"
	"github.com/gadgetsearch/gadgetsearch/gadget"
)

// A Ledger takes the lines of a certificate after its first.
type Ledger struct {
	problem gadget.Problem
	pipe    *io.PipeWriter
	spool   *os.File // nil when no certificate is wanted

	done    chan struct{}
	verdict certify.Verdict
	err     error
}

// New starts the checker. With keep, the steps also go to a temporary file in
// folder, or in the system's if that is empty. The caller must call Close.
func New(ctx context.Context, p gadget.Problem, keep bool, folder string) (*Ledger, error) {
	// No objective is below −1, so every sound step passes, and the verdict says
	// what the weakest proves.
	header, err := certify.Header{Problem: p, LowerBound: big.NewRat(-1, 1)}.MarshalJSON()
	if err != nil {
		return nil, err
	}
	l := &Ledger{problem: p, done: make(chan struct{})}
	if keep {
		if l.spool, err = os.CreateTemp(folder, ".gadgetsearch-steps-*"); err != nil {
			return nil, fmt.Errorf("cannot keep the certificate's steps: %w", err)
		}
		_ = os.Remove(l.spool.Name()) // where an open file can go, a crash then leaves nothing
	}
	var steps *io.PipeReader
	steps, l.pipe = io.Pipe()
	go func() {
		defer close(l.done)
		text := io.MultiReader(strings.NewReader(string(header)+"\n"), steps)
		l.verdict, l.err = certify.Check(context.WithoutCancel(ctx), "the search's certificate", text)
		if l.err == nil && !l.verdict.Valid {
			l.err = fmt.Errorf("the checker rejects line %d of the search's certificate: %s", l.verdict.Line, l.verdict.Reason)
		}
		steps.CloseWithError(l.err)
	}()
	return l, nil
}

// Write passes steps on. It fails soon after the checker rejects one.
func (l *Ledger) Write(steps []byte) (int, error) {
	if l.spool != nil {
		if n, err := l.spool.Write(steps); err != nil {
			return n, fmt.Errorf("cannot keep the certificate's steps: %w", errors.Unwrap(err))
		}
	}
	return l.pipe.Write(steps)
}

// Verdict waits for the checker to accept all that was written.
func (l *Ledger) Verdict() (certify.Verdict, error) {
	_ = l.pipe.Close() // never fails
	<-l.done
	return l.verdict, l.err
}

// Publish writes the whole certificate, for a bound of at most the verdict's.
func (l *Ledger) Publish(w io.Writer, bound *big.Rat) error {
	header, err := certify.Header{Problem: l.problem, LowerBound: bound}.MarshalJSON()
	if err != nil {
		return err
	}
	if _, err := l.spool.Seek(0, io.SeekStart); err != nil {
		return err
	}
	_, err = io.Copy(w, io.MultiReader(strings.NewReader(string(header)+"\n"), l.spool))
	return err
}

// Close stops the checker and removes the temporary file.
func (l *Ledger) Close() {
	_, _ = l.Verdict() // whoever needs it has asked
	if l.spool != nil {
		_ = l.spool.Close()
		_ = os.Remove(l.spool.Name())
	}
}
