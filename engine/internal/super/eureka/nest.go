package eureka

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Nested returns p, which has the functions of d's program, with the local ones put back where
// they are called from one place, so that a comprehension is one again.
func (d Derivation) Nested(p *term.Program) *term.Program {
	var w nester
	for i := range slices.Backward(p.Defs) { // only later ones have gone
		w.local, w.name = p.Defs[i], d.locals[p.Defs[i].Name]
		if w.name == (term.Symbol{}) || w.local.Body.Kind != term.Lam {
			continue
		}
		rest, mentions := p.With(p.Goal, slices.Concat(p.Defs[:i], p.Defs[i+1:])), 0
		rest.Calls(func(name term.Symbol, _ []*term.Term) {
			if name == w.local.Name {
				mentions++
			}
		})
		if mentions == 1 {
			p = rest.Map(w.nest)
		}
	}
	return p
}

type nester struct {
	term.Rewriter
	local term.Def
	name  term.Symbol // as it was written
}

// nest defines the function where t mentions it, without the parameters that it only passes on.
func (w *nester) nest(t *term.Term) *term.Term {
	local := w.local
	head, args := t.Spine()
	if head.Kind != term.Fun || head.Sym != local.Name {
		return w.Under(t, func(_ int, kid *term.Term) *term.Term { return w.nest(kid) })
	}
	body, fixed := local.Body, []*term.Term(nil)
	for ; len(fixed) < len(args) && isAtom(args[len(fixed)]) && body.Kids[0].Kind == term.Lam; body = body.Kids[0] {
		fixed = append(fixed, w.Fresh(body.Sym))
	}
	// Of those, the first few are the same in every call.
	n := len(fixed)
	w.Open(body, fixed...).Calls(func(name term.Symbol, next []*term.Term) {
		for name == local.Name && (len(next) < n || !slices.Equal(next[:n], fixed[:n])) {
			n--
		}
	})
	body, _ = local.Body.Peel(n)
	self := w.Fresh(w.name)
	var shorten func(_ int, t *term.Term) *term.Term
	shorten = func(_ int, t *term.Term) *term.Term {
		if head, next := t.Spine(); head.Kind == term.Fun && head.Sym == local.Name {
			next = slices.Clone(next[n:])
			for i, arg := range next {
				next[i] = shorten(0, arg)
			}
			return term.NewApp(self, next...)
		}
		return t.Map(shorten)
	}
	value := shorten(0, w.Open(body, args[:n]...))
	return term.NewLetrec([]term.Symbol{self.Sym}, []*term.Term{w.Close(value, self)}, w.Close(term.NewApp(self, args[n:]...), self))
}
