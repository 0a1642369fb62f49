package cli

import (
	"context"
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"time"

	"github.com/spf13/cobra"
)

// effortFlags limit what a search may spend.
type effortFlags struct {
	time    timeFlag
	threads int
}

func (f *effortFlags) addFlags(cmd *cobra.Command, timeUsage string) {
	cmd.Flags().Var(&f.time, "time", timeUsage)
	cmd.Flags().Var((*positiveFlag)(&f.threads), "threads", "how many cores to use (default: all)")
}

// begin applies the limits until the function that it returns is called.
func (f *effortFlags) begin(ctx context.Context) (context.Context, func()) {
	limitMemory()
	restore := f.limitCores()
	if f.time == 0 {
		return ctx, restore
	}
	ctx, cancel := context.WithTimeout(ctx, time.Duration(f.time))
	return ctx, func() { cancel(); restore() }
}

// limitCores holds the checker and the garbage collector to --threads too.
func (f *effortFlags) limitCores() (restore func()) {
	before := runtime.GOMAXPROCS(0)
	if 0 < f.threads && f.threads < before {
		runtime.GOMAXPROCS(f.threads)
	}
	return func() { runtime.GOMAXPROCS(before) }
}

// limitMemory has the garbage collector work harder near 1 GB, where it would
// otherwise let the heap grow to twice what is in use. GOMEMLIMIT overrides it.
func limitMemory() {
	const soft = 900 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(soft)
	}
}

// A timeFlag is a duration such as 90s or 2h; a bare number counts seconds.
type timeFlag time.Duration

func (t *timeFlag) Type() string { return "duration" }

func (t *timeFlag) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeFlag) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return errors.New("it must be a length of time, such as 90s, 10m or 2h")
	}
	*t = timeFlag(d)
	return nil
}
