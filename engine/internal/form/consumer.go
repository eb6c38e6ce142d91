package form

import (
	"slices"

	"residua/engine/internal/term"
)

// FuseConsumers generalises an accumulator together with its consumer, in every
// loop of t where that works. It returns t itself if it works in none.
//
// Let a loop use its parameter p only to build the next p, and as C[p] for one
// consumer C. Then the loop can carry q = C[p] instead, provided that transform,
// which is the level below, turns each C[next p] into a term in which p occurs
// only as C[p]. The intermediate structure p is never built.
func FuseConsumers(r *term.Rewriter, t *term.Term, transform func(*term.Term) *term.Term) *term.Term {
	if !t.Has(term.Letrec) {
		return t
	}
	t = r.Under(t, func(_ int, kid *term.Term) *term.Term { return FuseConsumers(r, kid, transform) })
	l, ok := openLoop(r, t)
	if !ok {
		return t
	}
	for i := range l.params {
		if fused, ok := l.fuse(r, i, transform); ok {
			l, t = fused, fused.close(r)
		}
	}
	return t
}

func (l loop) fuse(r *term.Rewriter, i int, transform func(*term.Term) *term.Term) (loop, bool) {
	p := l.params[i]
	consumer := l.consumer(l.body, p)
	if consumer == nil {
		return l, false
	}
	consume := func(t *term.Term) *term.Term { return r.Substitute(consumer, []*term.Term{p}, []*term.Term{t}) }
	q := r.Fresh(p.Sym)
	works, builds := true, false
	body := l.mapCalls(r, r.Replace(l.body, consumer, q), func(args []*term.Term) []*term.Term {
		if works = works && i < len(args) && !args[i].Mentions(l.self) && !args[i].Mentions(q); !works {
			return args
		}
		builds = builds || args[i].Kind != term.Var
		next := transform(consume(args[i]))
		if works = next != nil; works {
			args = slices.Clone(args)
			args[i] = r.Replace(next, consumer, q)
		}
		return args
	})
	if !works || !builds || body.Mentions(p) {
		return l, false
	}
	fused := loop{l.self, slices.Clone(l.params), body, slices.Clone(l.args)}
	fused.params[i], fused.args[i] = q, consume(l.args[i])
	return fused, true
}

// consumer returns the first case or loop in t that takes p apart and that means
// the same in every round of l, or nil.
func (l loop) consumer(t, p *term.Term) *term.Term {
	head, args := t.Spine()
	switch {
	case !t.Mentions(p):
		return nil
	case t.Kind == term.Case && t.Kids[0] == p, head.Kind == term.Letrec && slices.Contains(args, p):
		varies := func(v *term.Term) bool { return v != p && t.Mentions(v) }
		if t.Loose() == 0 && !varies(l.self) && !slices.ContainsFunc(l.params, varies) {
			return t
		}
	case head == l.self:
		return nil
	}
	for _, kid := range t.Kids {
		if found := l.consumer(kid, p); found != nil {
			return found
		}
	}
	return nil
}
