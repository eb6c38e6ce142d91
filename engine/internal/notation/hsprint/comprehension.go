package hsprint

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/haskell/legend"
)

// The reader makes a loop of each generator of a comprehension, and driving lifts that
// to a function. For people, a call of it is turned back, into these constructors.
var (
	comprehended = term.Intern("[|]") // the qualifiers, and what follows the list
	generator    = term.Intern("<-")  // a list, and a λ over the rest
	guard        = term.Intern("|")   // a test, and the rest
	element      = term.Intern("=>")
)

// Loops gives the definition of a comprehension's loop, and nil for any other function.
type Loops func(name term.Symbol) *term.Term

// Comprehensions returns t with the calls of the loops as they were written, as far as limit characters can show.
func Comprehensions(t *term.Term, loops Loops, limit int) *term.Term {
	s := sugarer{loops: loops, fuel: 4*limit + 100}
	return s.sugar(t)
}

// asComprehension returns the letrec t as the comprehension that the reader made it of, or nil.
func (p *printer) asComprehension(t *term.Term) *term.Term {
	if !p.idiomatic() || !isLoop(t) {
		return nil
	}
	s := sugarer{loops: func(term.Symbol) *term.Term { return nil }, fuel: t.Size(), siblings: p.rules.Siblings}
	outer := s.FreshAll(make([]term.Symbol, t.Loose()))
	qualifiers, tail := s.generator(s.Open(t, outer...))
	if qualifiers == nil {
		return nil
	}
	return s.Close(term.NewCon(comprehended, qualifiers, tail), outer...)
}

var each = term.Intern("each")

// isLoop reports whether t is the letrec of a generator, with its one call.
func isLoop(t *term.Term) bool {
	if t.Kind != term.Letrec || len(t.Kids) != 2 || t.Hints(0)[0] != each {
		return false
	}
	call := t.Kids[1]
	return call.Kind == term.App && len(call.Kids) == 2 && call.Kids[0].Kind == term.Bound && call.Kids[0].Index == 0 && call.Uses(0) == 1
}

type sugarer struct {
	term.Rewriter
	loops    Loops
	fuel     int
	siblings map[term.Symbol]int // if set, a case must have all its branches
}

func (s *sugarer) sugar(t *term.Term) *term.Term {
	if s.fuel--; s.fuel < 0 || !t.Has(term.Fun) {
		return t
	}
	if qualifiers, tail := s.generator(t); qualifiers != nil {
		written := term.NewCon(comprehended, s.sugar(qualifiers), s.sugar(tail))
		if isMarked(t.Kids[0]) {
			return Marked(written)
		}
		return written
	}
	return s.Under(t, func(_ int, kid *term.Term) *term.Term { return s.sugar(kid) })
}

// generator returns the qualifiers that a call of a loop stands for, or nil, and the list that it ends in.
func (s *sugarer) generator(call *term.Term) (qualifiers, tail *term.Term) {
	head, args := call.Spine()
	if isMarked(head) {
		head = head.Kids[0]
	}
	if isLoop(call) {
		self := s.Fresh(each)
		qualifiers, tail = s.rounds(self, s.Open(call.Kids[0], self), s.Open(call.Kids[1], self).Kids[1:])
		if qualifiers == nil || qualifiers.Mentions(self) || tail.Mentions(self) {
			return nil, nil
		}
		return qualifiers, tail
	}
	if head.Kind != term.Fun || len(args) == 0 || s.loops(head.Sym) == nil {
		return nil, nil
	}
	return s.rounds(head, s.loops(head.Sym), args)
}

// rounds is [sugarer.generator] for the call of head, which is defined as loop.
func (s *sugarer) rounds(head, loop *term.Term, args []*term.Term) (qualifiers, tail *term.Term) {
	body, arity := loop.Peel(len(args))
	if arity != len(args) || body.Kind != term.Case || len(body.Kids) != 3 || body.Brand.Find(cons) != 1 {
		return nil, nil
	}
	if head.Kind == term.Var && (body.Kids[0].Kind != term.Bound || body.Uses(0) != 1) {
		return nil, nil // a user's own loop of that name
	}
	body = s.Open(body, args...)
	fields := s.FreshAll(body.Hints(2))
	next := term.NewApp(head, append(slices.Clone(args[:arity-1]), fields[1])...)
	rest := s.qualifiers(s.Open(body.Kids[2], fields...), next)
	if rest == nil || rest.Mentions(fields[1]) {
		return nil, nil
	}
	return term.NewCon(generator, args[arity-1], s.Lambda(fields[:1], rest)), body.Kids[1]
}

