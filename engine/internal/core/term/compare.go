package term

import (
	"slices"
)

// SameHead reports whether t and u are the same construct with the same number
// of kids: the same variable, function, constructor or primitive, or cases of one brand.
func SameHead(t, u *Term) bool {
	if t.Kind != u.Kind || len(t.Kids) != len(u.Kids) {
		return false
	}
	switch t.Kind {
	case Var:
		return t == u
	case Bound:
		return t.Index == u.Index
	case Fun, Con, Prim:
		return t.Sym == u.Sym
	case Case:
		return t.Brand == u.Brand || slices.EqualFunc(t.Brand.Patterns, u.Brand.Patterns, func(p, q Pattern) bool {
			return p.Con == q.Con && len(p.Fields) == len(q.Fields)
		})
	}
	return true
}

// Equal reports whether t and u differ only in the names of bound variables.
func Equal(t, u *Term) bool {
	return t == u || t.hash == u.hash && t.vars == u.vars && SameHead(t, u) && slices.EqualFunc(t.Kids, u.Kids, Equal)
}

// Vars returns the free variables of the terms, in order of first occurrence.
func Vars(terms ...*Term) []*Term {
	var c collector
	for _, t := range terms {
		c.collect(t)
	}
	return c.vars
}

type collector struct {
	vars []*Term
	bits uint64
}

func (c *collector) collect(t *Term) {
	if t.Kind == Var && (c.bits&t.vars == 0 || !slices.Contains(c.vars, t)) {
		c.vars = append(c.vars, t)
		c.bits |= t.vars
	}
	for _, kid := range t.Kids {
		if kid.vars != 0 {
			c.collect(kid)
		}
	}
}

// Mentions reports whether the variable v occurs in t.
func (t *Term) Mentions(v *Term) bool {
	if t.vars&v.vars == 0 {
		return false
	}
	for _, kid := range t.Kids {
		if kid.Mentions(v) {
			return true
		}
	}
	return t == v
}

// Uses returns how often the loose bound variable index occurs in t.
func (t *Term) Uses(index int) int {
	if int(t.loose) <= index {
		return 0
	}
	if t.Kind == Bound && int(t.Index) == index {
		return 1
	}
	uses := 0
	for i, kid := range t.Kids {
		uses += kid.Uses(index + t.Binds(i))
	}
	return uses
}

// Linear reports whether evaluating t demands the loose bound variable index at
// most once: it occurs once on a path through the branches, and under no λ.
func (t *Term) Linear(index int) bool { return t.demands(index) <= 1 }

func (t *Term) demands(index int) int {
	if int(t.loose) <= index {
		return 0
	}
	if t.Kind == Bound && int(t.Index) == index {
		return 1
	}
	always, branch := 0, 0
	for i, kid := range t.Kids {
		switch demands := kid.demands(index + t.Binds(i)); {
		case t.Kind == Case && i > 0, t.Kind == If && i > 1:
			branch = max(branch, demands)
		case t.Kind == Lam:
			always += 2 * demands
		default:
			always += demands
		}
	}
	return min(always+branch, 2)
}

// Peel returns the body under t's first limit λs, or all of them if there are
// fewer, and their number.
func (t *Term) Peel(limit int) (body *Term, lambdas int) {
	for lambdas < limit && t.Kind == Lam {
		t, lambdas = t.Kids[0], lambdas+1
	}
	return t, lambdas
}

// Walk calls visit on t and, while visit returns true, on the subterms below.
func (t *Term) Walk(visit func(*Term) bool) {
	if visit(t) {
		for _, kid := range t.Kids {
			kid.Walk(visit)
		}
	}
}
