package slurm

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Available reports an error unless Slurm's commands are installed.
func Available() error {
	for _, name := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(name); err != nil {
			return fmt.Errorf("%s is not on the PATH; for another scheduler, see 'gadgetsearch parts --help'", name)
		}
	}
	return nil
}

// CheckFolder refuses a folder that a log's pattern, or a line of the queue,
// cannot spell.
func CheckFolder(folder string) error {
	if strings.ContainsAny(folder, "\\\n") {
		return fmt.Errorf("the work folder %q has a backslash or a line break in its path, which Slurm cannot take", folder)
	}
	return nil
}

func run(ctx context.Context, input, name string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &stderr
	out, err := cmd.Output()
	if ctx.Err() != nil {
		return "", ctx.Err()
	}
	if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", name, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(out), nil
}

func (a *Array) submit(ctx context.Context, parts []int) error {
	// Slurm reads the whole path of a log as a pattern, its folder included.
	logs := strings.ReplaceAll(a.Folder, "%", "%%") + "/part-%a.log"
	args := slices.Concat(
		[]string{"--job-name=gadgetsearch", "--output=" + logs, "--open-mode=append"},
		a.Options, // later options win
		[]string{"--parsable", "--chdir=" + a.Folder, "--array=" + ranges(parts)},
	)
	job, err := run(ctx, script(a.Command), "sbatch", args...)
	if err == nil {
		a.Notify(fmt.Sprintf("submitted job %s for parts %s", strings.TrimSpace(job), ranges(parts)))
	}
	return err
}

// script quotes every word, so that the shell reads none of them.
func script(command []string) string {
	text := "#!/bin/sh\nexec"
	for _, word := range command {
		text += " '" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return text + " \"$SLURM_ARRAY_TASK_ID\"\n"
}

// ranges writes increasing numbers as sbatch reads them: 1-3,7.
func ranges(parts []int) string {
	var spans []string
	for first := 0; first < len(parts); {
		last := first
		for last+1 < len(parts) && parts[last+1] == parts[last]+1 {
			last++
		}
		span := strconv.Itoa(parts[first])
		if last > first {
			span += "-" + strconv.Itoa(parts[last])
		}
		spans, first = append(spans, span), last+1
	}
	return strings.Join(spans, ",")
}

// queued returns, for each part that is waiting or running, the id of its array.
func (a *Array) queued(ctx context.Context) (map[int]string, error) {
	out, err := run(ctx, "", "squeue", "--noheader", "--all", "--array", "--user="+strconv.Itoa(os.Getuid()), "--format=%F %K %Z")
	if err != nil {
		return nil, err
	}
	jobs := map[int]string{}
	for line := range strings.Lines(out) {
		fields := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 3)
		if len(fields) < 3 || fields[2] != a.Folder {
			continue
		}
		if part, err := strconv.Atoi(fields[1]); err == nil {
			jobs[part] = fields[0]
		}
	}
	return jobs, nil
}

// cancel ends the tasks, and gives them a moment to save their progress.
func (a *Array) cancel(ctx context.Context) error {
	ctx, stop := context.WithTimeout(ctx, time.Minute)
	defer stop()
	queued, err := a.queued(ctx)
	if len(queued) == 0 {
		if len(a.history) == 0 {
			return nil // nothing was submitted
		}
		return err
	}
	if _, err := run(ctx, "", "scancel", slices.Compact(slices.Sorted(maps.Values(queued)))...); err != nil {
		return err
	}
	for deadline := time.Now().Add(5 * time.Second); len(queued) > 0 && time.Now().Before(deadline); {
		time.Sleep(minPoll)
		queued, _ = a.queued(ctx) // the wait is a courtesy
	}
	return nil
}
