package signature

import (
	"math"
	"slices"

	"residua/engine/internal/core/term"
)

// A node is a type under inference: a variable, a name, or one type applied to
// another. Applications are curried, so that m a can meet Either e a.
type node struct {
	name     term.Symbol
	fun, arg *node
	link     *node

	// Of a variable.
	level    int
	rigid    bool
	compared bool  // it needs Eq
	numeric  bool  // it needs Num, so Haskell would default it
	origin   *site // if generic: the number whose type it is, which every use must settle
}

const generic = math.MaxInt

// applied names the type Args[0], a variable, applied to the other Args.
var applied = term.Intern("@")

func (n *node) isVar() bool { return n.fun == nil && n.name == term.Symbol{} }

func (n *node) find() *node {
	root := n
	for root.link != nil {
		root = root.link
	}
	for n != root {
		n, n.link = n.link, root
	}
	return root
}

// A solver unifies. Its programs have been typed before, so it explains nothing:
// a clash, or the end of its fuel, is the panic untypable.
type solver struct{ level, fuel int }

type untypable struct{}

func (s *solver) step(n *node) *node {
	if s.fuel--; s.fuel < 0 {
		panic(untypable{})
	}
	return n.find()
}

func (s *solver) fresh() *node { return &node{level: s.level} }

func named(name term.Symbol) *node { return &node{name: name} }

func arrow(from, to *node) *node {
	return &node{fun: &node{fun: named(term.Arrow), arg: from}, arg: to}
}

func (s *solver) variables(n *node, visit func(*node)) {
	if n = s.step(n); n.isVar() {
		visit(n)
	} else if n.fun != nil {
		s.variables(n.fun, visit)
		s.variables(n.arg, visit)
	}
}

func (s *solver) unify(a, b *node) {
	switch a, b = s.step(a), s.step(b); {
	case a == b:
	case a.isVar() && !a.rigid:
		s.bind(a, b)
	case b.isVar() && !b.rigid:
		s.bind(b, a)
	case a.fun != nil && b.fun != nil:
		s.unify(a.fun, b.fun)
		s.unify(a.arg, b.arg)
	case a.name != b.name || a.name == term.Symbol{}:
		panic(untypable{})
	}
}

func (s *solver) bind(v, to *node) {
	s.variables(to, func(w *node) {
		if w == v {
			panic(untypable{})
		}
		w.level, w.compared, w.numeric = min(w.level, v.level), w.compared || v.compared, w.numeric || v.numeric
	})
	v.link = to
}

func (s *solver) generalise(n *node) {
	s.variables(n, func(v *node) {
		if v.level > s.level {
			v.level = generic
		}
	})
}

// instantiate copies n with fresh variables, which it also returns, for its generic ones.
func (s *solver) instantiate(n *node) (instance *node, fresh []*node) {
	var from []*node
	var clone func(n *node) *node
	clone = func(n *node) *node {
		switch n = s.step(n); {
		case n.fun != nil:
			if fun, arg := clone(n.fun), clone(n.arg); fun != n.fun || arg != n.arg {
				return &node{fun: fun, arg: arg}
			}
		case n.level == generic:
			if !slices.Contains(from, n) {
				from, fresh = append(from, n), append(fresh, &node{level: s.level, compared: n.compared, numeric: n.numeric, origin: n.origin})
			}
			return fresh[slices.Index(from, n)]
		}
		return n
	}
	return clone(n), fresh
}

// load turns t into a node. It adds to vars a fresh node for each variable that has none.
func (s *solver) load(t *term.Type, vars map[int]*node) *node {
	n, args := named(t.Name), t.Args
	switch {
	case t.IsVar():
		if vars[t.Var] == nil {
			vars[t.Var] = s.fresh()
		}
		n = vars[t.Var]
	case t.Name == applied:
		n, args = s.load(args[0], vars), args[1:]
	}
	for _, arg := range args {
		n = &node{fun: n, arg: s.load(arg, vars)}
	}
	return n
}

// export turns n into a scheme, whose variables are numbered as they are met.
func (s *solver) export(n *node) (scheme Scheme) {
	var vars []*node
	var convert func(n *node) *term.Type
	convert = func(n *node) *term.Type {
		switch n = s.step(n); {
		case n.fun != nil:
			t := convert(n.fun)
			t.Args = append(t.Args, convert(n.arg))
			return t
		case !n.isVar():
			return &term.Type{Name: n.name}
		case !slices.Contains(vars, n):
			if n.compared {
				scheme.Constrained = append(scheme.Constrained, len(vars))
			}
			vars = append(vars, n)
		}
		return &term.Type{Var: slices.Index(vars, n)}
	}
	scheme.Type = convert(n)
	return scheme
}
