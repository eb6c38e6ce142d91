package residual

import (
	"residua/engine/internal/drive"
	"residua/engine/internal/term"
	"residua/engine/internal/tree"
)

// leadingFunction returns the function to name n after: the first that its term mentions.
func leadingFunction(n *tree.Node) term.Symbol {
	t := n.Term
	for t.Has(term.Fun) && t.Kind != term.Fun {
		for _, kid := range t.Kids {
			if t = kid; t.Has(term.Fun) {
				break
			}
		}
	}
	if t.Kind == term.Fun {
		return t.Sym
	}
	return term.Symbol{}
}

// Renumbered returns r with its new functions numbered from 1, without the gaps
// left by those that were inlined or thrown away.
func (r Residual) Renumbered(ds *drive.Definitions) Residual {
	renamed, taken := map[term.Symbol]*term.Term{}, map[term.Symbol]bool{}
	counts := map[term.Symbol]int{}
	functions := make(map[term.Symbol]*tree.Node, len(r.Functions))
	defs := make([]term.Def, len(r.Program.Defs))
	for i, def := range r.Program.Defs {
		name := def.Name
		for stem := ds.Stem(name); ds.Added(def.Name); {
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
