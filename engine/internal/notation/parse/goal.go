package parse

import (
	"slices"
	"strconv"
)

// TakeGoal returns the goal: the one given, or else m's bare expression, or else
// its main. The free variables of main are inputs, so unless something calls it,
// it is no definition and is taken out of m.Defs. The result is nil if there is no goal.
func (m *Module) TakeGoal(given *Expr) *Expr {
	goal := given
	if goal == nil {
		goal = m.Goal
	}
	if goal != nil && goal.Kind == Var && m.Dialect == SLL && goal.Name != "main" { // SLL has no functions as values
		if i := slices.IndexFunc(m.Defs, func(def *Def) bool { return def.Name.Text == goal.Name }); i >= 0 {
			return m.callOf(m.Defs[i])
		}
	}
	i := slices.IndexFunc(m.Defs, func(def *Def) bool { return def.Name.Text == "main" })
	if i < 0 || m.Goal != nil {
		return goal
	}
	main := m.Defs[i]
	first := main.Clauses[0]
	if goal != nil && goal.Kind == Var && goal.Name == "main" {
		goal = nil
	}
	simple := len(main.Clauses) == 1 && !slices.ContainsFunc(first.Patterns, func(p *Expr) bool { return p.Kind != Var })
	if simple && !m.callsMain(goal) {
		if m.Defs = slices.Delete(m.Defs, i, i+1); goal == nil {
			return first.Body
		}
	}
	if goal != nil {
		return goal
	}
	return m.callOf(main)
}

func (m *Module) callsMain(goal *Expr) (called bool) {
	visit := func(e *Expr, inPattern bool) {
		called = called || !inPattern && e.Name == "main" && (e.Kind == Var || e.Kind == Call)
	}
	if goal != nil {
		goal.Walk(visit)
	}
	for _, def := range m.Defs {
		def.Walk(visit)
	}
	return called
}

// callOf applies a function to an input for each parameter, named after it where it has a name.
func (m *Module) callOf(def *Def) *Expr {
	at := def.Name.Span
	name := func(kind Kind, text string) *Expr { return &Expr{Kind: kind, Name: text, Span: at, NameEnd: at.End} }
	var inputs []*Expr
	for i, pattern := range def.Clauses[0].Patterns {
		input := name(Var, "input"+strconv.Itoa(i+1))
		if pattern.Kind == Var && pattern.Name != "_" && !m.defined[pattern.Name] {
			input.Name = pattern.Name
		}
		inputs = append(inputs, input)
	}
	if m.Dialect == SLL {
		call := name(Call, def.Name.Text)
		call.Kids = inputs
		return call
	}
	return &Expr{Kind: App, Span: at, NameEnd: at.End, Kids: append([]*Expr{name(Var, def.Name.Text)}, inputs...)}
}
