package search

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// calculate gathers the literals in an argument of a call, so that f (m - 1 + n) and
// f (m + n - 1) are one term, and f (1 + n - 1) is f n. It returns nil if they are gathered.
func (n *normaliser) calculate(call *term.Term) *term.Term {
	for i, arg := range call.Kids {
		if !isSum(arg) || !slices.ContainsFunc(arg.Kids, func(t *term.Term) bool { return isSum(t) || term.Equal(t, literal(arg.Operand(), 0)) }) {
			continue
		}
		rest, offset := apart(arg)
		if of := arg.Operand(); rest == nil {
			continue
		} else if offset > 0 {
			rest = term.NewPrim(number.Add, of, rest, literal(of, offset))
		} else if offset < 0 {
			rest = term.NewPrim(number.Subtract, of, rest, literal(of, -offset))
		}
		if !term.Equal(rest, arg) {
			n.at.Path = append(n.at.Path, i)
			n.note(kernel.Step{Rule: kernel.Calculate, Subject: rest})
			n.at.Path = n.at.Path[:len(n.at.Path)-1]
			return call.WithKid(i, rest)
		}
	}
	return nil
}

// settled returns the outcome of a test against a literal pattern, if the order of numbers decides it, or else the test.
func (n *normaliser) settled(test *term.Term) *term.Term {
	compares := func(t *term.Term) bool { return t.Op().Orders() }
	if n.whole == nil || test.Kind != term.If || !againstLiteral(test) || !slices.ContainsFunc(n.whole[1:].Sides(), compares) {
		return test
	}
	for _, outcome := range []*term.Term{n.No, n.Yes} {
		if n.work += 100; n.Arithmetic(n.whole.To(kernel.Equation{test, outcome}), n.finite, false) {
			n.at.Path = append(n.at.Path, 0)
			n.note(kernel.Step{Rule: kernel.Calculate, Subject: outcome})
			n.at.Path = n.at.Path[:len(n.at.Path)-1]
			return outcome
		}
	}
	return test
}

// decided reports whether m is a guard on a number that has been counted, and the premises of g leave it one outcome.
func (p *Prover) decided(m move, g kernel.Goal) bool {
	return m.guard && againstLiteral(m.on) && isSum(m.on.Kids[0]) && p.decides(g, m.on)
}

func (p *Prover) decides(g kernel.Goal, test *term.Term) bool {
	return p.evident(g.To(kernel.Equation{test, p.No})) != nil || p.evident(g.To(kernel.Equation{test, p.Yes})) != nil
}

func againstLiteral(test *term.Term) bool {
	return (test.Kind == term.If || test.Op().Orders()) && test.Kids[1].Sym.IsNumber()
}

func isSum(t *term.Term) bool { return t.Op() == number.Add || t.Op() == number.Subtract }

// apart returns a sum without its small literals, or nil if nothing is left, and what they add up to.
func apart(t *term.Term) (rest *term.Term, offset int64) {
	if value := t.Sym.Value(); t.Kind == term.Con && value.Bits() < 32 {
		offset, _ = value.Int64()
		return nil, offset
	} else if !isSum(t) {
		return t, 0
	}
	a, m := apart(t.Kids[0])
	b, k := apart(t.Kids[1])
	switch {
	case t.Op() == number.Subtract && a == nil && b != nil:
		return t, 0
	case t.Op() == number.Subtract:
		k = -k
	}
	switch {
	case a == nil:
		return b, m + k
	case b == nil:
		return a, m + k
	}
	return t.With(a, b), m + k
}

func literal(of number.Type, n int64) *term.Term { return term.NewLiteral(number.Of(of, n)) }

// numberOf returns the type of numbers that t is, if any.
func numberOf(t *term.Type) number.Type {
	for _, of := range []number.Type{number.Int, number.Integer} {
		if t.Name == term.TypeOf(of) {
			return of
		}
	}
	return number.None
}

// bySigns adds to the premises that the calls which g compares are not negative, as far as that can be proved.
func (p *Prover) bySigns(g kernel.Goal, c context) *kernel.Step {
	var steps []kernel.Step
	var visit func(t *term.Term, of number.Type)
	visit = func(t *term.Term, of number.Type) {
		if t.Kind != term.App || t.Kids[0].Kind != term.Fun {
			for i := 0; (t.Kind == term.Prim || t.Kind == term.If) && i < len(t.Kids); i++ {
				visit(t.Kids[i], t.Operand())
			}
			return
		}
		sign := func(t *term.Term) kernel.Equation {
			return kernel.Equation{term.NewPrim(number.AtLeast, of, t, literal(of, 0)), p.Yes}
		}
		if of != number.Int && of != number.Integer || slices.ContainsFunc(g, func(e kernel.Equation) bool { return term.Equal(e[0], sign(t)[0]) }) || !p.total(t) {
			return
		}
		general := kernel.Goal{sign(t.Map(func(i int, arg *term.Term) *term.Term {
			if i == 0 {
				return arg
			}
			return p.variable(term.Symbol{}, true)
		}))}
		if !p.plausible(general) {
			return
		}
		if l := p.lemma(general, c.depth-1); l != nil {
			step, _ := p.assume(g, l, t.Kids[1:], context{})
			g, steps = g.Given(step.Equation), append(steps, step)
		}
	}
	for line, e := range g {
		if line > 0 || e[0].Op().Orders() {
			visit(e[0], number.None)
			visit(e[1], number.None)
		}
	}
	if steps == nil {
		return nil
	}
	// As rules, the lemmas would reduce their own instances to nothing.
	rules := p.rules
	defer func() { p.rules = rules }()
	p.rules, c.depth = nil, 0
	return kernel.Chain(steps, p.solve(g, c))
}
