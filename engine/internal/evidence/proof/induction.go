package proof

import (
	"slices"

	"residua/engine/internal/core/term"
)

// An induction shows two terms equal by cases on their inputs, where only one
// side has a loop, as in append xs Nil = xs. An equation that it met on the way
// down holds for smaller parts of the same inputs.
//
// That covers finite, defined inputs. It covers all if both sides needed every
// input that was split, and had built a constructor before every repetition.
type induction struct {
	*bisimulation
	siblings func(term.Symbol) []term.Constructor
	parent   map[*term.Term]*term.Term // the variable that a field was split from
	path     []lemma
	built    int // constructors that both sides have built on the way down
	exact    bool
}

type lemma struct {
	equation *term.Term
	built    int
}

// sideFuel is for showing a pair equal without induction.
const sideFuel = 1000

func (in *induction) prove(t, u *term.Term) bool {
	if !in.enter(t, u) {
		return false
	}
	defer in.leave()
	t, u = in.simplify(t), in.simplify(u)
	if waits(t) || waits(u) {
		equation := term.NewCon(term.Symbol{}, t, u)
		if in.repeats(equation) || in.plainly(t, u) {
			return true
		}
		in.path = append(in.path, lemma{equation, in.built})
		defer func() { in.path = in.path[:len(in.path)-1] }()
		return in.prove(unfold(t, in.left), unfold(u, in.right))
	}
	switch {
	case t.Kind == term.Con && term.SameHead(t, u):
		in.built++
		defer func() { in.built-- }()
		return slices.EqualFunc(t.Kids, u.Kids, in.prove)
	case t.Kind == term.Lam && u.Kind == term.Lam:
		v := in.Fresh(t.Sym)
		return in.prove(in.Open(t.Kids[0], v), in.Open(u.Kids[0], v))
	case in.plainly(t, u):
		return true
	case matched(t) != nil:
		return in.split(t, t, u)
	}
	return matched(u) != nil && in.split(u, t, u)
}

func (in *induction) plainly(t, u *term.Term) bool {
	fuel := in.fuel
	in.fuel = min(fuel, in.spent()+sideFuel)
	defer func() { in.fuel = fuel }()
	return in.attempt(func() bool { return in.same(t, u) })
}

// matched returns the variable that t is a case on, or nil.
func matched(t *term.Term) *term.Term {
	if t.Kind == term.Case && !fails(t) && t.Kids[0].Kind == term.Var {
		return t.Kids[0]
	}
	return nil
}

// split proves t = u for every constructor of the variable that the case on matches.
func (in *induction) split(on, t, u *term.Term) bool {
	v := on.Kids[:1]
	for _, side := range []*term.Term{t, u} {
		in.exact = in.exact && (side == v[0] || matched(side) == v[0])
	}
	constructors := in.siblings(on.Brand.Patterns[0].Con)
	for _, con := range constructors {
		fields := in.FreshAll(make([]term.Symbol, con.Arity))
		for _, field := range fields {
			in.parent[field] = v[0]
		}
		value := []*term.Term{term.NewCon(con.Name, fields...)}
		if !in.prove(in.Substitute(t, v, value), in.Substitute(u, v, value)) {
			return false
		}
	}
	return len(constructors) > 0
}

// repeats reports whether equation is one on the path, with a part of itself
// for each variable, and a proper part for some.
func (in *induction) repeats(equation *term.Term) bool {
	for _, l := range in.path {
		s, ok := in.Match(l.equation, equation)
		if ok && !slices.Equal(s.Vars, s.Values) && slices.EqualFunc(s.Vars, s.Values, in.contains) {
			in.exact = in.exact && in.built > l.built
			return true
		}
	}
	return false
}

func (in *induction) contains(whole, part *term.Term) bool {
	for part != nil && part != whole {
		part = in.parent[part]
	}
	return part != nil
}
