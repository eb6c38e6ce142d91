package kernel

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// Total reports whether t certainly has a finite and defined value, given which of its
// variables have. A function is such a value if it gives one for every such argument.
// That == is used on data only is for the caller to see to, by [Theory.ComparesData].
func (th *Theory) Total(t *term.Term, finite func(*term.Term) bool) bool {
	return th.totalGiven(t, finite, th.trivial())
}

// totalGiven is [Theory.Total] where the premises of g hold.
func (th *Theory) totalGiven(t *term.Term, finite func(*term.Term) bool, g Goal) bool {
	if slices.ContainsFunc(term.Vars(t), func(v *term.Term) bool { return !finite(v) }) {
		return false
	}
	if !th.Typed() {
		return !t.Has(term.Fun) && !t.HasBinder() && !t.Has(term.If) && firstOrder(t)
	}
	s := survey{Theory: th, room: maxSurvey}
	// Other premises may equate terms that have no value.
	tests := slices.DeleteFunc(slices.Clone(g[1:]), func(e Equation) bool { return !th.decides(e) })
	return s.total(t, nil, append(th.trivial(), tests...))
}

func firstOrder(t *term.Term) bool {
	return t.Kind != term.App && !slices.ContainsFunc(t.Kids, func(kid *term.Term) bool { return !firstOrder(kid) })
}

// totalFunction reports whether the functions of name's group cannot fail, and their recursion ends.
func (th *Theory) totalFunction(name term.Symbol) bool {
	f := th.functions[name]
	if f == nil || f.judged {
		return f != nil && f.total
	}
	s, total := survey{Theory: th, group: f.group, room: maxSurvey}, true
	for i, member := range f.group {
		params, body := th.open(member)
		s.caller = i
		total = total && s.total(body, params, th.trivial())
	}
	total = total && th.descends(s.calls)
	for _, member := range f.group {
		th.functions[member].judged, th.functions[member].total = true, total
	}
	return total
}

// A survey follows every path through a group of functions, and notes their calls of each other.
type survey struct {
	*Theory
	group  []term.Symbol
	caller int
	calls  []call
	room   int
}

// maxSurvey bounds the paths, which unfolding lets can multiply.
const maxSurvey = 20_000

// total goes through t, where the parameters have the patterns and the premises of facts hold.
func (s *survey) total(t *term.Term, patterns []*term.Term, facts Goal) bool {
	if s.room--; s.room < 0 {
		return false
	}
	head, parts := t.Spine()
	switch {
	case IsUndefined(head):
		return s.contradictory(facts, always)
	case head.Kind == term.Fun:
		if !s.call(head.Sym, parts, patterns, facts) {
			return false
		}
	case t.Kind == term.Lam:
		return s.total(s.rewriter.Open(t.Kids[0], s.rewriter.Fresh(t.Sym)), patterns, facts)
	case t.Kind == term.Let, head.Kind == term.Lam:
		return s.total(s.Reduce(t, always), patterns, facts)
	case t.Kind == term.Case:
		return s.totalCase(t, patterns, facts)
	case t.Op() == number.ToChar, t.Op().Divides() && !s.mayDivide(t.Kids[1], t.Operand(), facts):
		return false
	default:
		parts = t.Kids
	}
	return !slices.ContainsFunc(parts, func(part *term.Term) bool { return !s.total(part, patterns, facts) })
}

func (th *Theory) trivial() Goal { return Goal{{th.Yes, th.Yes}} }

func always(*term.Term) bool { return true }

// mayDivide reports whether the facts make a divisor positive, or an Integer not 0. Dividing an Int by -1 can overflow.
func (th *Theory) mayDivide(by *term.Term, of number.Type, facts Goal) bool {
	zero := term.NewLiteral(number.Of(of, 0))
	unsafe := term.NewPrim(number.AtMost, of, by, zero)
	if of == number.Integer {
		unsafe = th.Equals(by, zero)
	}
	return th.contradictory(facts.Given(Equation{unsafe, th.Yes}), always)
}

func (s *survey) call(name term.Symbol, args, patterns []*term.Term, facts Goal) bool {
	callee := slices.Index(s.group, name)
	if callee < 0 {
		return s.totalFunction(name)
	}
	arity := s.Arity(name)
	c := newCall(s.caller, callee, len(patterns), arity)
	for i, pattern := range patterns {
		for j, arg := range args[:min(arity, len(args))] {
			c.set(i, j, s.Change(pattern, arg, facts))
		}
	}
	c.site = &site{patterns, args, facts}
	s.calls = append(s.calls, c)
	return true
}

func (s *survey) totalCase(t *term.Term, patterns []*term.Term, facts Goal) bool {
	selector, first := t.Kids[0], t.Brand.Patterns[0].Con
	if selector.Kind == term.Fun && s.Body(selector.Sym).Kind == term.Con && !s.Recursive(selector.Sym) { // such as otherwise
		selector = s.Body(selector.Sym)
	}
	if !s.total(selector, patterns, facts) || s.Family(first) == nil || s.data[first].wild {
		return false
	}
	if selector.Kind == term.Con {
		return s.total(s.Branch(t, selector.Sym, selector.Kids), patterns, facts)
	}
	for _, con := range s.Family(first) {
		fields := s.rewriter.FreshAll(make([]term.Symbol, con.Arity))
		pattern, branch := term.NewCon(con.Name, fields...), s.Branch(t, con.Name, fields)
		known := facts.To(Equation{branch, term.NewCon(term.Symbol{}, patterns...)}).Case(selector, pattern)
		if !s.total(known[0][0], known[0][1].Kids, known) {
			return false
		}
	}
	return true
}
