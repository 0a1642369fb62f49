package cli_test

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/gadgetsearch/gadgetsearch/internal/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"gadgetsearch": func() { os.Exit(cli.Main()) }})
}

// TestScripts runs the command-line sessions in testdata/script. Beside the
// standard commands they have "exits CODE PROGRAM ARG...", and the condition
// [env:NAME] for the variables that point at optional tools and data.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(env *testscript.Env) error {
			for _, name := range []string{"GADGETSEARCH_CORPUS", "GADGETSEARCH_HIGHS", "GADGETSEARCH_PYTHON"} {
				env.Setenv(name, os.Getenv(name))
			}
			return nil
		},
		Condition: func(cond string) (bool, error) {
			if len(cond) > 4 && cond[:4] == "env:" {
				return os.Getenv(cond[4:]) != "", nil
			}
			return false, errors.New("unknown condition " + cond)
		},
	})
}

func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARG...")
	}
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}
