//go:build unix

package slurm

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The mocks keep their state in $MOCK. Each logs its call, and fails while a
// file NAME.broken exists. sbatch runs every task before it returns, and squeue
// prints the file "queue".
var mocks = map[string]string{
	"sbatch": `for word; do case $word in --array=*) array=${word#*=};; --chdir=*) cd "${word#*=}";; esac; done
cat >"$MOCK/script"
for span in $(echo "$array" | tr , ' '); do
	for task in $(seq "${span%-*}" "${span#*-}"); do SLURM_ARRAY_TASK_ID=$task sh "$MOCK/script"; done
done
echo 41`,
	"squeue":  `cat "$MOCK/queue"`,
	"scancel": `: >"$MOCK/queue"`,
}

// A cluster is the mocks, and a plan whose parts leave files in the folder.
type cluster struct {
	*testing.T
	Array

	mock  string
	parts int
	notes []string
	react func(note string)
}

// newCluster gives each task a shell command to run, with its part as $1.
func newCluster(t *testing.T, parts int, task string) *cluster {
	c := &cluster{T: t, mock: t.TempDir(), parts: parts, react: func(string) {}}
	c.Array = Array{
		Plan: c, Folder: filepath.Join(t.TempDir(), `it's a "$folder"`), Command: []string{"sh", "-c", task, "task"},
		Notify: func(note string) { c.notes = append(c.notes, note); c.react(note) },
	}
	if err := os.Mkdir(c.Folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, body := range mocks {
		c.write(name, fmt.Sprintf(`#!/bin/sh
printf '%%s|' "$@" >>"$MOCK/%[1]s.log"; echo >>"$MOCK/%[1]s.log"
if [ -e "$MOCK/%[1]s.broken" ]; then echo out of order >&2; exit 1; fi
%s
`, name, body))
	}
	c.write("queue", "")
	t.Setenv("MOCK", c.mock)
	t.Setenv("PATH", c.mock+string(os.PathListSeparator)+os.Getenv("PATH"))
	return c
}

func (c *cluster) Parts() int { return c.parts }

func (c *cluster) State(part int) (finished bool, saved int64) {
	_, err := os.Stat(fmt.Sprintf("%s/%d.done", c.Folder, part))
	progress, _ := os.ReadFile(fmt.Sprintf("%s/%d.saved", c.Folder, part))
	return err == nil, int64(len(progress))
}

func (c *cluster) write(name, text string) {
	if err := os.WriteFile(filepath.Join(c.mock, name), []byte(text), 0o777); err != nil {
		c.Fatal(err)
	}
}

func (c *cluster) calls(name string) []string {
	log, _ := os.ReadFile(filepath.Join(c.mock, name+".log")) // there is none before a call
	return slices.Collect(strings.Lines(string(log)))
}

func (c *cluster) expectArrays(want ...string) {
	c.Helper()
	var got []string
	for _, call := range c.calls("sbatch") {
		_, array, _ := strings.Cut(call, "--array=")
		got = append(got, strings.TrimRight(array, "|\n"))
	}
	if !slices.Equal(got, want) {
		c.Errorf("submitted %q, want %q; the notes are %q", got, want, c.notes)
	}
}

func (c *cluster) run() error { return c.Array.Run(c.Context()) }

func (c *cluster) expectError(err error, want string) {
	c.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		c.Errorf("got %v, want %q", err, want)
	}
}

func TestWordsAndOptionsArriveAsTheyAre(t *testing.T) {
	const word = "a 'b' \"c\" $HOME `d` \\ *;\ne"
	c := newCluster(t, 1, `printf %s "$1" >"$2.done"`)
	c.Command, c.Options = append(c.Command, word), []string{"--comment=two words", "--job-name=mine"}
	if err := errors.Join(Available(), c.run()); err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(c.Folder + "/1.done"); string(got) != word {
		t.Errorf("the task got %q, %v", got, err)
	}
	want := "|--comment=two words|--job-name=mine|--parsable|--chdir=" + c.Folder + "|--array=1|\n"
	if calls := c.calls("sbatch"); len(calls) != 1 || !strings.HasSuffix(calls[0], want) {
		t.Errorf("sbatch got %q", calls)
	}
}

func TestOnlyPartsThatDiedAreSubmittedAgain(t *testing.T) {
	c := newCluster(t, 7, `case $1 in 2|3|4|6) mkdir "$1.died" && exit 1;; esac; touch "$1.done"`)
	if err := c.run(); err != nil {
		t.Fatal(err)
	}
	c.expectArrays("1-7", "2-4,6")
}

func TestAPartThatSavesMayDieAnyNumberOfTimes(t *testing.T) {
	c := newCluster(t, 1, `printf . >>1.saved; [ "$(cat 1.saved)" = ..... ] && touch 1.done`)
	if err := c.run(); err != nil {
		t.Fatal(err)
	}
	c.expectArrays("1", "1", "1", "1", "1")
}

func TestAPartThatNeverSavesEndsTheRun(t *testing.T) {
	c := newCluster(t, 2, "exit 1")
	c.write("queue", "7 2 "+c.Folder+"\n")
	c.expectError(c.run(), "part 1 died 3 times with no progress: see "+c.Folder+"/part-1.log")
	c.expectArrays("1", "1", "1")
	if got := c.calls("scancel"); !slices.Equal(got, []string{"7|\n"}) {
		t.Errorf("scancel got %q", got)
	}
}

func TestQueuedTasksAreAdoptedAndOthersLeftAlone(t *testing.T) {
	for _, broken := range []string{"nothing", "scancel", "squeue"} {
		c := newCluster(t, 3, `touch "$1.done"`)
		c.write("queue", fmt.Sprintf("7 1 %[1]s\n7 3 %[1]s\n8 2 %[1]s too\n9 N/A %[1]s\n", c.Folder))
		ctx, stop := context.WithCancel(t.Context())
		c.react = func(string) { c.write(broken+".broken", ""); stop() }
		if err := c.Array.Run(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want a stop", err)
		}
		stop()
		c.expectArrays("2")
		if got := c.calls("scancel"); broken != "squeue" && !slices.Equal(got, []string{"7|\n"}) {
			t.Errorf("scancel got %q", got)
		}
		if warned := strings.Contains(c.notes[len(c.notes)-1], "may still be running"); warned != (broken != "nothing") {
			t.Errorf("with %s broken the notes are %q", broken, c.notes)
		}
	}
}

func TestAQueueThatFallsSilentIsWaitedFor(t *testing.T) {
	c := newCluster(t, 1, `touch "$MOCK/squeue.broken"; (sleep 0.5; touch 1.done; rm "$MOCK/squeue.broken") >/dev/null 2>&1 &`)
	if err := c.run(); err != nil {
		t.Fatal(err)
	}
	c.expectArrays("1")
}

func TestAFailureAtTheStartIsReportedInSlurmsWords(t *testing.T) {
	for _, name := range []string{"sbatch", "squeue"} {
		c := newCluster(t, 1, "exit 1")
		c.write(name+".broken", "")
		c.expectError(c.run(), name+" failed (exit status 1): out of order")
	}
	t.Setenv("PATH", t.TempDir())
	if err := Available(); err == nil || !strings.Contains(err.Error(), "sbatch is not on the PATH") {
		t.Errorf("got %v", err)
	}
}

func TestFoldersThatSlurmWouldMisread(t *testing.T) {
	for folder, fine := range map[string]bool{`/it's "100%"`: true, `/a\b`: false, "/a\nb": false} {
		if err := CheckFolder(folder); (err == nil) != fine {
			t.Errorf("%q: %v", folder, err)
		}
	}
}