// qualifiers returns what t adds before the list next, or nil if t has another shape.
func (s *sugarer) qualifiers(t, next *term.Term) *term.Term {
	goesOn := func(kid *term.Term) bool { return term.Equal(kid, next) }
	if s.fuel--; s.fuel < 0 {
		return nil
	}
	switch {
	case t.Kind == term.Con && t.Sym == cons && goesOn(t.Kids[1]):
		return term.NewCon(element, t.Kids[0])
	case t.Kind == term.Let && goesOn(t.Kids[0]):
		return s.qualifiers(s.Open(t.Kids[1], next), next)
	case t.Kind == term.Let:
		return s.under(t, 1, next, func(rest *term.Term) *term.Term { return t.WithKid(1, rest) })
	case t.Kind == term.If && goesOn(t.Kids[3]):
		return s.guarded(t, 2, term.NewCon(equality, t.Kids[:2]...), next)
	case t.Kind == term.If && goesOn(t.Kids[2]):
		return s.guarded(t, 3, term.NewCon(inequality, t.Kids[:2]...), next)
	case t.Kind == term.Case && len(t.Kids) > 1 && len(t.Kids) > s.siblings[t.Brand.Patterns[0].Con]:
		i := 1 + slices.IndexFunc(t.Kids[1:], func(kid *term.Term) bool { return !goesOn(kid) })
		if i == 0 || slices.ContainsFunc(t.Kids[i+1:], func(kid *term.Term) bool { return !goesOn(kid) }) {
			return nil
		}
		if t.Brand.Patterns[i-1].Con == term.True {
			return s.guarded(t, i, t.Kids[0], next)
		}
		return s.under(t, i, next, func(rest *term.Term) *term.Term {
			return term.NewCase(t.Kids[0], term.NewBrand(t.Brand.Patterns[i-1:i]), rest)
		})
	}
	if inner, tail := s.generator(t); inner != nil && goesOn(tail) {
		return inner
	}
	return nil
}

func (s *sugarer) guarded(t *term.Term, i int, test, next *term.Term) *term.Term {
	return s.under(t, i, next, func(rest *term.Term) *term.Term { return term.NewCon(guard, test, rest) })
}

// under reads the i-th kid of t as qualifiers, and passes them to wrap.
func (s *sugarer) under(t *term.Term, i int, next *term.Term, wrap func(rest *term.Term) *term.Term) *term.Term {
	vars := s.FreshAll(t.Hints(i))
	rest := s.qualifiers(s.Open(t.Kids[i], vars...), next)
	if rest == nil {
		return nil
	}
	return wrap(s.Close(rest, vars...))
}

// comprehension writes [e | qualifiers], and ++ if a list follows it.
func (p *printer) comprehension(t *term.Term) form {
	if t.Kids[1].Sym == empty {
		return at(atom, func() { p.bracketed(t.Kids[0]) })
	}
	op := operator{Fixity: legend.Fixity{Side: legend.Right, Level: 5}}
	return form{op.Fixity, func(in context) {
		p.bracketed(t.Kids[0])
		p.Text(" " + p.borrowed(prelude, "++") + " ")
		p.expression(t.Kids[1], op.right(in))
	}}
}

// bracketed binds all the variables first, since the element stands before what binds them.
func (p *printer) bracketed(t *term.Term) {
	type qualifier struct {
		before, after string
		value         *term.Term
		scope         int
		let           bool
	}
	var all []qualifier
	outer := len(p.bound)
	for t.Sym != element {
		q := qualifier{value: t.Kids[0], scope: len(p.bound)}
		switch rest := t.Kids[1]; {
		case t.Kind == term.Let:
			q.before, q.let, t = p.bind(t.Sym)+" = ", true, rest
		case t.Kind == term.Case:
			q.before, q.after, t = p.matched(t)+" <- [", "]", rest
		case t.Sym == guard:
			t = rest
		case rest.Kids[0].Kind == term.Case && rest.Kids[0].Kids[0] == term.NewBound(0) && rest.Kids[0].Uses(0) == 1:
			p.skip()
			q.before, t = p.matched(rest.Kids[0])+" <- ", rest.Kids[0].Kids[1]
		default:
			q.before, t = p.bind(rest.Sym)+" <- ", rest.Kids[0]
		}
		all = append(all, q)
	}
	p.Open()
	p.Text("[")
	p.expression(t.Kids[0], operand)
	bound, gap := p.bound, " |"
	for _, q := range all {
		p.Text(gap)
		if p.Fill(indent); q.let {
			p.Text("let ")
			p.OpenBlock() // a line that started left of the variable would end the let
		}
		p.Text(q.before)
		p.bound, gap = slices.Clip(bound[:q.scope]), ","
		p.expression(q.value, operand)
		if p.Text(q.after); q.let {
			p.Close()
		}
	}
	p.Text("]")
	p.Close()
	p.bound = bound
	p.unbind(outer)
}

// matched binds the fields of the one pattern of a case, and returns its text.
func (p *printer) matched(t *term.Term) string {
	c, whole := &clause.Clause{}, clause.Pattern{Con: t.Brand.Patterns[0].Con, Level: -1}
	for i, hint := range t.Hints(1) {
		c.Vars, whole.Fields = append(c.Vars, clause.Var{Hint: hint, Used: true}), append(whole.Fields, clause.Pattern{Level: i})
	}
	p.bindAll(c)
	return p.pattern(c, whole, anywhere)
}
