package strategy

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/need"
	"residua/engine/internal/super/tree"
	"residua/engine/internal/super/whistle"
)

// A supercompiler is our own strategy, residua, at work on one tree.
//
// It evaluates by need, so it never repeats work. All the deterministic steps
// from a leaf are one run, and only one term of a run is compared with others: its
// header, the call in whose body the run stops. A header may become a function of
// the residual, whose call then takes the place of the input's. So the residual
// takes no more steps than the input.
type supercompiler struct {
	*need.Evaluator
	temper
	*lessons
	b         *tree.Builder
	recursive map[term.Symbol]bool

	headers   map[*tree.Node]*header
	byHash    map[uint64][]*header
	variants  map[need.Signature][]*header
	constants map[term.Symbol]*tree.Node
}

// A header is a node that later ones are compared with.
type header struct {
	*tree.Node
	need.Signature
	key       *term.Term   // its term, with numbers as unknowns
	earlier   *header      // the nearest one above it
	decisions int          // how many comparisons were decided on the way to it
	tested    []*term.Term // the operands of the comparison that its run is stuck on
	endless   bool
	paid      bool // a call was unfolded on the way to it, so even if it is split it can be a function
	split     bool
	since     int // it may fold only to nodes from this ID on
}

// The most calls in a run. Where one has used them up, the next gets few.
const runCalls, waryCalls = 2000, 40

func (s *supercompiler) build(goal *term.Term) *tree.Builder {
	s.headers, s.byHash = map[*tree.Node]*header{}, map[uint64][]*header{}
	s.variants, s.constants = map[need.Signature][]*header{}, map[term.Symbol]*tree.Node{}
	s.Solver = constraint.NewSolver(&term.Program{}, &s.Rewriter) // with no types, so that a fold need not compare them
	return tree.Build(s.Workshop, goal, s.decide)
}

func (s *supercompiler) decide(b *tree.Builder, leaf *tree.Node) {
	s.b = b
	if value := s.Closed(leaf.Term); value != nil && (!s.Constant(leaf.Term) || len(value.Kids) == 0) {
		s.reduce(leaf, need.Configuration{Term: value})
		return
	}
	if s.Library(leaf.Term) {
		b.Drive(leaf, s.At(leaf.Term, nil, drive.Variable, nil))
		return
	}
	if s.Constant(leaf.Term) {
		s.share(leaf)
		return
	}
	h := s.below(leaf)
	calls := runCalls
	if h.endless {
		calls = waryCalls
	}
	run := s.Run(leaf.Term, calls)
	if len(run.Calls) == 0 {
		if end := run.End(); len(end.Calls) == 0 {
			s.finish(leaf, end, run)
			return
		}
	}
	if h.Node = s.reduce(leaf, run.Header()); h.Node == nil || b.Steer(h.Node) {
		return
	}
	s.Charge(4 * h.Term.Size())
	h.Signature, h.key, h.tested, h.endless = run.Signature, withoutNumbers(h.Term), run.Tested, run.Endless
	h.paid = run.Before > 0
	if h.decisions += run.Decisions; s.fold(h) || !h.Unheeding() && s.generalise(h) {
		return
	}
	s.enrol(h)
	if run.Endless {
		calls = 1
	}
	run = s.Run(h.Term, calls)
	s.finish(h.Node, run.End(), run)
}

// below returns a header for leaf, with what it inherits from above.
func (s *supercompiler) below(leaf *tree.Node) *header {
	for n := leaf; n != nil; n = n.Parent {
		if above := s.headers[n]; above != nil {
			return &header{earlier: above, decisions: above.decisions, endless: above.endless, since: above.since}
		}
		if n.Born > 0 && s.b.Tree.Log[n.Born-1].Action == tree.Reopen {
			return &header{since: n.ID}
		}
	}
	return &header{}
}

func (s *supercompiler) enrol(h *header) {
	h.Params = term.Vars(h.Term)
	h.Node.Function = len(h.Params) > 0 && s.recursive[h.Signature.Function]
	s.headers[h.Node], s.byHash[h.Term.Hash()] = h, append(s.byHash[h.Term.Hash()], h)
	s.variants[h.Site()] = append(s.variants[h.Site()], h)
}

