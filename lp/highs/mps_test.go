package highs

import (
	"bytes"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
)

// objectiveByProgram has the highs program beside the library solve m as MPS.
func objectiveByProgram(t *testing.T, m *Model) float64 {
	t.Helper()
	program := filepath.Join(filepath.Dir(libraryFile(t)), "..", "bin", "highs")
	folder := t.TempDir()
	var text bytes.Buffer
	must(t, m.WriteMPS(&text))
	must(t, os.WriteFile(filepath.Join(folder, "model.mps"), text.Bytes(), 0o666))
	command := exec.CommandContext(t.Context(), program, "--solution_file", "solution", "model.mps")
	command.Dir = folder
	// Exit code 1 is a warning, which a model without rows draws.
	if log, err := command.CombinedOutput(); err != nil && command.ProcessState.ExitCode() != 1 {
		t.Fatalf("%v\n%s\n%s", err, log, &text)
	}
	solution, err := os.ReadFile(filepath.Join(folder, "solution"))
	must(t, err)
	if bytes.HasPrefix(solution, []byte("Model status\nInfeasible")) {
		return inf
	}
	match := regexp.MustCompile(`(?s)^Model status\nOptimal.*?Objective (\S+)`).FindSubmatch(solution)
	if match == nil {
		t.Fatalf("no optimum in\n%s", solution)
	}
	objective, err := strconv.ParseFloat(string(match[1]), 64)
	must(t, err)
	return objective
}

func TestProgramReadsMPSAndAgrees(t *testing.T) {
	needLibrary(t)
	// The optimum depends on each kind of bound, and on telling the names apart.
	models := []*Model{{
		Name: "awkward\nENDATA",
		Columns: []Column{
			{Name: "x y", Cost: 1, Lower: -inf, Upper: inf},
			{Name: "x_y", Cost: -1, Upper: inf, Integer: true},
			{Name: "NAME", Cost: 1, Lower: -inf, Upper: -2},
			{Name: "*β", Cost: -1, Lower: -inf, Upper: -2, Integer: true},
			{Name: "c5", Cost: 1.0 / 3, Lower: 3, Upper: 3},
			{Lower: 1, Upper: inf},
		},
		Rows: []Row{
			{Name: "COST", Terms: []Term{{0, 1}}, Lower: -3.25, Upper: inf},
			{Name: "RHS", Terms: []Term{{1, 2}}, Lower: 1, Upper: 15},
			{Name: "'MARKER'", Terms: []Term{{2, -1}, {5, 1}}, Lower: -inf, Upper: 20},
		},
	}}
	rng := rand.New(rand.NewPCG(3, 3))
	for range 30 {
		m := randomMIP(rng)
		m.Columns[rng.IntN(len(m.Columns))].Integer = false
		models = append(models, m)
	}
	for _, m := range models {
		want, err := Solve(t.Context(), m, nil)
		must(t, err)
		if got := objectiveByProgram(t, m); !near(got, want.Objective) {
			t.Errorf("%+v: the program finds %v, the library %v", m, got, want.Objective)
		}
	}
}

func TestWriteMPSRefusesABadModel(t *testing.T) {
	var out bytes.Buffer
	if err := (&Model{Rows: []Row{{Terms: []Term{{0, 1}}}}}).WriteMPS(&out); err == nil || out.Len() > 0 {
		t.Errorf("got %v and %q, want only an error", err, &out)
	}
}
