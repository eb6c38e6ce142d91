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

	"residua/engine/internal/drive"
	"residua/engine/internal/term"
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
	for i := 0; i < len(m.list); i++ {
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

func (m *machine) splitCases(t *term.Term, hint term.Symbol) *term.Term {
	if !t.Has(term.Case) {
		return t
	}
	t = m.Under(t, func(_ int, kid *term.Term) *term.Term { return m.splitCases(kid, hint) })
	if t.Kind != term.Case {
		return t
	}
	selector := t.Kids[0]
	name := selector.Sym
	if selector.Kind != term.Var {
		name = m.Hint(t, 0)
	}
	params := append([]*term.Term{m.Fresh(name)}, term.Vars(t.Kids[1:]...)...)
	s := &state{stateName(len(m.list)), hint, len(params), m.Lambda(params, t.WithKid(0, params[0]))}
	m.add(s)
	params[0] = selector
	return term.NewApp(term.NewFun(s.name), params...)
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
