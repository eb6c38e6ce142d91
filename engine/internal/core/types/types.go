// Package types infers Hindley-Milner types for core terms.
//
// Definitions are grouped by recursion, and each group is generalised before its
// callers are typed; so is every let. Unification is in place, and a variable
// carries the level of the let that owns it (Rémy's method), so generalising
// never scans the environment. The goal's inputs are not generalised, and == has
// the type a -> a -> Bool.
//
// The same inference serves source programs, whose faults it places by a tree of
// [Origin], and residual programs, which have no text.
package types

import (
	"errors"
	"fmt"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
)

const theGoal = "the goal"

// Infer types a program that was read from text, and sets its InputTypes and
// GoalType. It reports one fault for each definition that has any.
func Infer(p *term.Program, goal *Origin, defs map[term.Symbol]*Origin, report *source.Report) *Env {
	e := newEnv(p)
	e.limited(func() {
		e.inferDefinitions(p.Defs, defs)
		result := e.fresh()
		e.inferRoot(theGoal, p.Goal, result, goal)
		var x exporter
		p.InputTypes = make([]*term.Type, len(p.Inputs))
		for i, input := range p.Inputs {
			p.InputTypes[i] = e.exportWhole(&x, e.free(input))
		}
		p.GoalType = e.exportWhole(&x, result)
	})
	for _, f := range e.faults {
		if f.span.File == nil {
			f.span = goal.Span
		}
		report.Errorf(f.span, "%s", f.message)
	}
	return e
}

func (e *Env) exportWhole(x *exporter, n *node) *term.Type {
	t, whole := x.export(n, maxTypeSize)
	if !whole {
		panic(tooLarge{})
	}
	e.spend(buildCost*(maxTypeSize-x.room), 0)
	return t
}

// free returns the type of a free variable.
func (e *Env) free(v *term.Term) *node {
	n := e.inputs[v]
	if n == nil {
		if e.given != nil {
			n = e.given(v)
		}
		if n == nil {
			n = e.nodes.Next()
		}
		e.inputs[v] = n
	}
	return n
}

// typeVariables makes a node for each numbered type variable, when first asked.
type typeVariables struct {
	nodes map[int]*node
	rigid bool
}

func (t *typeVariables) node(number int) *node {
	if t.nodes[number] == nil {
		if t.nodes == nil {
			t.nodes = map[int]*node{}
		}
		t.nodes[number] = &node{rigid: t.rigid}
	}
	return t.nodes[number]
}

// Check returns an error if p is typed and has no type. If p's InputTypes and
// GoalType are set, its goal must be at least as general as they are.
func Check(p *term.Program) error {
	if !p.Typed() {
		return nil
	}
	e := newEnv(p)
	e.limited(func() {
		variables := typeVariables{rigid: true}
		for i, t := range p.InputTypes {
			e.inputs[p.Inputs[i]] = e.load(t, variables.node)
		}
		e.inferDefinitions(p.Defs, nil)
		result := e.fresh()
		if p.GoalType != nil {
			result = e.load(p.GoalType, variables.node)
		}
		e.inferRoot(theGoal, p.Goal, result, nil)
	})
	var errs []error
	for _, f := range e.faults {
		errs = append(errs, fmt.Errorf("in %s: %s", f.inside, f.message))
	}
	return errors.Join(errs...)
}

// Prepare types p's definitions once, for many calls of [Env.Of].
func Prepare(p *term.Program) *Env {
	e := newEnv(p)
	if p.Typed() {
		e.limited(func() { e.inferDefinitions(p.Defs, nil) })
	}
	return e
}

// Of returns the type of t, given those of some of its free variables (nil for
// unknown). Type variables keep their numbers, and new ones get higher numbers.
// The result is nil if t has no type, as in an untyped program.
func (e *Env) Of(t *term.Term, known func(v *term.Term) *term.Type) (result *term.Type) {
	if len(e.data) == 0 {
		return nil
	}
	e.work, e.level, e.faults = baseWork, 0, e.faults[:0]
	var variables typeVariables
	clear(e.inputs)
	e.given = func(v *term.Term) *node {
		if given := known(v); given != nil {
			return e.load(given, variables.node)
		}
		return nil
	}
	e.limited(func() {
		n := e.fresh()
		if e.inferRoot(theGoal, t, n, nil); !e.sound {
			return
		}
		x := exporter{numbers: map[*node]int{}}
		for number, v := range variables.nodes {
			x.next = max(x.next, number+1)
			if other, taken := x.numbers[e.find(v)]; !taken || number < other {
				x.numbers[e.find(v)] = number
			}
		}
		result = e.exportWhole(&x, n)
	})
	return result
}

// Function writes the type of one of the program's functions, or "".
func (e *Env) Function(name term.Symbol) string {
	if n := e.functions[name].body; n != nil {
		return new(exporter).show(n)
	}
	return ""
}

// Constructor writes the type of a constructor as that of a function, or "".
func (e *Env) Constructor(name term.Symbol) string {
	declared, known := e.declaration(name)
	if !known {
		return ""
	}
	t := &term.Type{Name: declared.data.Name}
	for i := range declared.data.Params {
		t.Args = append(t.Args, &term.Type{Var: i})
	}
	for _, field := range slices.Backward(declared.fields) {
		t = &term.Type{Name: term.Arrow, Args: []*term.Type{field, t}}
	}
	return Show(t, declared.data.Params)
}

// A Label is the type of one occurrence of a name.
type Label struct {
	Span source.Span
	Type string
}

// Labels returns the type of each name in the text that [Infer] typed. Within a
// definition, a type variable has one letter throughout.
func (e *Env) Labels() []Label {
	var (
		labels []Label
		x      exporter
	)
	seen := map[source.Span]bool{}
	for i, l := range e.labels {
		if i > 0 && l.inside != e.labels[i-1].inside {
			x = exporter{}
		}
		if !seen[l.span] {
			seen[l.span], labels = true, append(labels, Label{l.span, x.show(l.node)})
		}
	}
	return labels
}
