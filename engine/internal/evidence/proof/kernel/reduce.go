package kernel

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// Reduce takes one step of evaluation at the root of t, or returns nil. A call is
// unfolded and given its arguments in the same step. finite is as for [Theory.Total].
func (th *Theory) Reduce(t *term.Term, finite func(*term.Term) bool) *term.Term {
	switch t.Kind {
	case term.Fun:
		return th.Body(t.Sym)
	case term.Let:
		return th.rewriter.Open(t.Kids[1], t.Kids[0])
	case term.App, term.Case:
		return th.consume(t, t.Kids[0])
	case term.If:
		return th.compare(t.Kids[0], t.Kids[1], finite)
	case term.Prim:
		first := t.Kids[0]
		switch {
		case slices.ContainsFunc(t.Kids[:t.Op().Strict()], IsUndefined):
			return Undefined
		case t.Op() == number.Seq && (first.Kind == term.Con || first.Kind == term.Lam || th.Total(first, finite)):
			return t.Kids[1]
		}
		return t.Compute()
	}
	return nil
}

// consume gives head to the application or case t.
func (th *Theory) consume(t, head *term.Term) *term.Term {
	switch {
	case IsUndefined(head):
		return Undefined
	case t.Kind == term.App && head.Kind == term.Fun && th.Body(head.Sym) != nil:
		return th.apply(th.Body(head.Sym), t.Kids[1:])
	case t.Kind == term.App && head.Kind == term.Lam:
		return th.apply(head, t.Kids[1:])
	case t.Kind == term.Case && head.Kind == term.Con:
		return th.Branch(t, head.Sym, head.Kids)
	case head.Kind == term.Lam || head.Kind == term.Con:
		return Undefined
	case head.Kind == term.Case:
		return head.Map(func(i int, kid *term.Term) *term.Term {
			if i == 0 {
				return kid
			}
			return t.WithKid(0, kid)
		})
	}
	return nil
}

func (th *Theory) apply(f *term.Term, args []*term.Term) *term.Term {
	body, n := f.Peel(len(args))
	return term.NewApp(th.rewriter.Open(body, args[:n]...), args[n:]...)
}

// Branch returns the branch of the case t for a constructor and its fields.
func (th *Theory) Branch(t *term.Term, con term.Symbol, fields []*term.Term) *term.Term {
	i := t.Brand.Find(con)
	if i < 0 || len(t.Brand.Patterns[i].Fields) != len(fields) {
		return Undefined
	}
	return th.rewriter.Open(t.Kids[1+i], fields...)
}

// compare decides a == b as far as it can. == needs the whole of both, so they must be total.
func (th *Theory) compare(a, b *term.Term, finite func(*term.Term) bool) *term.Term {
	same, built := term.Equal(a, b), a.Kind == term.Con && b.Kind == term.Con
	switch {
	case IsUndefined(a) || IsUndefined(b):
		return Undefined
	case !same && !built, !th.Typed() && (a.HasVars() || b.HasVars()), !th.Total(a, finite), !th.Total(b, finite):
		return nil
	case same:
		return th.Yes
	case !term.SameHead(a, b):
		return th.No
	}
	last := len(a.Kids) - 1
	all := th.Equals(a.Kids[last], b.Kids[last])
	for i := last - 1; i >= 0; i-- {
		all = term.NewCase(th.Equals(a.Kids[i], b.Kids[i]), th.truth, th.No, all)
	}
	return all
}

// Inject takes a premise apart: equal constructors have equal fields, and what == finds
// equal is. The first part keeps the line. The goal is nil if the premise cannot hold.
func (th *Theory) Inject(g Goal, line int) (next Goal, applies bool) {
	a, b := g[line][0], g[line][1]
	rigid := func(t *term.Term) bool { return t.Kind == term.Con || IsUndefined(t) }
	switch {
	case a.Kind == term.If && term.Equal(b, th.Yes):
		next = slices.Clone(g)
		next[line] = Equation{a.Kids[0], a.Kids[1]}
		return next, true
	case !rigid(a) || !rigid(b) || g[line].Trivial():
		return nil, false
	case !term.SameHead(a, b):
		return nil, true
	}
	next = slices.Clone(g)
	next[line] = Equation{a.Kids[0], b.Kids[0]}
	for i := 1; i < len(a.Kids); i++ {
		next = append(next, Equation{a.Kids[i], b.Kids[i]})
	}
	return next, true
}

// Parts returns what must be equal for t and u, which are one construct, to be. It
// draws from fresh a variable for each that they bind. A branch knows its pattern.
func (th *Theory) Parts(t, u *term.Term, crossed bool, fresh func(hint term.Symbol) *term.Term) (parts []Equation, alike bool) {
	t, u = th.asCase(t, u), th.asCase(u, t)
	switch {
	case t.Kind == term.Case && u.Kind == term.Case:
		parts = []Equation{{t.Kids[0], u.Kids[0]}}
		for i, p := range slices.Concat(t.Brand.Patterns, u.Brand.Patterns) {
			if k := t.Brand.Find(p.Con); i >= len(t.Brand.Patterns) && k >= 0 && len(t.Brand.Patterns[k].Fields) == len(p.Fields) {
				continue
			}
			fields := make([]*term.Term, len(p.Fields))
			for j, hint := range p.Fields {
				fields[j] = fresh(hint)
			}
			branches := Equation{th.Branch(t, p.Con, fields), th.Branch(u, p.Con, fields)}
			for side := 0; side < 2 && t.Kids[0].Kind == term.Var; side++ {
				branches[side] = th.rewriter.Substitute(branches[side], t.Kids[:1], []*term.Term{term.NewCon(p.Con, fields...)})
			}
			parts = append(parts, branches)
		}
		return parts, true
	case !term.SameHead(t, u) || t.Kind == term.Let || crossed && t.Kind != term.If:
		return nil, false
	case t.Kind == term.Lam:
		v := fresh(t.Sym)
		return []Equation{{th.rewriter.Open(t.Kids[0], v), th.rewriter.Open(u.Kids[0], v)}}, true
	case crossed:
		u = th.Equals(u.Kids[1], u.Kids[0])
	}
	for i := range t.Kids {
		parts = append(parts, Equation{t.Kids[i], u.Kids[i]})
	}
	return parts, true
}

// asCase returns t as a case, if it can be seen as one and the other term is one.
func (th *Theory) asCase(t, other *term.Term) *term.Term {
	switch {
	case other.Kind == term.Case && t.Kind == term.If:
		return term.NewCase(t, th.truth, th.No, th.Yes)
	case other.Kind == term.Case && IsUndefined(t):
		return term.NewCase(other.Kids[0], term.NewBrand(nil))
	}
	return t
}
