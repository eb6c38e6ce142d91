package haskell

import (
	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/lex"
	"residua/engine/internal/notation/haskell/library"
)

// InPrelude reports whether the Prelude exports a function, a constructor or a type of that name.
func InPrelude(name string) bool {
	prelude := library.Find(library.Prelude)
	if _, named := prelude.Exports[name]; named {
		return true
	}
	entry := prelude.Values[name]
	return entry != nil && entry.Decls()[0].Name != nil && prelude.Exports[entry.Decls()[0].Name.Name]
}

// Resemblance counts the words of a text that HLL, SLL and POT would not have, less those that are usual only in them.
func Resemblance(file *source.File) (score int) {
	code, tokens, _ := lex.File(file.Text)
	if code != file.Text {
		return len(tokens)
	}
	for i := range tokens[:len(tokens)-1] {
		score += clue(&tokens[i], &tokens[i+1])
	}
	return score
}

func clue(t, next *lex.Token) int {
	switch {
	case t.Kind == lex.Lower && t.Text == "letrec", t.Is(";") && next.First, t.Is("of") && next.Is("{"):
		return -2
	case t.Kind == lex.Upper && next.Is("(") && t.End == next.Start:
		return -1
	case t.Kind == lex.Operator && t.Text != "==" && t.Text != ".", t.Kind == lex.Float, t.Qualifier != "":
		return 1
	case t.Kind == lex.Reserved:
		switch t.Text {
		case "::", "=>", "deriving", "class", "instance", "module", "type", "newtype", "do", "<-", "`", "@":
			return 1
		}
	}
	return 0
}
