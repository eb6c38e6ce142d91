package search

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A normaliser rewrites terms as far as definitions, premises and lemmas take them,
// innermost first, and logs the steps. It does not go under binders.
type normaliser struct {
	*Prover
	whole   kernel.Goal // without the line that it works on; nil within a condition
	facts   []fact
	normal  map[*term.Term]block
	at      kernel.Place
	log     []kernel.Step
	nesting int // of conditions
	depth   int
}

// A fact is a premise, read in the direction that simplifies.
type fact struct {
	from, to *term.Term
	line     int
	reverse  bool
}

// A block is why a term is normal: a case waits for the value of on.
type block struct {
	on      *term.Term
	brand   *term.Brand
	begun   bool // a call has matched some of its patterns
	guard   bool // a recursive function tests this before all else
	dormant bool // it is a recursive call that needs nothing, and would unfold for ever
}

// newNormaliser returns one that knows the premises of g, but that in the line except.
func (p *Prover) newNormaliser(g kernel.Goal, except int) *normaliser {
	n := &normaliser{Prover: p, whole: p.without(g, except), normal: map[*term.Term]block{}}
	for line, e := range g {
		if line == 0 || line == except || e.Trivial() {
			continue
		}
		f := fact{e[0], e[1], line, false}
		if rigid(e[0]) || !rigid(e[1]) && p.greater(e[1], e[0], true) {
			f = fact{e[1], e[0], line, true}
		}
		if !rigid(f.from) && !occurs(f.from, f.to) {
			n.facts = append(n.facts, f)
		}
	}
	return n
}

func rigid(t *term.Term) bool { return t.Kind == term.Con || kernel.IsUndefined(t) }

func occurs(part, whole *term.Term) bool {
	return term.Equal(part, whole) || part.Size() < whole.Size() && slices.ContainsFunc(whole.Kids, func(kid *term.Term) bool { return occurs(part, kid) })
}

// line returns e, which stands in a line of the goal, with both sides normal.
func (n *normaliser) line(line int, e kernel.Equation) kernel.Equation {
	for side := range e {
		n.at = kernel.Place{Line: line, Side: side, Path: n.at.Path[:0]}
		e[side] = n.term(e[side])
	}
	return e
}

func (n *normaliser) note(step kernel.Step) {
	n.work += 3
	step.At = kernel.Place{Line: n.at.Line, Side: n.at.Side, Path: slices.Clone(n.at.Path)}
	n.log = append(n.log, step)
}

func (n *normaliser) kid(i int, t *term.Term) *term.Term {
	n.at.Path = append(n.at.Path, i)
	t = n.term(t)
	n.at.Path = n.at.Path[:len(n.at.Path)-1]
	return t
}

// The bounds on one normalisation. A term beyond them is left as it is.
const (
	maxNesting = 200
	maxSteps   = 2000
	maxTerm    = 1000
)

func (n *normaliser) term(t *term.Term) *term.Term { return n.normalise(t, false) }

// normalise stops if t is applied and has become a call: the two are then one call, whose parts have other places.
func (n *normaliser) normalise(t *term.Term, applied bool) *term.Term {
	n.depth++
	defer func() { n.depth-- }()
	for t.Kind != term.Var && (!applied || t.Kind != term.App) {
		n.work++
		if _, done := n.normal[t]; done || n.depth > maxNesting || len(n.log) > maxSteps || t.Size() > maxTerm || n.exhausted() {
			return t
		}
		if t.Kind == term.App && visible(t, 0) {
			n.at.Path = append(n.at.Path, 0)
			head := n.normalise(t.Kids[0], true)
			if n.at.Path = n.at.Path[:len(n.at.Path)-1]; head != t.Kids[0] {
				t = t.WithKid(0, head)
				continue
			}
		}
		t = t.Map(func(i int, kid *term.Term) *term.Term {
			if !visible(t, i) {
				return kid
			}
			return n.kid(i, kid)
		})
		next, why := n.step(t)
		if next == nil {
			n.normal[t], n.work = why, n.work+2
			break
		}
		t = next
	}
	return t
}

