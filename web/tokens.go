package web

// Highlighting for the programs on our own pages. What users type is highlighted by
// ui/code in the same classes, and engine/testdata/page/tokens.json holds both to one reading.

import (
	"regexp"
	"slices"
	"strings"
)

var keywords = map[string][]string{
	"haskell": strings.Fields("case class data default deriving do else foreign if import in infix infixl infixr instance " +
		"let module newtype of then type where"),
	"hll": strings.Fields("case data else if in let letrec of then where"),
	"sll": strings.Fields("else if then where"),
	"pot": strings.Fields("case import in let of"),
}

var (
	literal    = regexp.MustCompile(`^(?:0[xo][[:xdigit:]]+|\d+|'(?:\\.[\w^]*|[^\\'])'|"(?:\\.|[^\\"])*")`)
	identifier = regexp.MustCompile(`^[A-Za-z_][\w']*`)
	operator   = regexp.MustCompile(`^[-!#$%&*+./<=>?@\\^|~:]+`)
	// These match a line from the name that it defines on.
	definition        = regexp.MustCompile(`^[a-z][^=>\\;\n]*=[^=]`)
	haskellDefinition = regexp.MustCompile(`^[a-z](?:[\w'@~!, ]|\(.*?\)|\[.*?\]|".*?")*(?:\n +)?(?:=|::|\|)\s`)
)

// tokens cuts a program into pieces for highlighting.
func tokens(program, dialect string) []piece {
	var pieces []piece
	for at := 0; at < len(program); {
		text, class := token(program[at:], dialect, at == 0 || program[at-1] == '\n')
		if last := len(pieces) - 1; last >= 0 && pieces[last].class == class {
			pieces[last].text += text
		} else {
			pieces = append(pieces, piece{text: text, class: class})
		}
		at += len(text)
	}
	return pieces
}

// token returns the first token of rest, and its class.
func token(rest, dialect string, startsLine bool) (text, class string) {
	if text := comment(rest, dialect); text != "" {
		return text, "tok-comment"
	}
	if text := literal.FindString(rest); text != "" {
		return text, "tok-literal"
	}
	if name := identifier.FindString(rest); name != "" {
		return name, nameClass(name, rest, dialect, startsLine)
	}
	if text = operator.FindString(rest); text == "" || dialect != "haskell" {
		text = string([]rune(rest[:min(len(rest), 4)])[0])
	}
	switch text {
	case " ", "\n":
		return text, ""
	case `\`, "λ":
		return text, "tok-keyword"
	}
	return text, "tok-punctuation"
}

func nameClass(name, rest, dialect string, startsLine bool) string {
	defines := definition
	if dialect == "haskell" {
		defines = haskellDefinition
	}
	isCall := dialect == "sll" && strings.HasPrefix(rest, name+"(")
	switch {
	case slices.Contains(keywords[dialect], name) && !isCall:
		return "tok-keyword"
	case 'A' <= name[0] && name[0] <= 'Z':
		return "tok-constructor"
	case startsLine && defines.MatchString(rest):
		return "tok-function"
	}
	return ""
}

// comment returns the comment with which rest begins, if it does.
func comment(rest, dialect string) string {
	line, _, _ := strings.Cut(rest, "\n")
	switch haskell := dialect == "haskell"; {
	case strings.HasPrefix(rest, "{-"):
		return blockComment(rest, "{-", "-}", true)
	case !haskell && strings.HasPrefix(rest, "/*"):
		return blockComment(rest, "/*", "*/", dialect == "pot")
	case !haskell && strings.HasPrefix(rest, "//"):
		return line
	// In Haskell, dashes may be part of an operator.
	case strings.HasPrefix(rest, "--") && (!haskell || strings.Trim(operator.FindString(rest), "-") == ""):
		return line
	}
	return ""
}

func blockComment(rest, open, shut string, nests bool) string {
	for at, depth := len(open), 1; at < len(rest); at++ {
		if nests && strings.HasPrefix(rest[at:], open) {
			depth++
		} else if strings.HasPrefix(rest[at:], shut) {
			if depth--; depth == 0 {
				return rest[:at+len(shut)]
			}
		}
	}
	return rest
}

// tokenLines is tokens, line by line and without the line feeds.
func tokenLines(program, dialect string) [][]piece {
	lines := [][]piece{nil}
	for _, p := range tokens(strings.TrimRight(program, "\n"), dialect) {
		for i, text := range strings.Split(p.text, "\n") {
			if i > 0 {
				lines = append(lines, nil)
			}
			lines[len(lines)-1] = append(lines[len(lines)-1], piece{text: text, class: p.class})
		}
	}
	return lines
}
