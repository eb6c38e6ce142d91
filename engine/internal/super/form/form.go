// Package form writes a process tree as a single term, so that the hierarchy can
// compare trees with the renaming, instance, embedding and generalisation that
// terms already have.
//
// In a tree's form, an unfold node is a letrec and a fold node a call of it,
// arguments and all. Trees that differ only in how they were reached get the
// same form:
//
//   - a variable that a loop never changes is no parameter, but stays free;
//   - the other parameters stand in the order of their first use;
//   - a loop whose first round was peeled off is rolled up again, and loops that
//     do the same are one.
//
// None of this changes the infinite tree that unrolling gives, so a form means
// what its tree means, and takes the same case steps.
package form

import (
	"math"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
)

// MaxSize bounds a form. Nesting mutually recursive functions can take exponential space.
const MaxSize = 3000

// Of returns the form of the residual whose goal is given and whose functions d
// defines, or nil if it is larger than MaxSize.
func Of(d *drive.Driver, goal *term.Term) *term.Term {
	if goal.Size() > MaxSize {
		return nil
	}
	if !goal.Has(term.Fun) {
		return goal
	}
	m := machine{Driver: d, states: map[term.Symbol]*state{}}
	if !m.load(goal) {
		return nil
	}
	m.bypassAliases()
	m.orderParameters()
	m.merge()
	return m.nest()
}

// A machine is a residual in which every case is a function of its own. Such a
// function is a state, as is each of the residual's functions.
type machine struct {
	*drive.Driver
	goal   *term.Term
	list   []*state
	states map[term.Symbol]*state
	scope  []term.Symbol // for splitCases: the names of the enclosing binders
}

type state struct {
	name  term.Symbol
	hint  term.Symbol // what to call it if it turns out to be a loop
	arity int         // every call has at least so many arguments
	body  *term.Term  // closed, and starting with arity λs
}

func (m *machine) add(s *state) {
	m.list, m.states[s.name] = append(m.list, s), s
}

// load gathers the functions that goal needs and splits off their cases.
func (m *machine) load(goal *term.Term) bool {
	size := goal.Size()
	meet := func(name term.Symbol, args []*term.Term) {
		if m.states[name] == nil {
			body := m.Body(name)
			_, arity := body.Peel(math.MaxInt)
			m.add(&state{name, m.Stem(name), arity, body})
			size += body.Size()
		}
		m.states[name].arity = min(m.states[name].arity, len(args))
	}
	goal.Calls(meet)
	for i := 0; i < len(m.list); i++ { //nolint:intrange // the list grows
		if size > MaxSize {
			return false
		}
		m.list[i].body.Calls(meet)
	}
	for _, s := range m.list { // the cases that this appends are split already
		s.body = m.splitCases(s.body, s.hint)
	}
	m.goal = m.splitCases(goal, m.list[0].hint)
	return true
}

// splitCases makes a state of every case in t, which is under the binders in scope.
func (m *machine) splitCases(t *term.Term, hint term.Symbol) *term.Term {
	if !t.Has(term.Case) {
		return t
	}
	m.Built++
	outer := len(m.scope)
	t = t.Map(func(i int, kid *term.Term) *term.Term {
		m.scope = append(m.scope[:outer], t.Hints(i)...)
		return m.splitCases(kid, hint)
	})
	if m.scope = m.scope[:outer]; t.Kind != term.Case {
		return t
	}
	// The selector is the first parameter, and the variables of the branches are the others.
	args := t.Kids[:1:1]
	for i, branch := range t.Kids[1:] {
		args = variables(branch, t.Binds(1+i), args)
	}
	body := t.Map(func(i int, kid *term.Term) *term.Term {
		if i == 0 {
			return term.NewBound(len(args) - 1)
		}
		return m.parameterise(kid, t.Binds(i), args)
	})
	for _, arg := range slices.Backward(args) {
		switch arg.Kind {
		case term.Var:
			body = term.NewLam(arg.Sym, body)
		case term.Bound:
			body = term.NewLam(m.scope[outer-1-int(arg.Index)], body)
		default:
			body = term.NewLam(m.Hint(t, 0), body)
		}
	}
	s := &state{stateName(len(m.list)), hint, len(args), body}
	m.add(s)
	return term.NewApp(term.NewFun(s.name), args...)
}

// outside returns t, which is under depth binders, as seen from outside them,
// if it is a variable that they do not bind.
func outside(t *term.Term, depth int) *term.Term {
	switch {
	case t.Kind == term.Var:
		return t
	case t.Kind == term.Bound && int(t.Index) >= depth:
		return term.NewBound(int(t.Index) - depth)
	}
	return nil
}

// position returns where the variable v stands in args, the selector aside, or 0.
func position(v *term.Term, args []*term.Term) int {
	return 1 + slices.IndexFunc(args[1:], func(arg *term.Term) bool { return term.SameHead(arg, v) })
}

// variables appends to args those that t, under depth binders, has from outside.
func variables(t *term.Term, depth int, args []*term.Term) []*term.Term {
	if v := outside(t, depth); v != nil && position(v, args) == 0 {
		return append(args, v)
	}
	for i, kid := range t.Kids {
		args = variables(kid, depth+t.Binds(i), args)
	}
	return args
}

// parameterise puts parameters for those variables.
func (m *machine) parameterise(t *term.Term, depth int, args []*term.Term) *term.Term {
	if v := outside(t, depth); v != nil {
		return term.NewBound(depth + len(args) - 1 - position(v, args))
	}
	m.Built++
	return t.Map(func(i int, kid *term.Term) *term.Term { return m.parameterise(kid, depth+t.Binds(i), args) })
}

// rewriteCalls replaces, bottom up, every call in the machine for which f returns a term.
func (m *machine) rewriteCalls(f func(s *state, args []*term.Term) *term.Term) {
	var rewrite func(t *term.Term) *term.Term
	rewrite = func(t *term.Term) *term.Term {
		if !t.Has(term.Fun) {
			return t
		}
		isCall := t.Kind == term.App && t.Kids[0].Kind == term.Fun
		rewritten := t.Map(func(i int, kid *term.Term) *term.Term {
			if isCall && i == 0 {
				return kid
			}
			return rewrite(kid)
		})
		if m.Built++; isCall || t.Kind == term.Fun {
			head, args := rewritten.Spine()
			if image := f(m.states[head.Sym], args); image != nil {
				return image
			}
		}
		return rewritten
	}
	m.goal = rewrite(m.goal)
	for _, s := range m.list {
		s.body = rewrite(s.body)
	}
}