// reduce takes leaf to c, and returns the node of what is left once c's shared
// values are set aside. It returns nil if the tree is cut there.
func (s *supercompiler) reduce(leaf *tree.Node, c need.Configuration) *tree.Node {
	if !term.Equal(leaf.Term, c.Term) {
		if s.b.Expand(tree.Decision{Action: tree.Drive, Leaf: leaf}, drive.Reduce, []drive.Child{{Term: c.Term, Constraints: leaf.Constraints}}) == nil {
			return nil
		}
		leaf.Calls, leaf = c.Calls, leaf.Children[0]
	}
	if len(c.Shared.Vars) == 0 {
		return leaf
	}
	return s.b.Abstract(tree.Decision{Action: tree.Drive, Leaf: leaf}, c.Shared)
}

// finish takes leaf to the end of its run, and drives what it is stuck on.
func (s *supercompiler) finish(leaf *tree.Node, end need.Configuration, run *need.Run) {
	last := s.reduce(leaf, end)
	switch {
	case last == nil:
	case run.Fails:
		last.Focus = []int{}
		s.b.Drive(last, s.At(last.Term, nil, drive.Fail, nil))
	case run.Endless && last == leaf:
		s.b.Expand(tree.Decision{Action: tree.Drive, Leaf: leaf}, drive.Reduce, []drive.Child{{Term: leaf.Term, Constraints: leaf.Constraints}})
		leaf.Calls = end.Calls
	case run.Endless:
	case s.careful && last.Term.Kind == term.Con && last.Term.Sym == term.False && inResult(last):
		s.abandon() // no generalisation takes False away again
		s.b.Cut(last, tree.OutOfBudget)
	default:
		// Evaluating the shared values ahead may have opened the way for another run.
		if path, rule := s.Redex(last.Term); rule != drive.Open {
			last.Focus = path
			s.branch(last, s.At(last.Term, path, rule, last.Constraints))
		} else if last == leaf {
			s.b.Keep(leaf, leaf, leaf.Term, "evaluating it further would repeat work")
		}
	}
}

// branch takes the step x, unless that would copy too large a context.
func (s *supercompiler) branch(leaf *tree.Node, x *drive.Redex) {
	copies := x.Rule == drive.Compare || x.Rule == drive.Case && len(x.Term.Kids) > 2
	if test := x.Term; !copies || leaf.Term.Size()-test.Size() <= s.maxContext ||
		!s.takeOut(tree.Decision{Action: tree.Split, Leaf: leaf, Note: "each branch would get a copy of a large context"}, func(part *term.Term) bool { return part == test }) {
		s.b.Drive(leaf, x)
	}
}

// abandon ends the attempt.
func (s *supercompiler) abandon() { s.Budget = 0 }

// share makes a constant of the input a constant of the residual, which all its mentions share.
func (s *supercompiler) share(leaf *tree.Node) {
	name := leaf.Term.Sym
	if first := s.constants[name]; first != nil && first.Died == tree.Never {
		s.b.Fold(leaf, first, whistle.Substitution{}, "")
		return
	}
	s.constants[name], s.headers[leaf], leaf.Function = leaf, &header{Node: leaf, key: leaf.Term}, true
	s.b.Expand(tree.Decision{Action: tree.Drive, Leaf: leaf}, drive.Unfold, []drive.Child{{Term: s.Body(name)}})
}

// fold makes h a call of any earlier header that it repeats, above it or beside it.
func (s *supercompiler) fold(h *header) bool {
	for _, other := range slices.Backward(s.byHash[h.Term.Hash()]) {
		if other.Died != tree.Never || other.ID < h.since || other.split && !h.paid {
			continue
		}
		if renaming, ok := s.Whistle.Renames(other.Term, h.Term); ok && covers(s.b, other.Node, h.Node, renaming) && !slight(other.Node) {
			s.b.Fold(h.Node, other.Node, renaming, "")
			return true
		}
	}
	return false
}

// slight reports whether n's subtree is finished, and too small to be worth a call.
func slight(n *tree.Node) bool {
	room := 8
	var fits func(n *tree.Node) bool
	fits = func(n *tree.Node) bool {
		if !n.Rule.Transient() {
			room--
		}
		return room >= 0 && n.Rule != drive.Open && n.Rule != drive.Fold && !slices.ContainsFunc(n.Children, func(c *tree.Node) bool { return !fits(c) })
	}
	return fits(n)
}
