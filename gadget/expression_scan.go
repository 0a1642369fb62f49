package gadget

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Kinds of lexeme. An operator's kind is its plainest spelling.
const (
	lexName   = "name"
	lexNumber = "number"
	lexEnd    = "end"
)

// A lexeme is one word or symbol of an expression.
type lexeme struct {
	kind   string
	text   string // as typed
	column int    // in characters, from 1
}

var symbolOperators = map[string]string{
	"(": "(", ")": ")", ",": ",", ";": ",", "?": "?", ":": ":",
	"~": "~", "!": "~", "¬": "~", `\neg`: "~", `\lnot`: "~",
	"&": "&", "&&": "&", "∧": "&", `/\`: "&", `\wedge`: "&", `\land`: "&",
	"|": "|", "||": "|", "∨": "|", `\/`: "|", `\vee`: "|", `\lor`: "|",
	"^": "^", "⊕": "^", "⊻": "^", `\oplus`: "^",
	"->": "->", "=>": "->", "→": "->", "⇒": "->", `\to`: "->", `\rightarrow`: "->", `\implies`: "->",
	"<->": "<->", "<=>": "<->", "↔": "<->", "⇔": "<->", "≡": "<->", `\leftrightarrow`: "<->", `\iff`: "<->",
	"=": "=", "==": "=", "!=": "!=", "<>": "!=", "≠": "!=", `\ne`: "!=", `\neq`: "!=",
	"<": "<", "<=": "<=", "≤": "<=", `\le`: "<=", `\leq`: "<=",
	">": ">", ">=": ">=", "≥": ">=", `\ge`: ">=", `\geq`: ">=",
	"+": "+", "-": "-", "−": "-", "*": "*", "·": "*", "×": "*", `\cdot`: "*",
	"⊤": "true", "⊥": "false",
}

// wordOperators are reserved in any letter case. The letter v is not: it means
// "or" only where an operator is due.
var wordOperators = map[string]string{
	"not": "~", "and": "&", "or": "|", "xor": "^", "nand": "nand", "nor": "nor", "xnor": "xnor",
	"implies": "->", "iff": "<->", "true": "true", "false": "false",
}

var (
	leadingName   = regexp.MustCompile(`^` + identifierPattern)
	leadingNumber = regexp.MustCompile(`^[0-9]+`)
	leadingSymbol = regexp.MustCompile(`^(?:\\[a-zA-Z]+|<->|<=>|->|=>|[<>=!]=|<>|&&|\|\||/\\|\\/|(?s:.))`)
)

// scanExpression splits text into lexemes, of which the last is lexEnd.
func scanExpression(text string) ([]lexeme, error) {
	var all []lexeme
	column := 1
	for rest := text; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		if unicode.IsSpace(r) {
			rest, column = rest[size:], column+1
			continue
		}
		next := firstLexeme(rest)
		if next.kind == "" {
			return nil, pointAt(text, column, "%q is not an operator", next.text)
		}
		next.column = column
		all = append(all, next)
		rest, column = rest[len(next.text):], column+utf8.RuneCountInString(next.text)
		if next.kind == lexNumber && rest != "" && firstLexeme(rest).kind == lexName {
			all = append(all, lexeme{"*", "*", column}) // 2c is 2*c
		}
	}
	return append(all, lexeme{kind: lexEnd, column: column}), nil
}

func firstLexeme(text string) lexeme {
	if word := leadingName.FindString(text); word != "" {
		if kind := wordOperators[strings.ToLower(word)]; kind != "" {
			return lexeme{kind: kind, text: word}
		}
		return lexeme{kind: lexName, text: word}
	}
	if digits := leadingNumber.FindString(text); digits != "" {
		return lexeme{kind: lexNumber, text: digits}
	}
	symbol := leadingSymbol.FindString(text)
	return lexeme{kind: symbolOperators[symbol], text: symbol}
}

// pointAt returns an error that quotes the text round a column and marks it.
func pointAt(text string, column int, format string, args ...any) error {
	const reach = 60
	line := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text))
	from, to := max(0, column-1-reach), min(len(line), column+reach)
	return fmt.Errorf("column %d of the predicate: %s\n    %s\n    %*s",
		column, fmt.Sprintf(format, args...), string(line[from:to]), column-from, "^")
}
