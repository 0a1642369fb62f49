package cli

import (
	"errors"
	"fmt"

	"github.com/gadgetsearch/gadgetsearch/internal/input"
	"github.com/gadgetsearch/gadgetsearch/internal/proof"
)

func (a *app) readProof(path string, use func(*proof.Reader) error) error {
	text, err := input.Open(path, a.stdin)
	if err != nil {
		return err
	}
	defer func() { _ = text.Close() }()
	r, err := proof.NewReader(input.Name(path), text)
	if err != nil {
		return err
	}
	return use(r)
}

// printRejection reports a wrong proof, and passes any other error on.
func (a *app) printRejection(err error) error {
	if _, wrong := errors.AsType[*proof.Rejection](err); wrong {
		a.warnf("%v", err)
		return exitCode(exitWrong)
	}
	return err
}

func describeBounds(r proof.Report) string {
	switch {
	case r.LowerBound.IsHard():
		return "infeasible: no assignment is a solution"
	case r.Optimal:
		return fmt.Sprintf("lower bound %s, optimal: an assignment meets it", r.LowerBound)
	case r.UpperBound != nil:
		return fmt.Sprintf("lower bound %s; the best assignment found costs %s", r.LowerBound, r.UpperBound)
	default:
		return fmt.Sprintf("lower bound %s", r.LowerBound)
	}
}

func describeProof(r proof.Report, origin string) string {
	how := "exactly"
	if r.ErrorBound != "" {
		how = "by a randomised identity test that errs with probability at most " + r.ErrorBound
	}
	return fmt.Sprintf("%s proof of %s%s, checked %s", r.System, countOf(r.Steps, "step", "steps"), origin, how)
}
