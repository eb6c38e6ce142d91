package lex

import (
	"slices"
	"strings"
)

// File is [Tokens] for a whole file, which may be literate. Code is the text that the
// tokens are from: prose is blanked in it, so that every offset is as in the file.
func File(text string) (code string, tokens []Token, extensions []string) {
	tokens, extensions = Tokens(text, 0)
	// No declaration starts with >, and one within a comment is no token.
	marked := slices.ContainsFunc(tokens, func(t Token) bool { return t.Column == 1 && text[t.Start] == '>' })
	if n := len(tokens); n > 1 && tokens[n-2].Text == unclosedComment { // prose may well have a {-
		marked = marked || strings.Contains(text[tokens[n-2].Start:], "\n> ")
	}
	latex := strings.HasPrefix(text, beginCode) || strings.Contains(text, "\n"+beginCode)
	if !marked && !latex {
		return text, tokens, extensions
	}
	code = withoutProse(text)
	tokens, extensions = Tokens(code, 0)
	return code, tokens, extensions
}

const beginCode, endCode = `\begin{code}`, `\end{code}`

func withoutProse(text string) string {
	var code strings.Builder
	inside := false
	for line := range strings.Lines(text) {
		inside = inside && !strings.HasPrefix(line, endCode)
		switch {
		case inside:
			code.WriteString(line)
		case line[0] == '>':
			code.WriteString(" " + line[1:])
		default:
			prose := strings.TrimSuffix(line, "\n")
			code.WriteString(strings.Repeat(" ", len(prose)) + line[len(prose):])
			inside = strings.HasPrefix(line, beginCode)
		}
	}
	return code.String()
}
