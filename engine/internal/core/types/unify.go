package types

import (
	"math"

	"residua/engine/internal/core/slab"
	"residua/engine/internal/core/term"
)

// A node is a type under inference. Nodes form a graph, and every traversal
// marks what it has seen, so a type that doubles costs only what is new in it.
type node struct {
	name  term.Symbol // zero for a variable
	args  []*node
	link  *node // the type that this one has been unified with
	level int32 // of a variable: the depth of the let that may generalise it
	rigid bool  // of a variable: it stands for every type, and unifies with none
	mark  int   // the last traversal that came here
	image *node // what that traversal made of it
}

// generic is the level of a quantified variable.
const generic = math.MaxInt32

func (n *node) isVar() bool { return n.name == term.Symbol{} }

// The limits on inference, whose worst case is doubly exponential.
const (
	maxTypeDepth = 2 * term.MaxNesting
	maxTypeSize  = 20_000 // of a type that is handed out, written as a tree
	baseWork     = 6_000_000
	maxWork      = 25_000_000
	workPerNode  = 100 // of the program
	buildCost    = 10  // making a node, where visiting one costs 1
)

// tooLarge is the panic that ends inference at one of those limits.
type tooLarge struct{}

type solver struct {
	level int32
	mark  int
	work  int
	trail []change // since the start of the last unification
	nodes slab.Slab[node]
	links slab.Slab[*node]
}

type change struct{ node, link *node }

func (s *solver) spend(work, depth int) {
	if s.work -= work; s.work < 0 || depth > maxTypeDepth {
		panic(tooLarge{})
	}
}

func (s *solver) fresh() *node {
	s.spend(buildCost, 0)
	n := s.nodes.Next()
	n.level = s.level
	return n
}

func (s *solver) apply(name term.Symbol, args ...*node) *node {
	n := s.named(name, len(args))
	copy(n.args, args)
	return n
}

// named returns a type whose arguments are yet to be set.
func (s *solver) named(name term.Symbol, arity int) *node {
	s.spend(buildCost, 0)
	n := s.nodes.Next()
	n.name, n.args = name, s.links.Take(arity)
	return n
}

func (s *solver) relink(n, to *node) {
	s.trail = append(s.trail, change{n, n.link})
	n.link = to
}

func (s *solver) find(n *node) *node {
	root := n
	for root.link != nil {
		root = root.link
	}
	for n != root && n.link != root {
		next := n.link
		s.relink(n, root)
		n = next
	}
	return root
}

type outcome uint8

const (
	unified outcome = iota
	clash
	infinite
)

// unify makes a and b the same type, or leaves both as they were, to be shown.
func (s *solver) unify(a, b *node) outcome {
	s.trail = s.trail[:0]
	result := s.merge(a, b, 0)
	for i := len(s.trail) - 1; i >= 0 && result != unified; i-- {
		s.trail[i].node.link = s.trail[i].link
	}
	return result
}

func (s *solver) merge(a, b *node, depth int) outcome {
	s.spend(1, depth)
	switch a, b = s.find(a), s.find(b); {
	case a == b:
		return unified
	case a.isVar() && !a.rigid:
		return s.bind(a, b)
	case b.isVar() && !b.rigid:
		return s.bind(b, a)
	case a.name != b.name || a.isVar() || len(a.args) != len(b.args):
		return clash
	}
	for i := range a.args {
		if result := s.merge(a.args[i], b.args[i], depth+1); result != unified {
			return result
		}
	}
	// Linking the two keeps a shared part from being compared again.
	if a, b = s.find(a), s.find(b); a != b && len(a.args) > 0 {
		s.relink(a, b)
	}
	return unified
}

func (s *solver) bind(v, to *node) outcome {
	occurs := false
	s.variables(to, func(w *node) {
		occurs = occurs || w == v
		w.level = min(w.level, v.level)
	})
	if occurs {
		return infinite
	}
	s.relink(v, to)
	return unified
}

// variables calls visit once on each variable of n.
func (s *solver) variables(n *node, visit func(*node)) {
	s.mark++
	s.visit(n, 0, visit)
}

func (s *solver) visit(n *node, depth int, visit func(*node)) {
	s.spend(1, depth)
	if n = s.find(n); n.mark == s.mark {
		return
	}
	if n.mark = s.mark; n.isVar() {
		visit(n)
	}
	for _, arg := range n.args {
		s.visit(arg, depth+1, visit)
	}
}

// A scheme is a type whose generic variables are quantified.
type scheme struct {
	body        *node
	polymorphic bool
}

// generalise quantifies the variables of n that belong to a deeper level.
func (s *solver) generalise(n *node) scheme {
	result := scheme{body: n}
	s.variables(n, func(v *node) {
		if v.level > s.level {
			v.level, result.polymorphic = generic, true
		}
	})
	return result
}

func (s *solver) instantiate(of scheme) *node {
	if !of.polymorphic {
		return of.body
	}
	s.mark++
	return s.copy(of.body, 0)
}

func (s *solver) copy(n *node, depth int) *node {
	s.spend(1, depth)
	if n = s.find(n); n.mark == s.mark {
		return n.image
	}
	image := n
	if n.isVar() && n.level == generic {
		image = s.fresh()
	} else if len(n.args) > 0 {
		image = s.named(n.name, len(n.args))
		for i, arg := range n.args {
			image.args[i] = s.copy(arg, depth+1)
		}
	}
	n.mark, n.image = s.mark, image
	return image
}

// load turns t into a node, with the given nodes for its variables.
func (s *solver) load(t *term.Type, variable func(int) *node) *node {
	if t.IsVar() {
		return variable(t.Var)
	}
	n := s.named(t.Name, len(t.Args))
	for i, arg := range t.Args {
		n.args[i] = s.load(arg, variable)
	}
	return n
}

// An exporter turns nodes into types, numbering variables as it meets them.
type exporter struct {
	numbers map[*node]int
	next    int
	room    int
}

// ellipsis stands for the part of a type that there was no room for.
var ellipsis = &term.Type{Name: term.Intern("...")}

// export returns at most room nodes of n, and whether that is all of it.
func (x *exporter) export(n *node, room int) (t *term.Type, whole bool) {
	x.room = room
	t = x.convert(n, 0)
	return t, x.room >= 0
}

func (x *exporter) convert(n *node, depth int) *term.Type {
	n = new(solver).find(n)
	if x.room--; x.room < 0 || depth > maxTypeDepth {
		x.room = -1
		return ellipsis
	}
	if n.isVar() {
		return &term.Type{Var: x.number(n)}
	}
	t := &term.Type{Name: n.name, Args: make([]*term.Type, len(n.args))}
	for i, arg := range n.args {
		t.Args[i] = x.convert(arg, depth+1)
	}
	return t
}

func (x *exporter) number(v *node) int {
	number, known := x.numbers[v]
	if !known {
		if x.numbers == nil {
			x.numbers = map[*node]int{}
		}
		number = x.next
		x.numbers[v] = number
		x.next++
	}
	return number
}

// show writes n for a reader, shortened if it is long.
func (x *exporter) show(n *node) string {
	const room = 60
	t, _ := x.export(n, room)
	return Show(t, nil)
}
