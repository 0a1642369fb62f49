package cli

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A hook is a reader that calls a function and is then at its end.
type hook func()

func (h hook) Read([]byte) (int, error) {
	h()
	return 0, io.EOF
}

func TestInterruptWhileReadingAPipe(t *testing.T) {
	out := filepath.Join(t.TempDir(), "older")
	if err := os.WriteFile(out, []byte("older"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args []string
		text string
		code int
	}{
		{[]string{"reduce", "-", "--to", "2sat", "--out", out}, "", exitStopped},
		{[]string{"reduce", "-", "--to", "2sat", "--out", out}, "1 1 2 0\n", exitStopped},
		{[]string{"prove", "-", "--system", "maxres", "--out", out}, "1 1 2 0\n", exitStopped},
		{[]string{"export", "-", "--format", "text", "--out", out}, "x1 | x2\n", exitStopped},
		{[]string{"check", "-"}, "", exitStopped},
		{[]string{"solve", "-"}, "1 1 2 0\n", 0},
	} {
		for _, silent := range []bool{false, true} {
			ctx, interrupt := context.WithCancel(t.Context())
			pipe := io.MultiReader(strings.NewReader(c.text), hook(func() {
				if interrupt(); silent {
					<-t.Context().Done()
				}
			}))
			var stderr strings.Builder
			code := Run(ctx, c.args, pipe, io.Discard, &stderr)
			if text, _ := os.ReadFile(out); code != c.code || string(text) != "older" {
				t.Fatalf("%v: exit code %d, want %d; the file has %q; %s", c.args, code, c.code, text, &stderr)
			}
		}
	}
}

// interrupter calls a function at every write, and counts the bytes.
type interrupter struct {
	interrupt func()
	bytes     int
}

func (w *interrupter) Write(p []byte) (int, error) {
	w.interrupt()
	w.bytes += len(p)
	return len(p), nil
}

func TestInterruptWhileGenerating(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	stdout := &interrupter{interrupt: interrupt}
	if code := Run(ctx, []string{"generate", "php", "30"}, nil, stdout, io.Discard); code != exitStopped || stdout.bytes > 100 {
		t.Errorf("exit code %d after %d bytes", code, stdout.bytes)
	}
}
