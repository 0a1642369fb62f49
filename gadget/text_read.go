package gadget

import (
	"errors"
	"regexp"
	"strings"
)

var (
	headerLine = regexp.MustCompile(`(?i)^(?:(format|from|inputs|to|aux|alpha|beta|strict|end)(?:\s*[:=]\s*|\s+|$)|` +
		`\$?\s*(α|β|\\alpha|\\beta)\s*[:=]?)(.*)$`)
	greekFields  = map[string]string{"α": "alpha", "β": "beta", `\alpha`: "alpha", `\beta`: "beta"}
	trailingSize = regexp.MustCompile(`^(.*\S)\s+(?:[kK]\s*=\s*)?([0-9]+)$`)
)

// A textReader collects a draft from the text form.
type textReader struct {
	*draft
	inTable bool // between LaTeX's \begin and \end, where & separates cells
}

func readText(text string) (*draft, error) {
	r := textReader{draft: newDraft()}
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	for i, line := range lines {
		if err := r.line(line, i+1); err != nil {
			if i == len(lines)-1 && r.unfinished() {
				break // the cut, not what it left of this line, is the cause
			}
			return nil, err
		}
	}
	switch {
	case r.unfinished():
		return nil, errorAt(len(lines), "the file is truncated: it has a format line, but no closing \"end\"")
	case r.inTable:
		return nil, errorAt(len(lines), `the file is truncated: it has \begin, but no \end`)
	case len(r.terms) == 0 && !r.fields["end"].given():
		return nil, errors.New("the file has no constraints: it is empty or truncated")
	}
	return r.draft, nil
}

// unfinished reports whether a format line still waits for its end line.
func (r *textReader) unfinished() bool {
	return r.fields["format"].given() && !r.fields["end"].given()
}

func (r *textReader) line(text string, line int) error {
	if i := strings.IndexAny(text, "#%"); i >= 0 {
		text = text[:i]
	}
	if err := checkEncoding(text); err != nil {
		return lineError{line, err}
	}
	text = strings.Join(strings.Fields(text), " ")
	if text == "" {
		return nil
	}
	if end := r.fields["end"]; end.given() {
		return errorAt(line, "%s comes after the \"end\" on line %d", excerpt(text), end.line)
	}
	if m := headerLine.FindStringSubmatch(text); m != nil {
		return r.header(strings.ToLower(m[1])+greekFields[strings.ToLower(m[2])], m[3], line)
	}
	terms, err := r.constraints(text)
	if err != nil {
		return lineError{line, err}
	}
	for _, t := range terms {
		t.line = line
		r.terms = append(r.terms, t)
	}
	return nil
}

func (r *textReader) header(field, value string, line int) (err error) {
	switch field {
	case "alpha", "beta":
		if value, err = plainText(value); err != nil {
			return lineError{line, err}
		}
	case "end":
		if value != "" {
			return errorAt(line, "%s comes after \"end\"", excerpt(value))
		}
	case "from":
		// The last number is K, unless the predicate needs it, as in "a + b = 1".
		if m := trailingSize.FindStringSubmatch(value); m != nil {
			if _, wholeErr := ParsePredicate(value, MaxTableInputs); wholeErr != nil {
				if err := r.state(field, m[1], line); err != nil {
					return err
				}
				return r.state("k", m[2], line)
			}
		}
	}
	return r.state(field, value, line)
}
