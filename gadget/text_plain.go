package gadget

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// This file rewrites what people paste from papers, in Unicode or LaTeX, into
// the ASCII that text_constraints.go reads. There, ∧ alone stays as it is,
// since & may also separate the cells of a table.

var (
	vulgarFraction = regexp.MustCompile(`[¼-¾⅐-⅞]`)
	barredName     = regexp.MustCompile(`\pL[\pL\pN_]*[\x{304}\x{305}][\pL\pN_\x{304}\x{305}]*`)
	bars           = strings.NewReplacer("\u0304", "", "\u0305", "")
	unicodeSigns   = strings.NewReplacer(
		"∨", "|", "⋁", "|", "⋀", "∧", "⊕", "^", "⨁", "^", "⊻", "^", "≠", "!=",
		"¬", "~", "∼", "~", "−", "-", "–", "-", "‐", "-", "⁄", "/", "∕", "/", "·", "*", "⋅", "*", "×", "*",
		"\u200b", "", "\u200e", "", "\u2060", "", "\u2061", "", "\u2062", "",
	)
)

var (
	latexEnvironment = regexp.MustCompile(`\\begin\{(?:array|tabular)\}(?:\[\w*\])?\{(?:[^{}]|\{[^{}]*\})*\}|\\(?:begin|end)\{[\w*]+\}`)
	latexRowEnd      = regexp.MustCompile(`\\\\(?:\[[^\]]*\])?`)
	latexFraction    = regexp.MustCompile(`\\(?:[dts]|nice)?frac\s*(?:\{([^{}]*)\}|([0-9]))\s*(?:\{([^{}]*)\}|([0-9]))`)
	latexWeight      = regexp.MustCompile(`(?:\{\})?_\{\s*\(`)
	latexSubscript   = regexp.MustCompile(`\s*_\s*\{\s*([0-9]+)\s*\}`)
	latexBracedName  = regexp.MustCompile(`\{\s*([\pL_][\pL\pN_]*)\s*\}(_[0-9]+)?`)
	latexCommand     = regexp.MustCompile(`\\(?:[a-zA-Z]+|.|$)`)
	negatedGroup     = regexp.MustCompile(`[~!-]\s*\{`)
	latexGrouping    = strings.NewReplacer("{", " ", "}", " ", "$", " ")
	latexCommands    = map[string]string{
		"vee": "|", "lor": "|", "oplus": "^", "veebar": "^", "wedge": "∧", "land": "∧", "&": "∧",
		"neg": "~", "lnot": "~", "sim": "~", "bar": "~", "overline": "~",
		"neq": "!=", "ne": "!=", "cdot": "*", "times": "*",
		"left": " ", "right": " ", "quad": " ", "qquad": " ", "displaystyle": " ", "hline": " ",
		"mathit": " ", "mathrm": " ", "text": " ", "mbox": " ",
		",": " ", ";": " ", ":": " ", "!": " ", " ": " ", "": " ",
		"{": " ", "}": " ", "[": " ", "]": " ", "(": " ", ")": " ",
	}
)

func plainText(text string) (string, error) {
	return plainLaTeX(plainUnicode(text))
}

func plainUnicode(text string) string {
	if utf8.RuneCountInString(text) == len(text) {
		return text
	}
	// The space keeps 3½ from becoming 31/2.
	text = norm.NFKD.String(vulgarFraction.ReplaceAllString(text, " $0"))
	text = barredName.ReplaceAllStringFunc(text, func(name string) string { return "~" + bars.Replace(name) })
	return unicodeSigns.Replace(norm.NFC.String(text))
}

func plainLaTeX(text string) (string, error) {
	if !strings.ContainsAny(text, `\${}`) {
		return text, nil
	}
	text = strings.NewReplacer(`/\`, "∧", `\/`, "|").Replace(text)
	text = latexRowEnd.ReplaceAllString(text, ";")
	text = latexEnvironment.ReplaceAllString(text, " ")
	text = latexFraction.ReplaceAllString(text, " $1$2/$3$4 ")
	text = latexWeight.ReplaceAllString(text, " (")
	text = latexSubscript.ReplaceAllString(text, "_$1")
	text = latexBracedName.ReplaceAllString(text, " $1$2 ")
	var err error
	text = latexCommand.ReplaceAllStringFunc(text, func(command string) string {
		plain, known := latexCommands[command[1:]]
		if !known && err == nil {
			err = fmt.Errorf("the LaTeX command %s has no meaning in a gadget", excerpt(command))
			if strings.HasSuffix(command, "dots") {
				err = fmt.Errorf("%s cannot be expanded: write every constraint out", command)
			}
		}
		return plain
	})
	if err == nil && negatedGroup.MatchString(text) {
		err = errors.New("a negation or a bar must cover a single variable")
	}
	return latexGrouping.Replace(text), err
}
