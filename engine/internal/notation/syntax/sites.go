package syntax

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell"
	"residua/engine/internal/notation/parse"
)

// A Site is where a function was written.
type Site = haskell.Site

// Sites returns the site of each of the program's functions, and under the zero name that of its goal.
func (u *Unit) Sites() map[term.Symbol]Site {
	if u.Haskell != nil {
		return u.Haskell.Sites()
	}
	sites := map[term.Symbol]Site{}
	if u.goal != nil {
		sites[term.Symbol{}] = Site{Definition: u.goal.Span}
	}
	for _, m := range append([]*parse.Module{u.module}, u.imported...) {
		for _, def := range m.Defs {
			if name := term.Intern(def.Name.Text); sites[name].Definition.File == nil {
				sites[name] = Site{Definition: def.Name.Span.To(def.Clauses[len(def.Clauses)-1].Body.Span)}
			}
		}
	}
	return sites
}
