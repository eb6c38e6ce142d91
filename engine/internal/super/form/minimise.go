package form

import (
	"slices"
	"strconv"

	"residua/engine/internal/core/term"
)

// stateName returns a name that no program can have.
func stateName(i int) term.Symbol {
	if i < len(stateNames) {
		return stateNames[i]
	}
	return term.Intern("#" + strconv.Itoa(i))
}

var stateNames = func() (names [32]term.Symbol) {
	for i := range names {
		names[i] = term.Intern("#" + strconv.Itoa(i))
	}
	return names
}()

// bypassAliases drops the states that only pass their parameters to a case.
func (m *machine) bypassAliases() {
	aliases := map[*state]*term.Term{}
	for _, s := range m.list {
		if body, _ := s.body.Peel(s.arity); m.isAlias(body) {
			aliases[s] = body
		}
	}
	m.list = slices.DeleteFunc(m.list, func(s *state) bool { return aliases[s] != nil })
	m.rewriteCalls(func(s *state, args []*term.Term) *term.Term {
		if aliases[s] == nil {
			return nil
		}
		call := aliases[s].Map(func(_ int, kid *term.Term) *term.Term {
			if kid.Kind == term.Bound {
				return args[s.arity-1-int(kid.Index)]
			}
			return kid
		})
		return term.NewApp(call, args[s.arity:]...)
	})
}

func (m *machine) isAlias(body *term.Term) bool {
	head, args := body.Spine()
	if head.Kind != term.Fun || m.Body(head.Sym) != nil {
		return false
	}
	for i, arg := range args {
		if arg.Kind != term.Bound || slices.ContainsFunc(args[:i], func(earlier *term.Term) bool { return earlier.Index == arg.Index }) {
			return false
		}
	}
	return true
}

// orderParameters sorts each state's parameters by first use. A parameter that
// is only passed on counts as used a round after the one that it is passed to,
// so the order owes nothing to the order that was there.
func (m *machine) orderParameters() {
	order := make(map[*state][]int, len(m.list))
	for changed := true; changed; {
		changed = false
		found := make([][]int, len(m.list))
		for i, s := range m.list {
			if found[i] = order[s]; len(found[i]) < s.arity {
				body, _ := s.body.Peel(s.arity)
				found[i] = m.firstUses(body, 0, s.arity, order, slices.Clip(found[i]))
			}
		}
		for i, s := range m.list {
			changed = changed || len(found[i]) > len(order[s])
			order[s] = found[i]
		}
	}
	for _, s := range m.list {
		for i := range s.arity {
			if !slices.Contains(order[s], i) {
				order[s] = append(order[s], i)
			}
		}
		if !slices.IsSorted(order[s]) {
			params, body := m.open(s)
			s.body = m.Lambda(permute(params, order[s]), body)
		}
	}
	m.rewriteCalls(func(s *state, args []*term.Term) *term.Term {
		if slices.IsSorted(order[s]) {
			return nil
		}
		return term.NewApp(term.NewFun(s.name), permute(args, order[s])...)
	})
}

// firstUses appends to found the positions of the parameters that t uses, under depth binders.
func (m *machine) firstUses(t *term.Term, depth, arity int, order map[*state][]int, found []int) []int {
	if t.Loose() <= depth {
		return found
	}
	switch head, args := t.Spine(); {
	case t.Kind == term.Bound:
		if position := arity - 1 - (int(t.Index) - depth); !slices.Contains(found, position) {
			found = append(found, position)
		}
	case head.Kind == term.Fun:
		callee := m.states[head.Sym]
		for _, i := range order[callee] {
			found = m.firstUses(args[i], depth, arity, order, found)
		}
		for _, arg := range args[callee.arity:] {
			found = m.firstUses(arg, depth, arity, order, found)
		}
	default:
		for i, kid := range t.Kids {
			found = m.firstUses(kid, depth+t.Binds(i), arity, order, found)
		}
	}
	return found
}

// permute returns terms with its first len(order) in that order.
func permute(terms []*term.Term, order []int) []*term.Term {
	permuted := slices.Clone(terms)
	for i, from := range order {
		permuted[i] = terms[from]
	}
	return permuted
}

// open returns fresh parameters for s, and its body in terms of them.
func (m *machine) open(s *state) (params []*term.Term, body *term.Term) {
	body, params = s.body, make([]*term.Term, s.arity)
	for i := range params {
		params[i], body = m.Fresh(body.Sym), body.Kids[0]
	}
	return params, m.Open(body, params...)
}

// merge identifies the states that unroll to the same tree, as one minimises an
// automaton: all count as one until their bodies tell them apart.
func (m *machine) merge() {
	leader := make(map[*state]*state, len(m.list))
	for _, s := range m.list {
		leader[s] = m.list[0]
	}
	for classes := 1; classes < len(m.list); {
		refined, count := m.refine(leader)
		if count == classes {
			m.rewriteCalls(func(s *state, args []*term.Term) *term.Term { return term.NewApp(term.NewFun(leader[s].name), args...) })
			return
		}
		leader, classes = refined, count
	}
}

func (m *machine) refine(leader map[*state]*state) (refined map[*state]*state, classes int) {
	refined = make(map[*state]*state, len(m.list))
	var leaders []*state
	for _, s := range m.list {
		i := slices.IndexFunc(leaders, func(l *state) bool {
			return leader[l] == leader[s] && l.arity == s.arity && l.body.Size() == s.body.Size() && m.alike(l.body, s.body, leader)
		})
		if m.Built += 1 + len(leaders)/16; i < 0 {
			i, leaders = len(leaders), append(leaders, s)
		}
		refined[s] = leaders[i]
	}
	return refined, len(leaders)
}

// alike reports whether a and b are equal but for calls of states with one leader.
func (m *machine) alike(a, b *term.Term, leader map[*state]*state) bool {
	if a.Kind == term.Fun && b.Kind == term.Fun {
		return leader[m.states[a.Sym]] == leader[m.states[b.Sym]]
	}
	return term.SameHead(a, b) && slices.EqualFunc(a.Kids, b.Kids, func(a, b *term.Term) bool { return m.alike(a, b, leader) })
}
