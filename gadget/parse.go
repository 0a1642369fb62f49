package gadget

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// formatName is the version of both the text and the JSON form.
const formatName = "gadget/1"

var (
	jsonStart = regexp.MustCompile(`^[\s\pZ]*(\{[\s\pZ]*("|$|\}\s*$)|\[[\s\pZ]*[{"\]])`)
	// wrapping is a line that comes along when a gadget is copied: a Markdown
	// fence, or a comment as JSON editors write it.
	wrapping = regexp.MustCompile("(?m)^[ \t]*(```\\w*[ \t]*|//.*)$")
	newlines = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n", "\ufeff", "")
)

// Overrides say what a gadget is to be read as, in place of what its file says
// or leaves to be inferred. Zero fields override nothing.
type Overrides struct {
	From Predicate
	K    int // the number of inputs; a file that states another is refused
	To   Family
}

// Parse reads a gadget in the text or the JSON form. The result passes
// [Gadget.Validate]; its claims are not checked. Errors start with name and,
// where one is to blame, the line.
func Parse(name string, text []byte) (*Gadget, error) {
	return ParseWith(name, text, Overrides{})
}

// ParseWith is [Parse] for a caller that knows the predicate or the family.
func ParseWith(name string, text []byte, overrides Overrides) (*Gadget, error) {
	g, err := parse(text, overrides)
	if at, ok := errors.AsType[lineError](err); ok && at.line > 0 {
		return nil, fmt.Errorf("%s:%d: %w", name, at.line, at.cause)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return g, nil
}

func parse(data []byte, overrides Overrides) (*Gadget, error) {
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("this is a binary file, not a gadget")
	}
	text := newlines.Replace(string(data))
	if strings.Contains(text, "```") || strings.Contains(text, "//") {
		text = wrapping.ReplaceAllString(text, "")
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the file is empty")
	}
	read := readText
	if jsonStart.MatchString(text[:min(len(text), 1<<12)]) {
		read = readJSON
	}
	d, err := read(text)
	if err != nil {
		return nil, err
	}
	return d.build(overrides)
}

// A lineError is a cause and the line to blame, or 0 if there is none.
type lineError struct {
	line  int
	cause error
}

func (e lineError) Error() string { return e.cause.Error() }

func errorAt(line int, format string, args ...any) error {
	return lineError{line, fmt.Errorf(format, args...)}
}

func checkEncoding(text string) error {
	if !utf8.ValidString(text) {
		return errors.New("the line is not valid UTF-8: save the file as UTF-8")
	}
	return nil
}