// visible reports whether the search looks at the i-th kid of t.
func visible(t *term.Term, i int) bool {
	switch t.Kind {
	case term.Lam, term.Let:
		return false
	case term.Case:
		return i == 0
	case term.If:
		return i < 2
	}
	return i > 0 || t.Kind != term.App || t.Kids[0].Kind != term.Fun
}

// step rewrites t, whose parts are normal, once. Otherwise it returns nil, and why.
func (n *normaliser) step(t *term.Term) (next *term.Term, why block) {
	for _, f := range n.facts {
		if term.Equal(f.from, t) {
			n.note(kernel.Step{Rule: kernel.Rewrite, Line: f.line, Reverse: f.reverse})
			return f.to, why
		}
	}
	switch head, _ := t.Spine(); {
	case t.Kind == term.Con || t.Kind == term.Lam || kernel.IsUndefined(t):
		return nil, why
	case head.Kind == term.Fun && !kernel.IsUndefined(head):
		if next = n.calculate(t); next == nil {
			next, why = n.unfold(t)
		}
	case t.Kind == term.Case && !rigid(t.Kids[0]):
		why = block{on: t.Kids[0], brand: t.Brand, begun: true}
	default:
		if next = n.Reduce(t, n.finite); next != nil {
			n.note(kernel.Step{Rule: kernel.Reduce})
		}
	}
	if next == nil {
		next = n.rewrite(t)
	}
	return next, why
}

// unfold applies a clause of a function: it unfolds the call t only if every case
// on the way to a result can be decided.
func (n *normaliser) unfold(t *term.Term) (result *term.Term, why block) {
	head, args := t.Spine()
	body, arity := n.Body(head.Sym).Peel(term.MaxNesting)
	if len(args) < arity {
		return nil, why
	}
	mark, path := len(n.log), len(n.at.Path)
	n.note(kernel.Step{Rule: kernel.Reduce})
	if len(args) > arity {
		n.at.Path = append(n.at.Path, 0)
	}
	result, why = n.decide(body, slices.Clone(args[:arity]))
	n.at.Path = n.at.Path[:path]
	if recursive := n.Recursive(head.Sym); result != nil && (why.begun || !recursive) {
		return term.NewApp(result, args[arity:]...), block{}
	} else if recursive && !why.begun {
		why.dormant, why.guard = result != nil, why.guard && result == nil
	} else { // a later base case of a number that has been counted down is a guard too
		why.guard = recursive && againstLiteral(why.on) && isSum(why.on.Kids[0])
	}
	n.log = n.log[:mark]
	return nil, why
}

// decide goes through the lets and cases at the root of body, whose loose variables are env.
func (n *normaliser) decide(body *term.Term, env []*term.Term) (result *term.Term, why block) {
	for {
		switch {
		case body.Op() == number.Seq:
			if first := n.Open(body.Kids[0], env...); n.Reduce(body.With(first, kernel.Undefined), n.finite) == nil || kernel.IsUndefined(first) {
				return n.Open(body, env...), why
			}
			body = body.Kids[1]
		case body.Kind == term.Let:
			env, body = append(env, n.Open(body.Kids[0], env...)), body.Kids[1]
		case body.Kind == term.Case:
			selector := n.kid(0, n.Open(body.Kids[0], env...))
			if !rigid(selector) {
				selector = n.settled(selector)
			}
			if !rigid(selector) {
				why.on, why.brand, why.guard = selector, body.Brand, body.Kids[0].Kind != term.Bound
				return nil, why
			}
			why.begun = true
			if i := body.Brand.Find(selector.Sym); i >= 0 && len(body.Brand.Patterns[i].Fields) == len(selector.Kids) {
				env, body = append(env, selector.Kids...), body.Kids[1+i]
			} else {
				body = kernel.Undefined
			}
		default:
			return n.Open(body, env...), why
		}
		n.note(kernel.Step{Rule: kernel.Reduce})
	}
}
