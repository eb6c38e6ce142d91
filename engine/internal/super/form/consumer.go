package form

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
)

// FuseConsumers generalises an accumulator together with its consumer, in every
// loop of t where that works. It returns t itself if it works in none.
//
// Let a loop use its parameter p only to build the next p, and as C[p] for one
// consumer C. Then the loop can carry q = C[p] instead, provided that driving
// turns each C[next p] into a term in which p occurs only as C[p]. The
// intermediate structure p is never built.
func FuseConsumers(r *term.Rewriter, t *term.Term) *term.Term {
	if !t.Has(term.Letrec) {
		return t
	}
	t = r.Under(t, func(_ int, kid *term.Term) *term.Term { return FuseConsumers(r, kid) })
	l, ok := openLoop(r, t)
	if !ok {
		return t
	}
	for i := range l.params {
		if fused, ok := l.fuse(r, i); ok {
			l, t = fused, fused.close(r)
		}
	}
	return t
}

func (l loop) fuse(r *term.Rewriter, i int) (loop, bool) {
	p := l.params[i]
	c := consumer{Rewriter: r, p: p, applied: l.findConsumer(l.body, p), fuel: MaxSize}
	if c.applied == nil {
		return l, false
	}
	works, builds := true, false
	body := l.mapCalls(r, l.body, func(args []*term.Term) []*term.Term {
		if works = works && i < len(args) && !args[i].Mentions(l.self); !works {
			return args
		}
		builds = builds || args[i].Kind != term.Var
		args = slices.Clone(args)
		args[i] = c.consume(args[i])
		return args
	})
	q := r.Fresh(p.Sym)
	fused := loop{l.self, slices.Clone(l.params), r.Replace(body, c.applied, q), slices.Clone(l.args)}
	fused.params[i], fused.args[i] = q, c.consume(l.args[i])
	return fused, works && builds && c.fuel > 0 && !fused.body.Mentions(p)
}

// findConsumer returns the first case or loop in t that takes p apart and that
// means the same in every round of l, or nil.
func (l loop) findConsumer(t, p *term.Term) *term.Term {
	head, args := t.Spine()
	switch {
	case !t.Mentions(p), head == l.self:
		return nil
	case t.Kind == term.Case && t.Kids[0] == p, isLoop(head) && len(args) == 1 && args[0] == p && !head.Mentions(p):
		varies := func(v *term.Term) bool { return v != p && t.Mentions(v) }
		if t.Loose() == 0 && !varies(l.self) && !slices.ContainsFunc(l.params, varies) {
			return t
		}
	}
	for _, kid := range t.Kids {
		if found := l.findConsumer(kid, p); found != nil {
			return found
		}
	}
	return nil
}

// A consumer is C, given as C[p].
type consumer struct {
	*term.Rewriter
	applied, p *term.Term
	fuel       int
}

// consume returns C[data], driven for as long as data has constructors to give.
func (c *consumer) consume(data *term.Term) *term.Term {
	t := c.Substitute(c.applied, []*term.Term{c.p}, []*term.Term{data})
	if data.Kind != term.Con || c.fuel <= 0 {
		return t
	}
	c.fuel -= t.Size()
	if t.Kind == term.Case {
		return cmp.Or(c.branch(t, data), t) // a case does not come back for the fields
	}
	loop := t.Kids[0]
	if f := c.Open(loop.Kids[0], loop); f.Kind == term.Lam {
		if branch := c.branch(c.Open(f.Kids[0], data), data); branch != nil {
			return c.consumeFields(branch, loop, data.Kids)
		}
	}
	return t
}

// branch returns what t selects, if it is a case on data with a branch for it, or nil.
func (c *consumer) branch(t, data *term.Term) *term.Term {
	if t.Kind != term.Case || t.Kids[0] != data || t.Brand.Find(data.Sym) < 0 {
		return nil
	}
	return c.Open(t.Kids[1+t.Brand.Find(data.Sym)], data.Kids...)
}

// consumeFields goes on wherever t applies loop, which is C, to one of fields.
func (c *consumer) consumeFields(t, loop *term.Term, fields []*term.Term) *term.Term {
	if !t.Has(term.Letrec) || c.fuel <= 0 {
		return t
	}
	if head, args := t.Spine(); len(args) == 1 && slices.Contains(fields, args[0]) && term.Equal(head, loop) {
		return c.consume(args[0])
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return c.consumeFields(kid, loop, fields) })
}
