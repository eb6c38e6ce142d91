package hsprint

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/signature"
)

// borrow returns whole without the functions that it calls by name, and types it.
//
// Functions with one text are merged, whatever their types, so the lookup of Int may serve for
// Char as well, and deleteBy for an a -> b -> Bool. Their names would not, so then they are written out.
func (w *writer) borrow(whole *term.Program) (p *term.Program) {
	kept := map[term.Symbol]bool{}
	for before := -1; before < len(kept); {
		before = len(kept)
		if p, w.borrows = withoutLibrary(whole, w.source, w.Legend, kept); !p.Typed() && w.deep {
			break
		}
		if w.typings = signature.Of(p, w.borrows); w.typings != nil && keepsItsType(p, w.typings.Goal.Type) {
			break
		}
		for name, imported := range w.borrows {
			if !isAsGeneral(name, imported, w.source) {
				kept[name] = true
			}
		}
	}
	return p
}

func importOf(f legend.Function) signature.Import {
	return signature.Import{Declared: signature.Scheme{Type: f.Declared, Constrained: f.Constrained}, Instance: f.Type}
}

// keepsItsType reports whether found, an instance of the type that p promises, is no narrower.
func keepsItsType(p *term.Program, found *term.Type) bool {
	return p.GoalType == nil || variables(found) >= variables(p.GoalType, &term.Type{Name: term.Arrow, Args: p.InputTypes})
}

func variables(todo ...*term.Type) int {
	seen := map[int]bool{}
	for ; len(todo) > 0; todo = append(todo[1:], todo[0].Args...) {
		if todo[0].IsVar() {
			seen[todo[0].Var] = true
		}
	}
	return len(seen)
}

// isAsGeneral reports whether a function of the library has, by name, every type that its text has.
func isAsGeneral(name term.Symbol, imported signature.Import, source *term.Program) bool {
	call := &term.Program{Data: source.Data, Goal: term.NewFun(name)}
	named := signature.Of(call, map[term.Symbol]signature.Import{name: imported})
	written := signature.Of(call.With(call.Goal, source.Defs).Reachable(), nil)
	return named != nil && written != nil && types.Show(named.Goal.Type, nil) == types.Show(written.Goal.Type, nil)
}
