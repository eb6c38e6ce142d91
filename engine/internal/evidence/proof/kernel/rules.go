package kernel

import (
	"slices"

	"residua/engine/internal/core/term"
)

// apply returns the states that s follows from by the step p.
func (c *checker) apply(p *Step, s state) (next []state, applies bool) {
	switch p.Rule {
	case Same:
		return nil, s.goal[0].Trivial()
	case Arithmetic, Counting:
		c.TakesCounts = c.TakesCounts || p.Rule == Counting
		return nil, c.Arithmetic(s.goal, c.finite, p.Rule == Counting)
	case Calculate:
		e, premises := Equation{s.goal.At(p.At), p.Subject}, s.goal
		s, applies = s.rewrite(p.At, e)
		return []state{s}, applies && c.Arithmetic(premises.To(e), c.finite, false)
	case Reduce:
		return c.reduce(p, s)
	case Use:
		return c.use(p, s)
	case Have:
		proviso := s.aside(s.goal.To(p.Equation))
		s.goal = s.goal.Given(p.Equation)
		return []state{proviso, s}, p.Equation[0] != nil && p.Equation[1] != nil
	case Split:
		return c.split(p, s)
	case Parts:
		return c.parts(p, s)
	case Generalise:
		return c.generalise(p, s)
	}
	if p.Line < 1 || p.Line >= len(s.goal) {
		return nil, false
	}
	switch premise := s.goal[p.Line].read(p.Reverse); p.Rule {
	case Rewrite:
		s, applies = s.rewrite(p.At, premise)
		return []state{s}, applies
	case Substitute:
		if premise[1].Has(term.Fun) { // a variable took no unfoldings
			s.unfoldings = [2]Change{}
		}
		return []state{s.fix(premise[0], premise[1])}, premise[0].Kind == term.Var && !premise[1].Mentions(premise[0])
	case Inject:
		if s.goal, applies = c.Inject(s.goal, p.Line); s.goal != nil {
			next = []state{s}
		}
	}
	return next, applies
}

func (e Equation) read(reverse bool) Equation {
	if reverse {
		return Equation{e[1], e[0]}
	}
	return e
}

func (c *checker) reduce(p *Step, s state) ([]state, bool) {
	redex := s.goal.At(p.At)
	if redex == nil {
		return nil, false
	}
	result := c.Reduce(redex, c.finite)
	if result == nil {
		return nil, false
	}
	if head, _ := redex.Spine(); p.At.Line == 0 && head.Kind == term.Fun && needed(s.goal[0][p.At.Side], p.At.Path) {
		s.unfoldings[p.At.Side] = s.unfoldings[p.At.Side].then(Smaller)
	}
	c.wraps = c.wraps || isRing(redex) && result.Kind == term.Con && !samePolynomial(Equation{redex, result}, always)
	s.goal = s.goal.Put(p.At, result)
	return []state{s}, true
}

// needed reports whether path leads to the subterm that evaluating t starts with.
func needed(t *term.Term, path []int) bool {
	return len(path) == 0 || path[0] == 0 && (t.Kind == term.App || t.Kind == term.Case) && needed(t.Kids[0], path[1:])
}

// rewrite puts the right side of e for its left. The new term may take any number of unfoldings.
func (s state) rewrite(at Place, e Equation) (state, bool) {
	if old := s.goal.At(at); old == nil || e[1] == nil || !term.Equal(old, e[0]) {
		return s, false
	}
	if s.goal = s.goal.Put(at, e[1]); at.Line == 0 {
		s.unfoldings[at.Side] = Unrelated
	}
	return s, true
}

func (c *checker) use(p *Step, s state) (next []state, applies bool) {
	l := p.Lemma
	if l == nil || len(l.Goal) == 0 || len(p.Values) != len(l.Vars) || len(l.Finite) != len(l.Vars) {
		return nil, false
	}
	for i, value := range p.Values {
		if l.Finite[i] && !c.total(value) {
			return nil, false
		}
	}
	instance := l.Goal.With(l.Vars, p.Values)
	after, applies := s.rewrite(p.At, instance[0].read(p.Reverse))
	if !applies || !c.admitsInstance(s, l, p.Values) {
		return nil, false
	}
	c.note(p, s, term.Equal(instance[0][0], s.goal[0][0]) && term.Equal(instance[0][1], s.goal[0][1]))
	for _, premise := range instance[1:] {
		next = append(next, s.aside(s.goal.To(premise)))
	}
	return append(next, after), true
}

