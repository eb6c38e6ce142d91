package drive

import (
	"math"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
)

// withInvariantsShared moves out of each local loop of a Haskell program the calls of its
// own recursive functions that are the same in every round, such as f n in
// [x : y | x <- xs, y <- f n]. GHC shares them, but could not once the loop is λ-lifted.
func withInvariantsShared(p *term.Program) *term.Program {
	if p.Library == nil || !p.Has(term.Letrec) {
		return p
	}
	f := floater{arities: map[term.Symbol]int{}}
	recursive := graph.Recursive(p.Defs)
	for _, def := range p.Defs {
		if _, library := p.Library[def.Name]; recursive[def.Name] && !library {
			_, f.arities[def.Name] = def.Body.Peel(math.MaxInt)
		}
	}
	shared := p.Map(f.float)
	for i, def := range p.Defs {
		if _, library := p.Library[def.Name]; library {
			shared.Defs[i] = def
		}
	}
	return shared
}

type floater struct {
	term.Rewriter
	arities map[term.Symbol]int
}

func (f *floater) float(t *term.Term) *term.Term {
	if !t.Has(term.Letrec) {
		return t
	}
	if call := f.invariant(t); call != nil {
		v := f.Fresh(term.Intern("shared"))
		return term.NewLet(v.Sym, f.float(call), f.Close(f.float(f.Replace(t, call, v)), v))
	}
	return f.Under(t, func(_ int, kid *term.Term) *term.Term { return f.float(kid) })
}

// invariant returns such a call in the functions that t binds, or nil.
func (f *floater) invariant(t *term.Term) (call *term.Term) {
	for i := 0; t.Kind == term.Letrec && i < len(t.Kids)-1; i++ {
		t.Kids[i].Walk(func(u *term.Term) bool {
			if head, args := u.Spine(); call == nil && u.Loose() == 0 && head.Kind == term.Fun && len(args) > 0 && len(args) == f.arities[head.Sym] {
				call = u
			}
			return call == nil && t.Kids[i].Kind == term.Lam
		})
	}
	return call
}
