package syntax

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/lower"
	"residua/engine/internal/notation/parse"
)

// expressions lowers more expressions in u's scope, given as pairs of a name for
// messages and a text. It adds to u.Program the imported definitions and the
// constructors that they need.
func (u *Unit) expressions(report *source.Report, namesAndTexts ...string) []lower.Goal {
	texts := &shelf{report: report}
	var exprs []*parse.Expr
	for pair := range slices.Chunk(namesAndTexts, 2) {
		exprs = append(exprs, u.parse(texts.open(pair[0], pair[1]), report))
	}
	if report.Failed() {
		return nil
	}
	return u.scope.Goals(report, exprs...)
}

// withGoal returns u's program with another goal, which it types.
func (u *Unit) withGoal(goal lower.Goal, report *source.Report) *term.Program {
	p := u.Program.With(goal.Term, u.Program.Defs)
	if p.Inputs = term.Vars(goal.Term); p.Typed() {
		types.Infer(p, goal.Origin, nil, report)
	}
	return p
}

// Expression reads and types one more expression in u's scope. A free variable
// is the same term wherever it has the same name, in the goal too.
func (u *Unit) Expression(text string) (*term.Term, error) {
	if u.Haskell != nil {
		return u.haskellExpression(text)
	}
	report := &source.Report{}
	goals := u.expressions(report, "<expression>", text)
	if report.Failed() {
		return nil, report.Err()
	}
	u.withGoal(goals[0], report)
	return goals[0].Term, report.Err()
}

// Equation reads two expressions of one type in u's scope, as two programs with the same inputs.
// It adds to u.Warnings.
func (u *Unit) Equation(left, right string) (l, r *term.Program, err error) {
	if u.Haskell != nil {
		return u.haskellEquation(left, right)
	}
	if l, r, err = u.nativeEquation(left, right); err != nil {
		if l, r := u.equationAsHaskell(left, right); l != nil {
			return l, r, nil
		}
	}
	return l, r, err
}

func (u *Unit) nativeEquation(left, right string) (l, r *term.Program, err error) {
	report := &source.Report{}
	sides := u.expressions(report, "<left>", left, "<right>", right)
	if report.Failed() {
		return nil, nil, report.Err()
	}
	both := u.withGoal(alike(sides[0], sides[1]), report)
	u.Warnings = append(u.Warnings, report.Warnings()...)
	return both.With(sides[0].Term, both.Defs), both.With(sides[1].Term, both.Defs), report.Err()
}

// alike returns a goal that has a type only if a and b have the same, and then has that.
func alike(a, b lower.Goal) lower.Goal {
	goal := lower.Goal{Term: term.NewIf(a.Term, b.Term, a.Term, b.Term)}
	if b.Origin != nil {
		goal.Origin = &types.Origin{Span: b.Origin.Span, Kids: []*types.Origin{a.Origin, b.Origin, a.Origin, b.Origin}}
	}
	return goal
}
