package eval

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A Moment is a state of a run, as a term.
type Moment struct {
	Term   *term.Term
	Shared []Shared   // what the terms' variables stand for
	Redex  *term.Term // the part of one of the terms that is rewritten next, if any
	Cost   Cost       // of getting here
}

// Shared is a computation that several places wait for, a cyclic value, or a local function.
type Shared struct{ Var, Value *term.Term }

// The variables of a Moment that stand for a part without a value, and for what is left out.
var (
	Failure = term.NewVar(term.Intern("undefined"), 0)
	Elided  = term.NewVar(term.Intern("…"), 0)
)

// Steps runs p on inputs as [Machine.Evaluate] does, and passes to show the moment before
// each rewriting, until that returns false or the fuel is gone. If the run ends, so does
// the last moment: it is the value.
//
// The rewritings are those of a calculation on paper. A call stays a call while its function
// looks at the arguments, and is then replaced by the branch that they select.
func (m *Machine) Steps(p *term.Program, inputs []*term.Program, order Order, fuel, positions int, show func(Moment) bool) Value {
	s := &stepper{Machine: m, show: show, origins: map[*node]*origin{}, inputs: p.Inputs}
	codes := make([]Code, len(inputs))
	for i, input := range inputs {
		codes[i] = m.LoadInput(input)
		s.noteProgram(codes[i], input)
	}
	code := m.Load(p)
	s.noteProgram(code, p)
	m.Start(code, codes, order)
	m.stepper = s
	defer func() { m.stepper = nil }()
	value := m.Evaluate(fuel, positions)
	if !slices.ContainsFunc(value.Heads, func(h Head) bool { return h.Status.Exhausted() }) {
		s.reached = m.Cost
		s.emit(focus{})
	}
	return value
}

// A stepper watches a run.
type stepper struct {
	*Machine
	show    func(Moment) bool
	origins map[*node]*origin
	inputs  []*term.Term
	reached Cost // when the last rewriting was done
	pending bool // one is under way
	stopped bool
}

// An origin is what a node was compiled from.
type origin struct {
	term  *term.Term
	hints []term.Symbol // of the variables in scope, innermost last
	name  *term.Term    // the function that it defines: the program's, or else a variable for a local one

	// The body of a λ knows it, and so do the cases on variables with which that starts, and their branches.
	lambda *node
	bound  int // how many variables the λ and those cases have bound
}

// matches reports whether the node is a case with which a function looks at an argument.
func (o *origin) matches() bool {
	return o.lambda != nil && o.term.Kind == term.Case && o.term.Kids[0].Kind == term.Bound && int(o.term.Kids[0].Index) < o.bound
}

// onlyAsks reports whether the node is written just as a call of isSpace or the like is.
func (o *origin) onlyAsks() bool {
	return isQuestion(o.term) && o.term.Kids[2].Sym == term.True && o.term.Kids[3].Sym == term.False
}

func (s *stepper) noteProgram(code Code, p *term.Program) {
	bodies := map[term.Symbol]*term.Term{}
	for _, def := range p.Defs {
		bodies[def.Name] = def.Body
	}
	type task struct {
		*node
		*origin
	}
	for tasks := []task{{code.entry, &origin{term: p.Goal}}}; len(tasks) > 0; tasks = tasks[1:] {
		n, o := tasks[0].node, tasks[0].origin
		if s.origins[n] != nil {
			continue
		}
		s.origins[n] = o
		for i, kid := range n.kids {
			tasks = append(tasks, task{kid, o.kid(n, i, bodies)})
		}
	}
}

// kid returns the origin of the i-th kid of o's node n.
func (o *origin) kid(n *node, i int, bodies map[term.Symbol]*term.Term) *origin {
	t := o.term
	if n.op == opGlobal || n.op == opCall && i == 0 {
		f, _ := t.Spine()
		return &origin{term: bodies[f.Sym], name: f}
	}
	kid := &origin{term: t.Kids[i], hints: slices.Concat(o.hints, t.Hints(i))}
	switch {
	case n.op == opLambda:
		for ; kid.term.Kind == term.Lam; kid.term = kid.term.Kids[0] {
			kid.hints = append(kid.hints, kid.term.Sym)
		}
		kid.lambda, kid.bound = n, int(n.a)
	case o.matches() && i > 0:
		kid.lambda, kid.bound = o.lambda, o.bound+t.Binds(i)
	case (n.op == opLet || n.op == opLetrec) && i < len(t.Kids)-1 && kid.term.Kind == term.Lam:
		kid.name = term.NewVar(t.Hints(len(t.Kids) - 1)[i], 0)
	}
	return kid
}

// entering is told that n is about to be evaluated in env.
func (s *stepper) entering(n *node, env ref) {
	s.arrive()
	if o := s.origins[n]; o.lambda != nil && o.lambda.kids[0] == n && !o.matches() && !o.onlyAsks() {
		s.emit(focus{call: o, ref: env})
		s.reached = s.Cost
	}
}

// returning is told that the frame on top is about to get value.
func (s *stepper) returning(value ref) {
	s.arrive()
	if at := s.rewrites(value); at >= 0 {
		s.emit(focus{ref: value, redex: at + 1})
		s.pending = true
	}
}

func (s *stepper) arrive() {
	if s.stopped {
		s.limit = s.Work
	}
	if s.pending {
		s.reached, s.pending = s.Cost, false
	}
}

// rewrites returns the place of the frame whose term is rewritten when value is returned, or else -1.
func (s *stepper) rewrites(value ref) int {
	top := len(s.stack) - 1
	switch f := s.stack[top]; f.kind {
	case frameCase:
		if n := s.code[f.info]; s.tag(value) == tagCon {
			con, _ := s.open(value)
			if i := slices.Index(n.cons, con); i >= 0 && s.origins[n.kids[1+i]].matches() {
				return -1
			}
		}
		return top
	case frameFirst:
		if op := number.Op(s.code[f.info].a); op.Asks() && top >= 2 && s.stack[top-1].kind == frameFlatten && s.asks(s.stack[top-2]) {
			return top - 2
		} else if op.Converts() {
			return top
		}
	case frameSecond:
		return top
	case frameFlatten:
		if leaf := value < 0 || s.tag(value) == tagNumber; leaf && s.stack[top-1].kind == frameDecide {
			if !s.asks(s.stack[top-1]) {
				return top - 1
			}
			s.pending = true
		}
	}
	return -1
}

// asks reports whether f is the comparison within a question.
func (s *stepper) asks(f frame) bool {
	if f.kind == framePending || f.kind == frameMark {
		return false
	}
	return isQuestion(s.origins[s.code[f.info]].term)
}

// isQuestion reports whether t is isSpace c or the like, which compares a primitive's answer with 1. On paper, it is one rewriting.
func isQuestion(t *term.Term) bool {
	return t.Kind == term.If && t.Kids[0].Kind == term.Prim && t.Kids[0].Op().Asks()
}

func (s *stepper) emit(at focus) {
	s.stopped = s.stopped || !s.show(s.read(at))
}
