package proof

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/proof/calculation"
	"residua/engine/internal/evidence/proof/kernel"
)

// A Connective is a function with which laws are written.
type Connective uint8

// The connectives.
const (
	NoConnective Connective = iota
	Equals                  // ===, where it compares constructors
	Compared                // ==, where it does
	Implies                 // ==>
	Wraps                   // it gives its last argument back, or it is the law's own name
)

// Statement writes c, which speaks of p's definitions.
func (c Claim) Statement(p *term.Program, show calculation.Printer) string {
	theory, goals := kernel.NewTheory(p, c.goal())
	return calculation.Statement(theory, goals[0], show)
}

// Tests returns two programs, like p, that differ where c does not hold.
func (c Claim) Tests(p *term.Program) (sides [2]*term.Program) {
	for i, goal := range []*term.Term{c.Left, c.Right} {
		for _, premise := range slices.Backward(c.Premises) {
			goal = term.NewIf(premise[0], premise[1], goal, c.Right)
		}
		sides[i] = p.With(goal, p.Defs)
	}
	// The inputs keep the types that the law gives them.
	if env := types.Prepare(p); p.Typed() {
		sides[0].GoalType = env.Of(term.NewIf(c.Left, c.Right, c.Left, c.Right), func(v *term.Term) *term.Type { return p.InputTypes[slices.Index(p.Inputs, v)] })
		sides[1].GoalType = sides[0].GoalType
	}
	return sides
}

// A Law is the claim that a Boolean term is True.
type Law struct {
	Claim
	Total bool  // no part of it can fail or loop
	Limit Scope // == is True of finite values only, however far its operands are equal
}

// ReadLaw takes a law over p's definitions apart. It reads == as an equation, and
// "if p then q else True" as q under the premise p, only where they cannot fail or loop.
func ReadLaw(p *term.Program, name string, t *term.Term, connective func(term.Symbol) Connective) Law {
	r := reader{program: p, bodies: definitions(p), connective: connective, limit: All}
	c, total := Claim{Name: name}, r.total(t)
	for {
		premise, rest := r.implication(r.open(t))
		if premise == nil {
			e := r.equation(t)
			c.Left, c.Right = e[0], e[1]
			return Law{c, total, r.limit}
		}
		c.Premises, t = append(c.Premises, r.equation(premise)), rest
	}
}

type reader struct {
	term.Rewriter
	program    *term.Program
	bodies     map[term.Symbol]*term.Term
	connective func(term.Symbol) Connective
	limit      Scope
}

var truth = term.NewCon(term.True)

func (r *reader) call(t *term.Term) (Connective, []*term.Term) {
	if head, args := t.Spine(); head.Kind == term.Fun {
		return r.connective(head.Sym), args
	}
	return NoConnective, nil
}

// open takes the lets and the wrappers off t.
func (r *reader) open(t *term.Term) *term.Term {
	for range term.MaxNesting {
		head, args := t.Spine()
		switch kind, _ := r.call(t); {
		case t.Size() > maxSize:
			return t
		case kind == Wraps, kind == NoConnective && r.states(head, maxHelpers):
			t = term.NewApp(r.bodies[head.Sym], args...)
		case head.Kind == term.Lam && len(args) > 0:
			t = term.NewApp(r.Open(head.Kids[0], args[0]), args[1:]...)
		case head.Kind == term.Let:
			t = term.NewApp(r.Open(head.Kids[1], head.Kids[0]), args...)
		case head.Kind == term.Letrec && head.Kids[len(head.Kids)-1].Kind != term.Bound: // each use of a local function takes the definitions along
			last := len(head.Kids) - 1
			locals := make([]*term.Term, last)
			for i := range locals {
				locals[i] = head.WithKid(last, term.NewBound(last-1-i))
			}
			t = term.NewApp(r.Open(head.Kids[last], locals...), args...)
		default:
			matched := r.matched(0, t)
			if matched == t {
				return t
			}
			t = matched
		}
	}
	return t
}

// maxHelpers is how many of the user's functions may stand between a law and its ===.
const maxHelpers = 4

// states reports whether f is a function that only writes a law, as commutes f a b = f a b === f b a does.
func (r *reader) states(f *term.Term, helpers int) bool {
	if f.Kind != term.Fun || helpers == 0 || r.program.Library[f.Sym] || r.bodies[f.Sym] == nil {
		return false
	}
	body, _ := r.bodies[f.Sym].Peel(term.MaxNesting)
	for body.Kind == term.Let {
		body = body.Kids[1]
	}
	head, _ := body.Spine()
	kind, _ := r.call(body)
	return kind == Equals || kind == Implies || r.states(head, helpers-1)
}

// matched takes the branch of each case in t that is given a constructor, as a law's own patterns are.
func (r *reader) matched(_ int, t *term.Term) *term.Term {
	if !t.Has(term.Case) {
		return t
	}
	if t = t.Map(r.matched); t.Kind == term.Case && t.Loose() == 0 && t.Kids[0].Kind == term.Con && len(t.Brand.Patterns) == 1 && t.Brand.Find(t.Kids[0].Sym) == 0 &&
		len(t.Kids[0].Kids) == t.Binds(1) {
		return r.Open(t.Kids[1], t.Kids[0].Kids...)
	}
	return t
}

func (r *reader) total(t *term.Term) bool {
	prover := NewProver(r.program.With(t, r.program.Defs).Reachable(), Claim{Left: t, Right: t})
	g := prover.goals[0]
	return prover.theory.Total(g[0][0], func(*term.Term) bool { return true }) && prover.theory.ComparesData(g)
}

func (r *reader) implication(t *term.Term) (premise, rest *term.Term) {
	if kind, args := r.call(t); kind == Implies && len(args) == 2 {
		return args[0], args[1]
	}
	switch {
	case t.Kind == term.If && term.Equal(t.Kids[3], truth):
		premise, rest = term.NewIf(t.Kids[0], t.Kids[1], truth, term.NewCon(term.False)), t.Kids[2]
	case t.Kind == term.Case && t.Brand.Find(term.True) >= 0 && t.Brand.Find(term.False) >= 0 && term.Equal(t.Kids[1+t.Brand.Find(term.False)], truth):
		premise, rest = t.Kids[0], t.Kids[1+t.Brand.Find(term.True)]
	}
	if premise == nil || rest.Loose() > 0 || rest.Kind == term.Con || !r.total(premise) {
		return nil, nil
	}
	r.limit = Finite
	return premise, rest
}

func (r *reader) equation(t *term.Term) kernel.Equation {
	t = r.open(t)
	kind, operands := r.call(t)
	if t.Kind == term.If && term.Equal(t.Kids[2], truth) && term.Equal(t.Kids[3], term.NewCon(term.False)) {
		kind, operands = Compared, t.Kids[:2]
	}
	switch {
	case len(operands) == 2 && kind == Equals:
		return kernel.Equation(operands)
	case len(operands) == 2 && kind == Compared && r.total(t):
		r.limit = Finite
		return kernel.Equation(operands)
	}
	return kernel.Equation{t, truth}
}