// admitsInstance reports whether the values have the types of l's variables.
func (c *checker) admitsInstance(s state, l *Lemma, values []*term.Term) bool {
	copies := make([]*term.Term, len(values))
	for i, v := range l.Vars {
		copies[i] = c.rewriter.Fresh(v.Sym)
	}
	g := l.Goal.With(l.Vars, copies)
	for i, value := range values {
		g = append(g, Equation{copies[i], value})
	}
	return c.declare(&s, false, copies...) && c.admits(s, g)
}

func (c *checker) split(p *Step, s state) (next []state, applies bool) {
	if p.Subject == nil || len(p.Values) == 0 {
		return nil, false
	}
	first := p.Values[0].Sym
	family, total := c.Family(first), c.total(p.Subject)
	if c.Typed() {
		total = total && family != nil && !c.data[first].wild
	} else if !total || !s.goal[0].expects(p.Subject, family) {
		return nil, false
	}
	// Only a total subject needs no case for Undefined, which comes last.
	if last := p.Values[len(p.Values)-1]; len(family) == 0 || total && len(p.Values) != len(family) ||
		!total && (len(p.Values) != len(family)+1 || !IsUndefined(last)) {
		return nil, false
	}
	for i, pattern := range p.Values {
		branch := s
		if i < len(family) && (pattern.Kind != term.Con || family[i] != term.Constructor{Name: pattern.Sym, Arity: len(pattern.Kids)}) ||
			!c.declare(&branch, total, pattern.Kids...) || !c.admits(branch, Goal{{p.Subject, pattern}}) {
			return nil, false
		}
		if p.Subject.Kind == term.Var {
			branch = branch.fix(p.Subject, pattern)
		} else {
			branch.goal = branch.goal.Case(p.Subject, pattern)
		}
		next = append(next, branch)
	}
	return next, true
}

// expects reports whether a side of e is a case on v, for the family.
func (e Equation) expects(v *term.Term, family []term.Constructor) bool {
	return slices.ContainsFunc(e[:], func(t *term.Term) bool {
		return t.Kind == term.Case && t.Kids[0] == v &&
			slices.ContainsFunc(family, func(c term.Constructor) bool { return t.Brand.Find(c.Name) >= 0 })
	})
}

func (c *checker) parts(p *Step, s state) (next []state, applies bool) {
	if !c.declare(&s, false, p.Vars...) {
		return nil, false
	}
	unused, enough := p.Vars, true
	t := s.goal[0][0]
	parts, applies := c.Parts(t, s.goal[0][1], p.Reverse, func(term.Symbol) (v *term.Term) {
		if enough = len(unused) > 0; !enough {
			return Undefined
		}
		v, unused = unused[0], unused[1:]
		return v
	})
	if t.Kind == term.Con || t.Kind == term.Lam {
		s.depth = s.depth.then(Smaller)
	} else {
		s.depth = Unrelated
	}
	scope := s.scope[:len(s.scope)-len(p.Vars)]
	for _, part := range parts {
		branch := s
		branch.goal, branch.scope = s.goal.To(part), slices.Clip(scope)
		for _, v := range p.Vars { // each gets its type from the part that has it
			if part[0].Mentions(v) || part[1].Mentions(v) {
				branch.scope = append(branch.scope, v)
			}
		}
		next = append(next, branch)
	}
	return next, applies && enough
}

func (c *checker) generalise(p *Step, s state) (next []state, applies bool) {
	general, n := s, len(p.Vars)
	if len(p.Values) != n || len(p.Others) != n || p.Equation[0] == nil || p.Equation[1] == nil || !c.declare(&general, false, p.Vars...) {
		return nil, false
	}
	general.goal, s.depth = s.goal.To(p.Equation), Unrelated
	for i := range n {
		equal := s
		equal.goal = s.goal.To(Equation{p.Values[i], p.Others[i]})
		next = append(next, equal)
	}
	return append(next, general), term.Equal(c.rewriter.Substitute(p.Equation[0], p.Vars, p.Values), s.goal[0][0]) &&
		term.Equal(c.rewriter.Substitute(p.Equation[1], p.Vars, p.Others), s.goal[0][1])
}
