package certify

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/gadgetsearch/gadgetsearch/gadget"
)

const certificateFormat = "certificate/1"

// maxCertificateVars limits k + aux, so that an assignment fits a pin and the
// table of moments stays small.
const maxCertificateVars = 20

// A Header is the first line of a certificate. It states the theorem: every
// gadget for the problem has an objective of at least LowerBound. For the gap,
// which is maximised, LowerBound limits its reciprocal.
type Header struct {
	Problem    gadget.Problem
	LowerBound *big.Rat // nil when no gadget exists
}

type headerJSON struct {
	Format     string           `json:"format"`
	From       string           `json:"from"`
	K          int              `json:"k"`
	Table      string           `json:"table"`
	To         gadget.Family    `json:"to"`
	Aux        json.RawMessage  `json:"aux"`
	Strict     *bool            `json:"strict"`
	Objective  gadget.Objective `json:"objective"`
	HRange     string           `json:"h_range,omitempty"`
	JRange     string           `json:"j_range,omitempty"`
	Edges      [][]int          `json:"edges,omitzero"`
	LowerBound string           `json:"lower_bound"`
}

// MarshalJSON returns the line, without its line break.
func (h Header) MarshalJSON() ([]byte, error) {
	p := h.Problem
	j := headerJSON{
		Format: certificateFormat, From: p.From.String(), K: p.From.K(), Table: p.From.Table(), To: p.To,
		Aux: json.RawMessage(strconv.Itoa(p.Aux)), Strict: &p.Strict, Objective: p.Objective,
		LowerBound: boundString(h.LowerBound),
	}
	if p.Aux == gadget.AnyAux {
		j.Aux = json.RawMessage(`"any"`)
	}
	if p.Objective == gadget.Gap {
		j.HRange, j.JRange = p.Ranges.H.RatString(), p.Ranges.J.RatString()
		if p.Ranges.Edges != nil {
			j.Edges = [][]int{}
		}
		for _, e := range p.Ranges.Edges {
			j.Edges = append(j.Edges, []int{e[0] + 1, e[1] + 1})
		}
	}
	var line bytes.Buffer
	enc := json.NewEncoder(&line)
	enc.SetEscapeHTML(false)
	err := enc.Encode(j)
	return bytes.TrimSpace(line.Bytes()), err
}

// UnmarshalJSON reads the line and confirms that it states a problem.
func (h *Header) UnmarshalJSON(line []byte) error {
	var j headerJSON
	if err := json.Unmarshal(line, &j); err != nil {
		return err
	}
	if j.Format != certificateFormat {
		return fmt.Errorf("the format is %.40q, not %q", j.Format, certificateFormat)
	}
	if err := distinctFields(line); err != nil {
		return err
	}
	p, err := j.problem()
	if err != nil {
		return err
	}
	*h = Header{Problem: p}
	if j.LowerBound != "inf" {
		h.LowerBound, err = headerNumber("lower_bound", j.LowerBound)
	}
	return err
}

// distinctFields refuses a JSON object that has a field twice, in any letter
// case. A reader could take one value for the theorem while the other is checked.
func distinctFields(object []byte) error {
	dec := json.NewDecoder(bytes.NewReader(object))
	_, err := dec.Token() // the opening brace
	seen := map[string]bool{}
	for err == nil && dec.More() {
		var name json.Token
		if name, err = dec.Token(); err != nil {
			break
		}
		folded := strings.ToLower(strings.ToUpper(fmt.Sprint(name)))
		if seen[folded] {
			return fmt.Errorf("%.40q is given twice", folded)
		}
		seen[folded] = true
		err = dec.Decode(new(json.RawMessage))
	}
	return err
}

func (j headerJSON) problem() (p gadget.Problem, err error) {
	if j.Strict == nil {
		return p, errors.New(`"strict" is missing`)
	}
	p = gadget.Problem{To: j.To, Aux: gadget.AnyAux, Strict: *j.Strict, Objective: j.Objective}
	if p.From, err = gadget.FromTable(j.Table); err != nil {
		return p, err
	}
	if j.K != p.From.K() {
		return p, contradiction{fmt.Errorf("k is %d, but the table has %d inputs", j.K, p.From.K())}
	}
	// The name is what people read, so it must not say more than the table.
	if p.From, err = gadget.ParsePredicate(j.From, j.K); err != nil {
		return p, fmt.Errorf(`"from": %w`, err)
	}
	if p.From.Table() != j.Table {
		return p, contradiction{fmt.Errorf("the table is not that of %q", j.From)}
	}
	if string(j.Aux) != `"any"` {
		if p.Aux, err = strconv.Atoi(string(j.Aux)); err != nil || p.Aux < 0 || p.Aux > maxCertificateVars-j.K {
			return p, fmt.Errorf(`"aux" must be "any" or a whole number with k + aux at most %d`, maxCertificateVars)
		}
	}
	if p.Objective == gadget.Gap && p.Aux != gadget.AnyAux {
		if p.Ranges, err = j.ranges(j.K + p.Aux); err != nil {
			return p, err
		}
	}
	return p, p.Validate()
}

func (j headerJSON) ranges(vars int) (r gadget.Ranges, err error) {
	if r.H, err = headerNumber("h_range", j.HRange); err != nil {
		return r, err
	}
	if j.Edges != nil {
		r.Edges = [][2]int{}
	}
	for _, e := range j.Edges {
		if len(e) != 2 || e[0] == e[1] || min(e[0], e[1]) < 1 || max(e[0], e[1]) > vars {
			return r, fmt.Errorf("edge %.40s does not join two of the variables 1 to %d", fmt.Sprint(e), vars)
		}
		r.Edges = append(r.Edges, [2]int{e[0] - 1, e[1] - 1})
	}
	r.J, err = headerNumber("j_range", j.JRange)
	return r, err
}

// A contradiction is a header that can be read but disagrees with itself.
type contradiction struct{ error }

// plainNumber leaves out exponents, which could ask for any amount of memory,
// and leading zeros in a fraction, which big.Rat would read as octal.
var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(/[1-9]\d*|\.\d+)?$`)

func headerNumber(field, text string) (*big.Rat, error) {
	if len(text) > maxDigits {
		return nil, fmt.Errorf("%q is past the limit of %d characters", field, maxDigits)
	}
	if plainNumber.MatchString(text) {
		if r, ok := new(big.Rat).SetString(text); ok {
			return r, nil
		}
	}
	return nil, fmt.Errorf("%q is %.40q, not a number such as \"17/2\"", field, text)
}

func boundString(bound *big.Rat) string {
	if bound == nil {
		return "inf"
	}
	return bound.RatString()
}

// boundBelow reports whether a < b, where nil is infinity.
func boundBelow(a, b *big.Rat) bool {
	return a != nil && (b == nil || a.Cmp(b) < 0)
}
