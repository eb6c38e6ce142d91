// Package signature finds the types that a core program must state when it is
// written as Haskell.
//
// In the core every literal, operator and library function is at one type. In
// Haskell they are overloaded, so the Int 1 may read back as an Integer. A first
// pass infers each function's signature from the core's exact types. A second
// types each body again under that signature, but knowing only what a Haskell
// reader would. Where an overloaded name is then left open, and defaulting would
// not choose rightly, it gets an annotation.
package signature

import (
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
)

// A Scheme is a type, and those of its variables that belong to a class. In an
// inferred one the class is Eq.
type Scheme struct {
	Type        *term.Type
	Constrained []int
}

// An Import is a function that is called by name, and not defined.
type Import struct {
	Declared Scheme
	Instance *term.Type // the type of the copy that is called
}

// A Typing is what a text must say about one definition.
type Typing struct {
	Scheme
	// Annotations are for the body's nodes, by their number in preorder.
	Annotations map[int]Scheme
}

// Typings are for a whole program.
type Typings struct {
	Goal Typing // as a function of the inputs
	Defs []Typing
	// Ambiguous is set if values are compared whose type no annotation could fix.
	Ambiguous bool
	// ComparesFunctions is set if a type that is compared has a function in it.
	ComparesFunctions bool
}

// Of types p, or returns nil if it has no type. The types that p promises for its goal are kept.
func Of(p *term.Program, imports map[term.Symbol]Import) *Typings { return of(p, imports, true) }

// WithoutDefaults is [Of] for a text with a default declaration. No number's type is left open.
func WithoutDefaults(p *term.Program, imports map[term.Symbol]Import) *Typings {
	return of(p, imports, false)
}

func of(p *term.Program, imports map[term.Symbol]Import, defaults bool) (typings *Typings) {
	defer func() {
		if r := recover(); r != nil && r != (untypable{}) {
			panic(r)
		}
	}()
	in := newInference(p, imports)
	in.defaults = defaults
	for _, group := range graph.Components(graph.Calls(p.Defs)) {
		in.define(p.Defs, group)
	}
	goal := in.goal(p)
	in.loose = true
	in.result.Goal = in.annotate(p.Goal, goal, p.Inputs)
	for _, def := range p.Defs {
		in.result.Defs = append(in.result.Defs, in.annotate(def.Body, in.functions[def.Name], nil))
	}
	return &in.result
}

func (in *inference) define(defs []term.Def, group []int) {
	in.level++
	for _, i := range group {
		in.functions[defs[i].Name] = in.fresh()
	}
	for _, i := range group {
		in.check(defs[i].Body, in.functions[defs[i].Name])
	}
	in.level--
	for _, i := range group {
		in.generalise(in.functions[defs[i].Name])
	}
}

func (in *inference) goal(p *term.Program) *node {
	in.level++
	promised := map[int]*node{}
	whole := in.fresh()
	if p.GoalType != nil {
		whole = in.load(p.GoalType, promised)
		for _, t := range slices.Backward(p.InputTypes) {
			whole = arrow(in.load(t, promised), whole)
		}
	}
	in.check(p.Goal, in.withInputs(whole, p.Inputs))
	in.level--
	in.generalise(whole)
	return whole
}

// withInputs gives the inputs the types of whole's parameters, and returns the type that is left.
func (in *inference) withInputs(whole *node, inputs []*term.Term) *node {
	for _, input := range inputs {
		in.inputs[input], whole = in.split(whole)
	}
	return whole
}

func (in *inference) annotate(body *term.Term, signature *node, inputs []*term.Term) Typing {
	in.next, in.sites, in.annotations = 0, nil, map[int]Scheme{}
	whole, vars := in.instantiate(signature)
	for _, v := range vars {
		v.rigid = true
	}
	in.level++
	in.check(body, in.withInputs(whole, inputs))
	in.level--
	in.settle(0)
	in.settleComparisons()
	return Typing{in.export(signature), in.annotations}
}
