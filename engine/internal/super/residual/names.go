package residual

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// namesake returns the function to name n after: the first in its term that
// calls itself or, failing that, the first.
func namesake(n *tree.Node, ds *drive.Definitions) (name term.Symbol) {
	found, tries := false, 8
	n.Term.Walk(func(t *term.Term) bool {
		if t.Kind == term.Fun && !found && tries > 0 {
			ds.Body(t.Sym).Calls(func(callee term.Symbol, _ []*term.Term) { found = found || callee == t.Sym })
			if tries--; found || name == (term.Symbol{}) {
				name = t.Sym
			}
		}
		return !found && tries > 0 && t.Has(term.Fun)
	})
	return name
}

// Renumbered returns r with its new functions numbered from 1, without the gaps
// left by those that were inlined or thrown away. A sole function does the goal's
// job, and is named after the goal.
func (r Residual) Renumbered(ds *drive.Definitions) Residual {
	renamed, taken := map[term.Symbol]*term.Term{}, map[term.Symbol]bool{}
	counts := map[term.Symbol]int{}
	functions := make(map[term.Symbol]*tree.Node, len(r.Functions))
	defs := make([]term.Def, len(r.Program.Defs))
	for i, def := range r.Program.Defs {
		name := def.Name
		stem := ds.Stem(name)
		if head, _ := ds.Program().Goal.Spine(); len(defs) == 1 && head.Kind == term.Fun {
			stem = head.Sym
		}
		for ds.Added(def.Name) {
			counts[stem]++
			if name = drive.Numbered(stem, counts[stem]); !taken[name] && !ds.InSource(name) {
				break
			}
		}
		if name != def.Name {
			renamed[def.Name] = term.NewFun(name)
		}
		if node := r.Functions[def.Name]; node != nil {
			functions[name] = node
		}
		defs[i], taken[name] = term.Def{Name: name, Body: def.Body}, true
	}
	p := r.Program.With(r.Program.Goal, defs)
	if len(renamed) > 0 {
		p = p.Map(func(t *term.Term) *term.Term { return term.ReplaceFunctions(t, renamed) })
	}
	return Residual{p, functions}
}
