package explain

import (
	"math"
	"slices"
	"strconv"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/super/constraint"
	"residua/engine/internal/super/tree"
)

// A Judge returns a test for followers. The test says on how many inputs a follower has the
// leader's value, and 0 if on any it has another. The programs have the same Inputs and types.
// A thorough test is the check of a residual, and any other only sifts.
type Judge func(leader, example *term.Program, thorough bool) func(follower *term.Program) int

// An equation says that a residual function, on params, is right.
type equation struct {
	params, inputs []*term.Term // inputs are params, and then any variables that make no difference
	right          *term.Term
	given          constraint.System
	agreed         int
}

// A seeker looks for equations. Tidying has dropped, joined and added parameters since a
// function was a node, and a level may have made the node of functions that the input lacks.
// So it only conjectures, from the tree (conjecture.go) and then by trying small terms (guess.go).
type seeker struct {
	*Guide
	term.Rewriter
	judge  Judge
	whole  *term.Program              // the input's functions, the local ones lifted, and the residual's
	apart  map[term.Symbol]*term.Term // the names of the residual's functions in whole
	known  []term.Def                 // those that an equation may speak of
	env    *types.Env
	trials int // how many more conjectures may be tested
}

// How many conjectures are tested for one function from the tree, and for all functions in all.
const mostConjectures, mostTrials = 40, 1500

func newSeeker(g *Guide, judge Judge) *seeker {
	s := &seeker{Guide: g, judge: judge, apart: map[term.Symbol]*term.Term{}, trials: mostTrials}
	var defs []term.Def
	for _, def := range g.program.Defs {
		defs = append(defs, term.Def{Name: def.Name, Body: g.definition(def.Name)})
	}
	for _, f := range g.locals {
		defs = append(defs, term.Def{Name: f, Body: g.definition(f)})
	}
	roots := []*term.Term{g.tree.Nodes[0].Term}
	for _, def := range g.program.Defs {
		if g.rewrite != nil { // its new functions are explained by those that it no longer calls
			roots = append(roots, term.NewFun(def.Name))
		}
	}
	s.known = g.program.With(term.NewCon(term.Symbol{}, roots...), defs).Reachable().Defs
	for i, def := range g.residual.Defs {
		s.apart[def.Name] = term.NewFun(term.Intern("residual " + strconv.Itoa(i)))
	}
	defs = slices.Clone(s.known)
	for _, def := range g.residual.Defs {
		defs = append(defs, term.Def{Name: s.apart[def.Name].Sym, Body: term.ReplaceFunctions(def.Body, s.apart)})
	}
	s.whole = g.program.With(g.program.Goal, defs)
	s.env = types.Prepare(s.whole)
	return s
}

// equation returns one that has passed the check for a function that came from n, or nil.
func (s *seeker) equation(def term.Def, n *tree.Node) *equation {
	var params []*term.Term
	for f := def.Body; f.Kind == term.Lam; f = f.Kids[0] {
		params = append(params, s.Fresh(f.Sym))
	}
	left, tried := term.NewApp(s.apart[def.Name], params...), 0
	for eq := range s.conjectures(def.Name, params, n) {
		if tried++; tried > mostConjectures {
			break
		}
		if eq.right = s.meant(eq.right); !s.speaksOf(eq.right, func(f term.Symbol) bool { return s.eureka(f) == nil }) {
			continue
		}
		eq.params, eq.inputs = params, term.Vars(left, eq.right)
		bare := eq
		bare.given = nil
		if s.holds(left, &bare) {
			return &bare
		}
		if eq.given != nil && s.holds(left, &eq) {
			return &eq
		}
	}
	return s.guess(left, params)
}

// holds checks the residual's side against the input's, as a residual is checked.
func (s *seeker) holds(left *term.Term, eq *equation) bool {
	right := s.assuming(eq.given, eq.right, eq.inputs, left)
	follower, leader := s.programs(eq.inputs, left, right)
	if s.trials--; leader == nil || s.trials < 0 || s.judge(leader, follower, false)(follower) == 0 {
		return false
	}
	eq.agreed = s.judge(leader, follower, true)(follower)
	return eq.agreed > 0
}

// programs returns two terms as programs of the same inputs and types, or nil if they have none.
func (s *seeker) programs(inputs []*term.Term, left, right *term.Term) (l, r *term.Program) {
	p := s.whole.With(left, s.whole.Defs)
	if p.Inputs, p.InputTypes, p.GoalType = inputs, nil, nil; p.Typed() {
		// In λk z. k left (k right z), the one k makes the two sides of one type.
		k, z := s.Fresh(term.Symbol{}), s.Fresh(term.Symbol{})
		both := term.NewApp(k, left, term.NewApp(k, right, z))
		t := s.env.Of(s.Lambda(append(slices.Clip(inputs), k, z), both), func(*term.Term) *term.Type { return nil })
		if t == nil {
			return nil, nil
		}
		for range inputs {
			p.InputTypes, t = append(p.InputTypes, t.Args[0]), t.Args[1]
		}
		p.GoalType = t.Args[0].Args[0]
	}
	return p.Reachable(), p.With(right, p.Defs).Reachable()
}

// assuming returns t where the constraints hold, and a failure elsewhere. Left fixes the types of the inputs.
func (s *seeker) assuming(given constraint.System, t *term.Term, inputs []*term.Term, left *term.Term) *term.Term {
	if len(given) == 0 {
		return t
	}
	typed, _ := s.programs(inputs, left, t)
	for _, clause := range given {
		otherwise := term.NewCase(term.NewLam(term.Symbol{}, term.NewBound(0)), term.NewBrand(nil))
		for _, d := range clause {
			if d.Order == number.NoOp {
				otherwise = term.NewIf(d.Var, d.Value, otherwise, t)
			} else if typed != nil && typed.Typed() {
				test := term.NewPrim(d.Order, operandType(typed.InputTypes[slices.Index(inputs, d.Var)]), d.Var, d.Value)
				otherwise = term.NewIf(test, term.NewCon(term.True), t, otherwise)
			}
		}
		t = otherwise
	}
	return t
}

func operandType(t *term.Type) number.Type {
	for _, of := range []number.Type{number.Integer, number.Char} {
		if t.Name == term.TypeOf(of) {
			return of
		}
	}
	return number.Int
}

func arity(f *term.Term) int {
	_, lambdas := f.Peel(math.MaxInt)
	return lambdas
}
