//go:build unix

package cli_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A process is the real program, which TestMain puts on the PATH.
type process struct {
	*testing.T

	cmd            *exec.Cmd
	stdout, stderr bytes.Buffer
}

func startProgram(t *testing.T, folder string, args ...string) *process {
	t.Helper()
	p := &process{T: t, cmd: exec.CommandContext(t.Context(), "gadgetsearch", args...)}
	p.cmd.Dir, p.cmd.Stdout, p.cmd.Stderr = folder, &p.stdout, &p.stderr
	if err := p.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	return p
}

// expect waits for the exit code, which is −1 after a kill, and matches the output.
func (p *process) expect(code int, pattern string) {
	p.Helper()
	_ = p.cmd.Wait() // the code says it all
	all := p.stdout.String() + p.stderr.String()
	if got := p.cmd.ProcessState.ExitCode(); got != code || !regexp.MustCompile(pattern).MatchString(all) {
		p.Fatalf("%v: exit code %d, want %d and %q in\n%s", p.cmd.Args, got, code, pattern, all)
	}
}

func (p *process) signal(s syscall.Signal) {
	p.Helper()
	if err := p.cmd.Process.Signal(s); err != nil {
		p.Fatal(err)
	}
}

// awaitGrowth returns the size of the file, once it is above the given one.
func awaitGrowth(t *testing.T, path string, size int64) int64 {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(2 * time.Millisecond) {
		if info, err := os.Stat(path); err == nil && info.Size() > size {
			return info.Size()
		}
	}
	t.Fatalf("%s does not grow beyond %d bytes", path, size)
	return 0
}

// titleSize is more than a checkpoint with nothing saved.
const titleSize = 1000

func TestSearchResumesAfterAKillAndAnInterrupt(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	args := strings.Fields("search -k 7 --aux 3 --to 2xor --json --checkpoint saved --proof proof.gz")
	p := startProgram(t, folder, append(args, "--threads=1")...)
	awaitGrowth(t, filepath.Join(folder, "saved"), titleSize)
	p.signal(syscall.SIGSTOP) // so that it holds the lock for as long as the next line takes
	startProgram(t, folder, args...).expect(2, "saved: another search is using this checkpoint")
	p.signal(syscall.SIGKILL)
	p.expect(-1, "")
	if _, err := os.Stat(filepath.Join(folder, "proof.gz")); err == nil {
		t.Error("the killed search left a certificate")
	}

	size := awaitGrowth(t, filepath.Join(folder, "saved"), titleSize) // now that it stands still
	p = startProgram(t, folder, append(args, "--threads=1")...)
	awaitGrowth(t, filepath.Join(folder, "saved"), size)
	p.signal(syscall.SIGINT)
	p.expect(3, `"status":"feasible".*"stopped":true.*"nodes":[1-9]`)
	startProgram(t, folder, "check", "proof.gz").expect(0, "^valid")

	startProgram(t, folder, args...).expect(0, `"status":"optimal","objective":"alpha","value":"12"`)
	startProgram(t, folder, "check", "proof.gz").expect(0, "^valid.* alpha below 12 ")
}
