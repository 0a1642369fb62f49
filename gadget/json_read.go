package gadget

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"
)

// A jsonReader collects a draft token by token, so that it knows every line.
type jsonReader struct {
	dec            *json.Decoder
	text           string
	counted, lines int // text[:counted] has that many line breaks
}

func readJSON(text string) (*draft, error) {
	text = strings.ReplaceAll(text, "\u00a0", " ")
	// Syntax errors come first: only here are their offsets into the whole text.
	if err := json.Unmarshal([]byte(text), new(json.RawMessage)); err != nil {
		syntax, ok := errors.AsType[*json.SyntaxError](err)
		if !ok {
			return nil, err
		}
		line := 1 + strings.Count(text[:max(syntax.Offset-1, 0)], "\n")
		if errors.Is(json.NewDecoder(strings.NewReader(text)).Decode(new(json.RawMessage)), io.ErrUnexpectedEOF) {
			return nil, errorAt(line, "the file is truncated: the JSON ends too early")
		}
		return nil, errorAt(line, "bad JSON: %w", err)
	}
	r := &jsonReader{dec: json.NewDecoder(strings.NewReader(text)), text: text}
	r.dec.UseNumber()
	return r.gadget()
}

// line returns the line of the last token read.
func (r *jsonReader) line() int {
	offset := int(r.dec.InputOffset())
	r.lines += strings.Count(r.text[r.counted:offset], "\n")
	r.counted = offset
	return r.lines + 1
}

// each calls read for every element of an array or an object.
func (r *jsonReader) each(opening json.Delim, what string, read func() error) error {
	if token, err := r.dec.Token(); err != nil || token != opening {
		return errorAt(r.line(), "%s must be %s", what, map[json.Delim]string{'[': "a list", '{': "an object"}[opening])
	}
	for r.dec.More() {
		if err := read(); err != nil {
			return err
		}
	}
	_, err := r.dec.Token()
	return err
}

func (r *jsonReader) object(what string, read func(field string) error) error {
	seen := map[string]bool{}
	return r.each('{', what, func() error {
		field, err := r.scalar("a field's name")
		if err != nil {
			return err
		}
		if field = strings.ToLower(field); seen[field] {
			return errorAt(r.line(), "the field %s is given twice", excerpt(field))
		}
		seen[field] = true
		return read(field)
	})
}

// scalar returns a string, a number or a truth value as text.
func (r *jsonReader) scalar(what string) (string, error) {
	token, err := r.dec.Token()
	if _, nested := token.(json.Delim); err != nil || nested || token == nil {
		return "", errorAt(r.line(), "%s must be a single value", what)
	}
	return strings.TrimSpace(fmt.Sprint(token)), nil
}

// skipNull consumes the value of the field just named, if it is null.
func (r *jsonReader) skipNull() bool {
	if !strings.HasPrefix(strings.TrimLeft(r.text[r.dec.InputOffset():], ": \t\r\n"), "null") {
		return false
	}
	_, err := r.dec.Token()
	return err == nil
}

func (r *jsonReader) list(what string) (items []string, err error) {
	err = r.each('[', what, func() error {
		item, err := r.scalar("each of " + what)
		items = append(items, item)
		return err
	})
	return items, err
}

// gadget reads a gadget, or the result of a command that holds one.
func (r *jsonReader) gadget() (*draft, error) {
	d := newDraft()
	var inner *draft
	var unknown error
	err := r.object("a gadget", func(field string) (err error) {
		if r.skipNull() {
			return nil
		}
		switch field {
		case "gadget":
			inner, err = r.gadget()
		case "constraints", "inputs", "format", "from", "k", "table", "to", "aux", "strict", "alpha", "beta":
			err = r.field(d, field)
		default:
			if unknown == nil {
				unknown = errorAt(r.line(), "a gadget has no field %s", excerpt(field))
			}
			err = r.dec.Decode(new(json.RawMessage))
		}
		return err
	})
	switch {
	case err != nil || inner != nil:
		return inner, err
	case !d.fields["constraints"].given():
		return nil, errorAt(r.line(), `this is not a gadget: it has no "constraints"`)
	default:
		return d, unknown
	}
}

func (r *jsonReader) field(d *draft, field string) (err error) {
	line, value := r.line(), ""
	switch field {
	case "constraints":
		err = r.each('[', field, func() error {
			t, err := r.term()
			d.terms = append(d.terms, t)
			return err
		})
	case "inputs":
		var names []string
		names, err = r.list(field)
		value = strings.Join(names, " ")
	default:
		value, err = r.scalar(field)
	}
	if err != nil {
		return err
	}
	return d.state(field, value, line)
}

func (r *jsonReader) term() (draftTerm, error) {
	t := draftTerm{weight: big.NewRat(1, 1)}
	err := r.object("a constraint", func(field string) error {
		if t.line == 0 {
			t.line = r.line()
		}
		return r.termField(&t, field)
	})
	switch {
	case err != nil:
		return t, err
	case len(t.literals) == 0:
		return t, errorAt(r.line(), "the constraint has no literals")
	case t.op == "":
		return t, errorAt(r.line(), `the constraint has no "op"`)
	}
	return t, nil
}

func (r *jsonReader) termField(t *draftTerm, field string) error {
	switch field {
	case "weight":
		text, err := r.scalar(field)
		if err == nil {
			t.weight, err = statement{plainUnicode(text), r.line()}.number()
		}
		return err
	case "op":
		text, err := r.scalar(field)
		t.op = Op(strings.ToLower(text))
		return err
	case "literals":
		texts, err := r.list(field)
		for _, text := range texts {
			name := strings.TrimLeft(text, "~!-¬")
			negations := len([]rune(strings.TrimSuffix(text, name)))
			t.literals = append(t.literals, draftLiteral{strings.TrimSpace(name), negations%2 == 1})
		}
		return err
	default:
		return errorAt(r.line(), "a constraint has no field %s", excerpt(field))
	}
}
