// Package lower turns surface syntax into core terms.
//
// It resolves names, checks data declarations and the number of each
// constructor's fields, expands literals, splits a let into its recursive groups
// and compiles clauses with nested patterns into flat cases. On the way it builds
// nodes that have the shape of core terms but named variables and places; a last
// pass numbers the variables and, for a typed program, keeps the places.
package lower

import (
	"maps"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/parse"
)

// A Scope is a program's names. Lowering an expression in it adds to Program
// whatever that needs: imported definitions, and the constructors of literals.
type Scope struct {
	Program *term.Program
	Origins map[term.Symbol]*types.Origin // of the definitions, if typed
	Habits  Habits

	report  *source.Report
	dialect parse.Dialect
	typed   bool

	functions
	declarations
	variables
	usage
}

type functions struct {
	globals  map[string]*global
	pending  []*global                    // reached, but not yet lowered
	quiet    bool                         // in an imported one, whose gaps are not the user's concern
	threaded []string                     // the inputs that definitions mention
	needs    map[term.Symbol][]*term.Term // which of them each function is passed
}

type declarations struct {
	constructors map[string]*constructor
	settled      int             // how many of them an earlier survey found
	characters   []term.Symbol   // those that an untyped program mentions, in order
	dataTypes    map[string]int  // positions in Program.Data
	unresolved   []*parse.Data   // whose fields have no types yet
	required     map[string]bool // the families of literals that are in use, by their first constructor
	zero, succ   string
	numerals     []*node // by value
}

type variables struct {
	locals    map[string]*binder
	inputs    map[string]*binder
	inputList []*binder
	inGoal    bool
	selfLets  []parse.Name // the goal's lets that took their own name for themselves
}

// usage is how much of the limits one call of Goals has taken.
type usage struct {
	depth          int  // of the expression being lowered
	size, expanded int  // in nodes
	tooLarge       bool // a limit has been passed, and reported
}

// Habits says which sugar the text uses, so that a residual can be written alike.
type Habits struct {
	Lists      bool
	Zero, Succ term.Symbol // set if it has numerals
}

type global struct {
	*parse.Def
	name     term.Symbol
	imported bool
	reached  bool
}

// New declares the data types and functions of m and of the modules that it imports,
// nearest first. The first definition of a name wins.
func New(m *parse.Module, imported []*parse.Module, report *source.Report) *Scope {
	s := &Scope{
		Program:      &term.Program{},
		Origins:      map[term.Symbol]*types.Origin{},
		report:       report,
		dialect:      m.Dialect,
		typed:        len(m.Data) > 0,
		functions:    functions{globals: map[string]*global{}, needs: map[term.Symbol][]*term.Term{}},
		declarations: declarations{constructors: map[string]*constructor{}, dataTypes: map[string]int{}, required: map[string]bool{}},
		variables:    variables{locals: map[string]*binder{}, inputs: map[string]*binder{}},
	}
	for i, module := range slices.Concat([]*parse.Module{m}, imported) {
		for _, def := range module.Defs {
			if s.globals[def.Name.Text] == nil {
				s.globals[def.Name.Text] = &global{Def: def, name: term.Intern(def.Name.Text), imported: i > 0}
			}
		}
	}
	for _, def := range m.Defs {
		s.reach(s.globals[def.Name.Text])
	}
	s.declareData(m.Data)
	return s
}

func (s *Scope) reach(g *global) {
	if g != nil && !g.reached {
		g.reached, s.pending = true, append(s.pending, g)
	}
}

// A Goal is a lowered expression, whose free variables are inputs.
type Goal struct {
	Term   *term.Term
	Origin *types.Origin
}

// Goals lowers expressions, and the definitions that are still to do. The
// terms are nil if there were errors, which go to report.
func (s *Scope) Goals(report *source.Report, exprs ...*parse.Expr) []Goal {
	s.report, s.usage = report, usage{}
	s.survey(exprs)
	nodes := make([]*node, len(exprs))
	for i, e := range exprs {
		nodes[i] = s.goal(e)
	}
	done := len(s.Program.Defs)
	for _, g := range s.pending {
		s.define(g)
	}
	s.threadDefinitions(s.Program.Defs[done:])
	goals := make([]Goal, len(exprs))
	for i, n := range nodes {
		if s.fits(n); !report.Failed() {
			goals[i].Term, goals[i].Origin = s.convert(n, 0)
			goals[i].Term = s.thread(goals[i].Term, nil, n.span)
		}
	}
	if report.Failed() { // leave the definitions to the next expression that reaches them
		for _, g := range s.pending {
			g.reached = false
		}
		s.Program.Defs = s.Program.Defs[:done]
	}
	s.pending = nil
	return goals
}

func (s *Scope) goal(e *parse.Expr) *node {
	s.inGoal, s.quiet, s.selfLets = true, false, nil
	n := s.expr(e)
	// Only now are all the inputs known, which a let may shadow.
	if slices.ContainsFunc(s.selfLets, func(name parse.Name) bool { return s.inputs[name.Text] != nil }) {
		s.selfLets = nil
		n = s.expr(e)
	}
	for _, name := range s.selfLets {
		s.report.Warnf(name.Span, "%s is defined in terms of itself, and is not an input; `letrec` says so plainly", source.Quote(name.Text))
	}
	s.warnOfDirective(e)
	s.inGoal = false
	return n
}

func (s *Scope) define(g *global) {
	s.quiet = g.imported
	n := s.function(g.Def)
	if s.fits(n); s.report.Failed() {
		return
	}
	body, origin := s.convert(n, 0)
	s.Program.Defs = append(s.Program.Defs, term.Def{Name: g.name, Body: body})
	if s.typed {
		s.Origins[g.name] = origin
		for _, clause := range g.Clauses {
			head := clause.Head
			head.End = min(head.End, head.Start+g.Name.Span.End-g.Name.Span.Start)
			origin.Detail().Heads = append(origin.Detail().Heads, head)
		}
	}
}

// Inputs returns the free variables of all the goals so far, in order of first occurrence.
func (s *Scope) Inputs() []*term.Term {
	inputs := make([]*term.Term, len(s.inputList))
	for i, b := range s.inputList {
		inputs[i] = b.input
	}
	return inputs
}

// Functions returns the names of all the definitions, imported or not, sorted.
func (s *Scope) Functions() []string { return slices.Sorted(maps.Keys(s.globals)) }
