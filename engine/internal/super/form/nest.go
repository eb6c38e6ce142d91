package form

import (
	"slices"

	"residua/engine/internal/core/term"
)

// nest writes the machine as one term, by figure 9 of Hamilton's "The Next 700
// Program Transformers": a state is unfolded where it is called, unless the
// call is within it. It returns nil if the term grows past MaxSize.
func (m *machine) nest() *term.Term {
	n := nester{machine: m, within: map[*state]*term.Term{}, fuel: MaxSize}
	if t := n.term(m.goal); n.fuel >= 0 && t.Size() <= MaxSize && t.Depth() <= term.MaxNesting/4 {
		return t
	}
	return nil
}

type nester struct {
	*machine
	within map[*state]*term.Term // the states being unfolded, and the variable that calls each
	fuel   int
}

func (n *nester) term(t *term.Term) *term.Term {
	if !t.Has(term.Fun) || n.fuel < 0 {
		return t
	}
	head, args := t.Spine()
	if head.Kind != term.Fun {
		return n.Under(t, func(_ int, kid *term.Term) *term.Term { return n.term(kid) })
	}
	args = slices.Clone(args)
	for i, arg := range args {
		args[i] = n.term(arg)
	}
	s := n.states[head.Sym]
	if self := n.within[s]; self != nil {
		return term.NewApp(self, args...)
	}
	return term.NewApp(n.unfold(s, args[:s.arity]), args[s.arity:]...)
}

func (n *nester) unfold(s *state, args []*term.Term) *term.Term {
	n.fuel -= s.body.Size() - s.arity
	l := loop{self: n.Fresh(s.hint)}
	params, body := n.open(s)
	n.within[s] = l.self
	body = n.term(body)
	delete(n.within, s)
	if n.fuel < 0 {
		return body
	}
	changes := make([]bool, len(params))
	body.Walk(func(t *term.Term) bool {
		if head, passed := t.Spine(); head == l.self {
			for i, arg := range passed[:min(len(passed), len(params))] {
				changes[i] = changes[i] || arg != params[i]
			}
		}
		return t.Mentions(l.self)
	})
	if !body.Mentions(l.self) {
		return n.bind(params, args, body)
	}
	l.params, l.args = pick(params, changes, true), pick(args, changes, true)
	l.body = l.mapCalls(&n.Rewriter, body, func(passed []*term.Term) []*term.Term {
		return append(pick(passed[:len(params)], changes, true), passed[len(params):]...)
	})
	return n.bind(pick(params, changes, false), pick(args, changes, false), l.close(&n.Rewriter))
}

func pick(terms []*term.Term, flags []bool, want bool) (picked []*term.Term) {
	for i, t := range terms {
		if flags[i] == want {
			picked = append(picked, t)
		}
	}
	return picked
}

// bind puts args for params in body, and binds by a let those that this would copy.
func (n *nester) bind(params, args []*term.Term, body *term.Term) *term.Term {
	var vars, values []*term.Term
	for i, p := range params {
		if len(args[i].Kids) > 0 {
			if closed := n.Close(body, p); closed.Uses(0) > 1 {
				body = term.NewLet(p.Sym, args[i], closed)
				continue
			}
		}
		vars, values = append(vars, p), append(values, args[i])
	}
	return n.Substitute(body, vars, values)
}
