// Pigeons regenerates the pigeonhole table and its plot in results/. It is a
// program of its own, which keeps the plotting library out of gadgetsearch.
//
//	scripts/pigeons [-cap 5s] [-plot-only]
package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/gadgetsearch/gadgetsearch/internal/experiment"
	"github.com/gadgetsearch/gadgetsearch/internal/output"
	"github.com/gadgetsearch/gadgetsearch/internal/table"
)

const (
	tablePath = "results/tables/pigeons.json"
	plotPath  = "results/pigeons.svg"
)

func main() {
	limit := flag.Duration("cap", 0, "the time cap of one run, in place of the usual one")
	plotOnly := flag.Bool("plot-only", false, "draw the stored table again")
	flag.Parse()
	var err error
	if !*plotOnly {
		err = measure(*limit)
	}
	if err == nil {
		err = output.Write(plotPath, drawStored)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "pigeons:", err)
		os.Exit(1)
	}
}

func measure(limit time.Duration) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	race, err := experiment.StandardPigeonRace()
	if err != nil {
		return err
	}
	if limit > 0 {
		race.Cap = limit
	}
	t, err := race.Run(ctx)
	if err != nil {
		return err
	}
	if err := output.Write(tablePath, func(w io.Writer) error { return json.NewEncoder(w).Encode(t) }); err != nil {
		return err
	}
	return t.Write(os.Stdout, "text")
}

func drawStored(w io.Writer) error {
	text, err := os.ReadFile(tablePath)
	if err != nil {
		return err
	}
	var t table.Table
	if err := json.Unmarshal(text, &t); err != nil {
		return fmt.Errorf("%s: %w", tablePath, err)
	}
	return drawTable(w, t)
}
