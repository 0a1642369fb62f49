//go:build debian

package cli_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// slurmCommand runs one of Slurm's commands against the private cluster that
// scripts/test-debian starts, and never against another.
func slurmCommand(t *testing.T, name string, args ...string) string {
	t.Helper()
	if _, err := os.Stat(filepath.Join(filepath.Dir(os.Getenv("SLURM_CONF")), "made-by-scripts-slurm")); err != nil {
		t.Fatal("SLURM_CONF is not that of scripts/slurm: run scripts/test-debian")
	}
	out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", name, err, out)
	}
	return strings.TrimSpace(string(out))
}

func TestDebianSlurmSurvivesACancelledTask(t *testing.T) {
	slurmCommand(t, "sinfo")
	folder, work := t.TempDir(), `it's "my" 100%j work`
	p := startProgram(t, folder, "search", "-k=7", "--aux=3", "--to=2xor", "--json", "--proof=proof.gz", "--threads=1",
		"--slurm", "--parts=3", "--work", work, "--", "--job-name=cancelled", "--comment=two words")
	awaitGrowth(t, filepath.Join(folder, work, "part-1.checkpoint"), 0)
	tasks := slurmCommand(t, "squeue", "--noheader", "--array", "--name=cancelled", "--format=%F|%k|%c")
	job, options, _ := strings.Cut(strings.Split(tasks, "\n")[0], "|")
	if options != "two words|1" {
		t.Fatalf("the queue holds %q", tasks)
	}
	slurmCommand(t, "scancel", job+"_1")
	p.expect(0, `(?s)"status":"optimal","objective":"alpha","value":"12".*part 1 ended unfinished.*3 of 3 parts`)
	startProgram(t, folder, "check", "proof.gz").expect(0, "^valid.* alpha below 12 ")
	if log, err := os.ReadFile(filepath.Join(folder, work, "part-1.log")); !strings.Contains(string(log), "part 1 of 3 is finished") {
		t.Errorf("the log holds %q, %v", log, err)
	}
}

func TestDebianSlurmTasksEndWithAnInterrupt(t *testing.T) {
	slurmCommand(t, "sinfo")
	folder := t.TempDir()
	p := startProgram(t, folder, strings.Fields("search -k 7 --aux 5 --json --proof proof --slurm --parts 3 --work work -- --job-name=interrupted")...)
	awaitGrowth(t, filepath.Join(folder, "work", "part-1.checkpoint"), 0)
	p.signal(syscall.SIGINT)
	p.expect(3, `"status":"feasible"`)
	startProgram(t, folder, "check", "proof").expect(0, "^valid")
	if left := slurmCommand(t, "squeue", "--noheader", "--name=interrupted", "--states=pending,running"); left != "" {
		t.Errorf("the queue still holds\n%s", left)
	}
}

func TestDebianSlurmRefusesABadOption(t *testing.T) {
	slurmCommand(t, "sinfo")
	startProgram(t, t.TempDir(), strings.Fields("search -k 5 --aux 3 --slurm -- --partition=none")...).expect(2, "sbatch failed.*partition")
}
