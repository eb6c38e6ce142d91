// Package haskell reads the pure part of Haskell 2010 into a typed core program.
//
// The phases are packages: lex and parse give a syntax tree (ast), infer resolves its
// names and types it (typed), and lower follows the goal through it, resolving classes
// and compiling patterns. The Prelude and its kin are Haskell text in package library.
// Package legend is what a printer needs to write the result as Haskell again.
//
// Every definition of the user's is typed, but only what the goal reaches is lowered.
package haskell

import (
	"errors"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/lower"
	"residua/engine/internal/notation/haskell/parse"
	"residua/engine/internal/notation/haskell/typed"
)

// An Input is a program's text.
type Input struct {
	File *source.File
	Goal *source.File                   // replaces the program's own, if not nil
	Open func(name string) *source.File // returns the file of that name beside the program, or nil

	Values map[string]*source.File // for a run, by input: their types decide those of overloaded inputs

	GoalOptional bool // without a given goal, the program's is the identity function
	Explain      bool // a failed match is an error that names its function, as suits a run
	Exact        bool // every range of Int stops at maxBound, as suits a proof
}

// A Unit is a program that has been read.
type Unit struct {
	Program *term.Program // nil after an error
	Legend  *legend.Legend
	Goal    string   // its text
	Missing []string // the files of the imported modules that are neither the library's nor there
	Parsed  bool     // the errors, if any, are not of syntax

	modules []*ast.Module // the root is last
	guessed bool          // nothing names the goal, and there are other functions to choose from
	typed   *infer.Program
	goal    *typed.Goal
	options lower.Options
	lowered *lower.Lowerer
}

// Read reads a program, and reports what is wrong with it.
func Read(in Input, report *source.Report) *Unit {
	u := &Unit{options: lower.Options{Explain: in.Explain, Exact: in.Exact}}
	u.load(parse.File(in.File, report), in.Open, report)
	if u.Parsed = !report.Failed(); !u.Parsed {
		return u
	}
	var given *ast.Node
	if in.Goal != nil {
		given = parse.Expression(in.Goal, report)
	}
	if u.typed = infer.New(u.modules, report); report.Failed() {
		return u
	}
	u.typed.Hints = map[string]*ast.Node{}
	for name, file := range in.Values {
		u.typed.Hints[name] = parse.Expression(file, &source.Report{})
	}
	if given == nil && in.GoalOptional {
		at := in.File.Span(0, 0)
		x := &ast.Node{Kind: ast.Var, Span: at, Name: "x"}
		given = ast.Lambda(at, ast.Plain(at, x, x))
	}
	if goal := u.chooseGoal(given, report); goal != nil && !report.Failed() {
		u.lower(goal, report)
	}
	return u
}

func (u *Unit) root() *ast.Module { return u.modules[len(u.modules)-1] }

// lower makes goal the unit's, and returns a program for each of its sides.
func (u *Unit) lower(goal *typed.Goal, report *source.Report) []*term.Program {
	for options := u.options; ; {
		l := lower.New(u.typed, options)
		sides, err := l.Goal(goal)
		if u.reportAll(err, report); err != nil {
			return nil
		}
		if l.NeedsStrictNewtypes() {
			options.StrictNewtypes = true
			continue
		}
		switch err := types.Check(sides[0]); {
		case err == nil:
			u.Program, u.Legend, u.goal, u.lowered = sides[0], l.Legend, goal, l
			u.Legend.Support = func() legend.Support { return u.support(l) }
			return sides
		case options.Monomorphic:
			report.Errorf(goal.Sides[0].Span, "%s", whyUntyped(err))
			return nil
		}
		options.Monomorphic = true
	}
}

// whyUntyped explains the core's refusal of a program that Haskell accepts.
func whyUntyped(err error) string {
	first, _, _ := strings.Cut(err.Error(), "\n")
	if strings.Contains(first, "limit") {
		return first
	}
	return "the goal reaches a function that is recursive at several types, which Residua leaves out (" + first + ")"
}

func (u *Unit) reportAll(err error, report *source.Report) {
	list, _ := errors.AsType[source.Errors](err)
	for _, d := range list {
		u.refuse(d.Span, d.Message, report)
	}
}

// refuse reports what the goal reaches, and Residua does not take.
func (u *Unit) refuse(at source.Span, why string, report *source.Report) {
	if u.guessed && u.Program == nil {
		why += ". The goal is taken to be " + source.Quote(u.Goal) + ", but you can name another (--goal)"
	}
	report.Errorf(at, "%s", why)
}

func (u *Unit) parse(report *source.Report, files ...*source.File) []*ast.Node {
	u.typed.Report = report
	nodes := make([]*ast.Node, len(files))
	for i, file := range files {
		if file != nil {
			nodes[i] = parse.Expression(file, report)
		}
	}
	return nodes
}

// Equation makes expressions of one type, over the same inputs, the unit's goal. It returns a program for each.
func (u *Unit) Equation(report *source.Report, sides ...*source.File) []*term.Program {
	nodes := u.parse(report, sides...)
	if report.Failed() {
		return nil
	}
	if goal := u.typeGoal(report, nodes...); goal != nil {
		return u.lower(goal, report)
	}
	return nil
}

// beside lowers a goal apart from the unit's program, but with the same symbols for what they share.
func (u *Unit) beside(goal *typed.Goal, report *source.Report) []*term.Program {
	l := lower.New(u.typed, u.lowered.Options)
	_, _ = l.Goal(u.goal) // it has been lowered before
	l.Explain = true
	sides, err := l.Goal(goal)
	u.reportAll(err, report)
	return sides
}

// Expression reads one more expression, and adds to the unit's program what it reaches.
func (u *Unit) Expression(file *source.File, report *source.Report) *term.Term {
	nodes := u.parse(report, file)
	if report.Failed() {
		return nil
	}
	if goal := u.typeGoal(report, nodes...); goal != nil {
		if sides := u.beside(goal, report); sides != nil {
			u.Program.Defs = sides[0].Defs
			return sides[0].Goal
		}
	}
	return nil
}

// Arguments reads a value for each of the goal's inputs, as a program without inputs. It also
// returns GHC's show for the result of the goal on them, or nil if that has no instance of Show.
func (u *Unit) Arguments(texts []*source.File, report *source.Report) (values []*term.Program, show *term.Program) {
	nodes := u.parse(report, texts...)
	if report.Failed() {
		return nil, nil
	}
	arguments, shower := u.typed.Arguments(u.goal, nodes)
	if report.Failed() {
		return nil, nil
	}
	if len(arguments) > 0 {
		values = u.beside(&typed.Goal{Sides: arguments}, report)
	}
	if shower != nil {
		if sides := u.beside(&typed.Goal{Sides: []*typed.Expr{shower}}, report); sides != nil {
			show = sides[0]
		}
	}
	return values, show
}
