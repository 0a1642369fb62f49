// Package slurm runs the parts of a split search as a Slurm job array, and
// submits again those that die.
package slurm

import (
	"context"
	"fmt"
	"time"
)

const (
	// maxDeaths is how often in a row a part may die without having saved
	// anything new. One that makes progress is resubmitted without limit, so a
	// part may take longer than the cluster allows a job.
	maxDeaths = 3

	// maxSilence is how long squeue may keep failing, as it does while the
	// controller restarts.
	maxSilence = 5 * time.Minute

	minPoll, maxPoll = 200 * time.Millisecond, 15 * time.Second
)

// A Plan is work in parts numbered from 1.
type Plan interface {
	Parts() int
	State(part int) (finished bool, saved int64)
}

// An Array runs a plan on the cluster.
type Array struct {
	Plan Plan

	// Folder is the absolute working directory of the tasks, by which they are
	// known in the queue. Their logs go there.
	Folder string

	// Command runs one part, whose number is added as its last argument.
	Command []string

	// Options go to sbatch.
	Options []string

	// Notify is told of submissions, of parts that finish, and of tasks that
	// could not be cancelled.
	Notify func(message string)

	history map[int]attempt
}

// An attempt is what is known of a part since it was last submitted.
type attempt struct {
	saved  int64
	deaths int
}

// Run returns once every part is finished. Tasks that an earlier call left in
// the queue are adopted. If it fails, or the context ends, it cancels the tasks.
func (a *Array) Run(ctx context.Context) error {
	a.history = map[int]attempt{}
	err := a.watch(ctx)
	if err == nil {
		return nil
	}
	if err := a.cancel(context.WithoutCancel(ctx)); err != nil {
		a.Notify(fmt.Sprintf("tasks may still be running: %v", err))
	}
	return err
}

func (a *Array) watch(ctx context.Context) error {
	start, finished := time.Now(), 0
	var heard time.Time
	for {
		// The queue is read first: a task that leaves it has written its mark.
		queued, err := a.queued(ctx)
		if err == nil {
			heard = time.Now()
			before := finished
			if finished, err = a.submitIdle(ctx, queued); err != nil {
				return err
			}
			if finished > before {
				a.Notify(fmt.Sprintf("%d of %d parts are finished", finished, a.Plan.Parts()))
			}
			if finished == a.Plan.Parts() {
				return nil
			}
		} else if ctx.Err() == nil && time.Since(heard) > maxSilence {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(max(minPoll, time.Since(start)/20), maxPoll)):
		}
	}
}

// submitIdle submits the parts that are neither finished nor queued.
func (a *Array) submitIdle(ctx context.Context, queued map[int]string) (finished int, err error) {
	var idle []int
	for part := 1; part <= a.Plan.Parts(); part++ {
		done, saved := a.Plan.State(part)
		if done {
			finished++
		}
		if done || queued[part] != "" {
			continue
		}
		last, tried := a.history[part]
		if last.deaths++; !tried || saved > last.saved {
			last = attempt{saved: saved}
		}
		if last.deaths >= maxDeaths {
			return finished, fmt.Errorf("part %d died %d times with no progress: see %s/part-%d.log", part, maxDeaths, a.Folder, part)
		}
		if tried {
			a.Notify(fmt.Sprintf("part %d ended unfinished; submitting it again", part))
		}
		a.history[part], idle = last, append(idle, part)
	}
	if len(idle) > 0 {
		err = a.submit(ctx, idle)
	}
	return finished, err
}
