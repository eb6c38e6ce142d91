package haskell

import (
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/lex"
	"residua/engine/internal/notation/haskell/library"
)

// InPrelude reports whether the Prelude exports a function, a constructor or a type of that name.
func InPrelude(name string) bool {
	prelude := library.Find(library.Prelude)
	if _, named := prelude.Exports[name]; named || infer.IsIO(name) {
		return true
	}
	entry := prelude.Values[name]
	return entry != nil && entry.Decls()[0].Name != nil && prelude.Exports[entry.Decls()[0].Name.Name]
}

// ImportFor returns which of the best known modules exports a function of that name, or "".
func ImportFor(name string) string {
	for _, module := range [...]string{"Data.List", "Data.Char", "Data.Maybe"} {
		if _, named := library.Find(module).Exports[name]; named {
			return module
		}
	}
	return ""
}

// Resemblance counts the words of a text that HLL, SLL and POT would not have, less those that are usual only in them.
func Resemblance(file *source.File) (score int) {
	code, tokens, _ := lex.File(file.Text)
	if code != file.Text {
		return len(tokens)
	}
	lambda := false // its dot, as in \x. e, is still to come
	for i := range tokens[:len(tokens)-1] {
		t := &tokens[i]
		score += clue(t, &tokens[i+1], lambda)
		lambda = t.Is("\\") || t.Kind == lex.Lower && (lambda || strings.HasPrefix(t.Text, "λ"))
	}
	return score
}

func clue(t, next *lex.Token, lambda bool) int {
	switch {
	case t.Kind == lex.Lower && t.Text == "letrec", t.Is(";") && next.First, t.Is("of") && next.Is("{"):
		return -2
	case t.Kind == lex.Upper && next.Is("(") && t.End == next.Start:
		return -1
	case t.Kind == lex.Operator && t.Text != "==" && (t.Text != "." || next.Start > t.End && next.Kind == lex.Lower && !lambda), t.Kind == lex.Float, t.Qualifier != "":
		return 1
	case t.Kind == lex.Upper && next.Kind == lex.Lower && next.Text == "hiding", t.Is("import") && next.Text == "qualified":
		return 1
	case t.Kind == lex.Reserved:
		switch t.Text {
		case "::", "=>", "deriving", "class", "instance", "module", "type", "newtype", "do", "<-", "`", "@":
			return 1
		}
	}
	return 0
}
