package explain

import (
	"slices"

	"residua/engine/internal/core/term"
)

// twin returns the name of a function that is f but for its name.
func (x *lexicon) twin(f term.Symbol) (name term.Symbol, found bool) {
	if x.local(f) {
		return name, false
	}
	for _, def := range x.program.Defs {
		if x.same(f, def.Name, x.definition) {
			return def.Name, true
		}
	}
	for shown, other := range x.originals { // at most one fits, unless they are local
		if x.same(f, other, x.definition) && (!found || shown.String() < name.String()) {
			name, found = shown, true
		}
	}
	for _, def := range x.residual.Defs {
		if !found && x.printed[def.Name] != "" && !x.inputs[def.Name] && x.same(f, def.Name, x.residualBody) {
			return term.Intern(x.printed[def.Name]), true
		}
	}
	return name, found
}

func (x *lexicon) residualBody(name term.Symbol) *term.Term {
	return x.residual.Defs[slices.IndexFunc(x.residual.Defs, func(def term.Def) bool { return def.Name == name })].Body
}

// same reports whether the tree's function f and the function g have the same text, with all that they call.
func (x *lexicon) same(f, g term.Symbol, bodyOf func(term.Symbol) *term.Term) bool {
	pairs := [][2]term.Symbol{{f, g}}
	var alike func(a, b *term.Term) bool
	alike = func(a, b *term.Term) bool {
		if pair := [2]term.Symbol{a.Sym, b.Sym}; a.Kind == term.Fun && b.Kind == term.Fun {
			if !slices.Contains(pairs, pair) {
				pairs = append(pairs, pair)
			}
			return true
		}
		return a.Size() == b.Size() && term.SameHead(a, b) && slices.EqualFunc(a.Kids, b.Kids, alike)
	}
	for i := 0; i < len(pairs); i++ { //nolint:intrange // the list grows
		if i > mostNamed || !alike(x.definition(pairs[i][0]), bodyOf(pairs[i][1])) {
			return false
		}
	}
	return true
}
