package proof

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Renaming reports whether p and q differ only in the names of functions and
// bound variables, and in the order of definitions. Such programs also cost the same.
func Renaming(p, q *term.Program) bool {
	if p.Size() != q.Size() || len(p.Defs) != len(q.Defs) {
		return false
	}
	// Reachable puts definitions in an order that does not depend on their names.
	p, q = p.Reachable(), q.Reachable()
	if len(p.Defs) != len(q.Defs) {
		return false
	}
	partner := make(map[term.Symbol]term.Symbol, len(p.Defs))
	for i, def := range p.Defs {
		partner[def.Name] = q.Defs[i].Name
	}
	var alike func(t, u *term.Term) bool
	alike = func(t, u *term.Term) bool {
		if t.Kind == term.Fun {
			return u.Kind == term.Fun && partner[t.Sym] == u.Sym
		}
		return term.SameHead(t, u) && slices.EqualFunc(t.Kids, u.Kids, alike)
	}
	return alike(p.Goal, q.Goal) && slices.EqualFunc(p.Defs, q.Defs, func(d, e term.Def) bool { return alike(d.Body, e.Body) })
}
