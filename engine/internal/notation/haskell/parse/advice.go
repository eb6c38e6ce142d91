package parse

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/lex"
)

// advice guesses why t is out of place.
func (p *parser) advice(t *lex.Token, wanted string) string {
	line := p.at
	for line > 0 && !p.tokens[line].First {
		line--
	}
	if p.peek() == &hidden {
		return "; it is not indented far enough to go on from the line above"
	}
	switch slip := p.slip(t, line, wanted); {
	case slip != "":
		return "; " + slip
	case (t.Is("=") || t.Is("::")) && line != p.opener && line > 0:
		return fmt.Sprintf("; if line %d starts a new definition, line it up with the one before", p.span(t).Line())
	case t.Is("=") && wanted != "`->`":
		return "; to compare two values, write `==`"
	case t.Is("<-"):
		return "; it belongs in a `do` block, a comprehension or a guard"
	case t.First && t.Column > p.margin && p.margin > 0:
		return "; check this line's indentation"
	}
	return ""
}

// slip names a beginner's mistake that shows at t, in the line that starts at a token.
func (p *parser) slip(t *lex.Token, line int, wanted string) string {
	first, second := &p.tokens[line], &p.tokens[min(line+1, len(p.tokens)-1)]
	switch {
	case t.Is("->") && first.Kind == lex.Lower && second.Text == ":":
		return "a signature has two colons, `::`"
	case t.Is(",") && second.Is("::"):
		return "`->` joins the types of parameters, and several constraints stand in parentheses"
	case t.Is("|") && first.Is("type"):
		return "a type with constructors is declared by `data`"
	case t.Is("else") && first.Is("|") && second == t:
		return "the guard that always holds is `otherwise`"
	case t.Is("=") && first.Text == "otherwise":
		return "each guard starts with `|`"
	case t.Is("in") && wanted == "`]`":
		return "a comprehension is written `[f x | x <- xs]`"
	case t.Text == "." && t.Qualifier != "":
		return "after a constructor, `..` needs a space before it"
	case t.Kind == lex.Reserved && !t.First && slices.Contains([]string{"type", "data", "class", "default", "instance", "module"}, t.Text):
		return "that is a reserved word, and cannot be a name"
	}
	return ""
}

// misplaced fails at a token that cannot start a top-level declaration.
func (p *parser) misplaced() {
	t := p.raw()
	switch {
	case t.Text == "#" && p.ahead(1).Start == t.End:
		p.fail(p.span(t), "the C preprocessor (the extension CPP) is left out")
	case t.Text[0] == '#' || t.Text[0] == '/' && len(t.Text) > 1:
		p.fail(p.span(t), "a declaration cannot start with %s; a comment starts with `--`", source.Quote(t.Text))
	}
	p.fail(p.span(t), "a declaration cannot start with %s; if this line goes on from the one above, indent it", source.Quote(t.Text))
}
