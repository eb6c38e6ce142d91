package hsprint

import (
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A conditional is a comparison, or a case on a Boolean.
type conditional struct {
	condition *term.Term
	yes, no   int // kids
}

func (p *printer) conditional(t *term.Term) (c conditional, ok bool) {
	switch {
	case t.Kind == term.If && t.Kids[0].Kind == term.Prim && number.Category < t.Kids[0].Op() && t.Kids[0].Op().Describes() && t.Kids[1].Sym.String() == "1":
		return conditional{term.NewCon(question(t.Kids[0]), t.Kids[0].Kids...), 2, 3}, true
	case t.Kind == term.If:
		return conditional{term.NewCon(equality, t.Kids[0], t.Kids[1]), 2, 3}, true
	case t.Kind == term.Case && len(t.Kids) == 3 && p.booleans && t.Brand.Find(term.True) >= 0:
		return conditional{t.Kids[0], 1 + t.Brand.Find(term.True), 1 + t.Brand.Find(term.False)}, true
	}
	return c, false
}

// question returns the constructor that stands for isUpper or the like, where the primitive t gives a number.
func question(t *term.Term) term.Symbol { return term.Intern(t.Sym.String()) }

// logical returns t with ==, /=, &&, || or not on top, if it is a conditional that one of them says.
func (p *printer) logical(t *term.Term) *term.Term {
	c, ok := p.conditional(t)
	if !ok || !p.booleans || p.single && t.Kind == term.Case {
		return t
	}
	switch yes, no := t.Kids[c.yes], t.Kids[c.no]; {
	case yes.Sym == term.True && no.Sym == term.False && t.Kind == term.If:
		return c.condition
	case yes.Sym == term.False && no.Sym == term.True:
		return negated(t, c)
	case p.single: // driving will branch here, so let it look like a branch
	case no.Sym == term.False && p.isPlain(yes):
		return term.NewCon(conjunction, c.condition, yes)
	case yes.Sym == term.True && p.isPlain(no):
		return chained(disjunction, c.condition, no)
	case yes.Sym == term.False && t.Kind == term.If && p.isPlain(no):
		return chained(conjunction, negated(t, c), no)
	}
	return t
}

func negated(t *term.Term, c conditional) *term.Term {
	if c.condition.Sym == equality {
		return term.NewCon(inequality, t.Kids[0], t.Kids[1])
	}
	return term.NewCon(negation, c.condition)
}

// isPlain reports whether t reads well as an operand: it is short of branches, or they are logic too.
func (p *printer) isPlain(t *term.Term) bool {
	for range 64 {
		c, ok := p.conditional(t)
		if !ok {
			return t.Kind != term.Case && t.Kind != term.Let && t.Kind != term.Letrec
		}
		switch yes, no := t.Kids[c.yes], t.Kids[c.no]; {
		case no.Sym == term.False:
			t = yes
		case yes.Sym == term.True, yes.Sym == term.False && (t.Kind == term.If || no.Sym == term.True):
			t = no
		default:
			return false
		}
	}
	return false
}

// branching returns t as a conditional, unless it is written as logic.
func (p *printer) branching(t *term.Term) (conditional, bool) { return p.conditional(p.logical(t)) }
