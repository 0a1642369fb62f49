package cli

import (
	"encoding/json"
	"fmt"
)

// printf writes part of the result. Run reports a failed write.
func (a *app) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(a.stdout, format, args...)
}

// warnf writes one line to standard error.
func (a *app) warnf(format string, args ...any) {
	_, _ = fmt.Fprintf(a.stderr, "gadgetsearch: "+format+"\n", args...)
}

// printJSON writes the result as one JSON value.
func printJSON[T any](a *app, value T) error {
	enc := json.NewEncoder(a.stdout)
	enc.SetEscapeHTML(false)
	return enc.Encode(value)
}
