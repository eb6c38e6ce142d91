package need

import (
	"math"
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A nature says what can come of unfolding a function of the library.
type nature uint8

const (
	unexamined nature = iota
	plumbing          // it only passes things on or selects them, as flip and fst do
	simple            // it fuses with what it is given, and with what takes its result
	counting          // the same, and its loop can add to the accumulator of another
	consuming         // it fuses only with what it is given, since its result comes all at once, as those of elem and reverse do
	// It is large, as sort is, or looks at the results of its own loops, as span does.
	// Unfolding it would write its helpers into the residual, and remove no list.
	tangled
)

// The most symbols in a function that is not tangled, counting all that it calls.
const maxFusedLibrary = 100

// Library reports whether t names a function of the library, which a residual can call by that name.
func (e *Evaluator) Library(t *term.Term) bool {
	return t.Kind == term.Fun && e.Program().Library[t.Sym] && !e.Constant(t)
}

// borrowed reports whether t is a call of the library that unfolding would not improve.
func (e *Evaluator) borrowed(t *term.Term, awaited bool) bool {
	head, args := t.Spine()
	if !e.Library(head) || len(args) < e.function(head.Sym).arity {
		return false
	}
	kind := e.nature(head)
	switch {
	case kind == plumbing, slices.ContainsFunc(args, func(arg *term.Term) bool { return e.informs(arg, kind) }):
		return false
	case kind == tangled:
		return true
	case kind == counting, kind == simple && awaited:
		return false // if it comes out the same, it gets its name back
	}
	return !slices.ContainsFunc(args, func(arg *term.Term) bool { return !e.Unknown(arg) })
}

// informs reports whether knowing the argument t can save a function of that nature work.
// A tangled one is unfolded only for data whose end is known, such as [a, b, c].
func (e *Evaluator) informs(t *term.Term, kind nature) bool {
	if e.Constant(t) {
		value := e.constant(e.function(t.Sym))
		return value != nil && e.informs(value, kind)
	}
	if kind != tangled {
		return e.Known(t)
	}
	for t.Kind == term.Con && len(t.Kids) > 0 {
		t = t.Kids[len(t.Kids)-1]
	}
	return t.Kind == term.Con
}

// borrows is [Evaluator.borrowed] for the focus, whose arguments may be on the heap or not yet evaluated.
func (m *machine) borrows(t *term.Term) bool {
	if t.Kind != term.App || !m.borrowed(t, m.stack != nil || m.trial != nil) {
		return false
	}
	return !slices.ContainsFunc(t.Kids[1:], func(arg *term.Term) bool {
		room := maxCopied
		return m.informs(m.spelt(m.ahead(arg), &room), m.nature(t.Kids[0]))
	})
}

func (e *Evaluator) nature(name *term.Term) nature {
	f := e.function(name.Sym)
	if f.nature == unexamined {
		defs := e.Complete(e.Program().With(name, nil)).Defs
		f.nature = natureOf(defs)
		e.Charge(e.Program().With(name, defs).Size())
	}
	return f.nature
}

// natureOf is given a function, and then all that it calls.
func natureOf(defs []term.Def) nature {
	loops := graph.Recursive(defs)
	size, tests, inspects, builds, adds := 0, false, false, false, false
	for _, def := range defs {
		def.Body.Walk(func(t *term.Term) bool {
			size++
			tests = tests || t.Kind == term.If || t.Kind == term.Prim || t.Kind == term.Case && len(t.Kids) > 2
			if t.Kind == term.Case || t.Kind == term.Let {
				head, _ := t.Kids[0].Spine()
				inspects = inspects || head.Kind == term.Fun && reachesLoop(defs, head.Sym, loops)
			}
			return t.Op() != number.Raise
		})
		body, _ := def.Body.Peel(math.MaxInt)
		eachResult(body, func(result *term.Term) {
			builds = builds || result.Kind == term.Con && result.Has(term.Fun)
			adds = adds || loops[def.Name] && result.Kind == term.Prim && result.Has(term.Fun)
		})
	}
	switch {
	case size > maxFusedLibrary || inspects:
		return tangled
	case len(loops) == 0 && !tests:
		return plumbing
	case adds:
		return counting
	case len(loops) > 0 && !builds:
		return consuming
	}
	return simple
}

func reachesLoop(defs []term.Def, name term.Symbol, loops map[term.Symbol]bool) bool {
	reached := (&term.Program{Goal: term.NewFun(name), Defs: defs}).Reachable().Defs
	return slices.ContainsFunc(reached, func(def term.Def) bool { return loops[def.Name] })
}

// eachResult visits what the branches of t end in.
func eachResult(t *term.Term, visit func(*term.Term)) {
	from := t.Results()
	if from == 0 {
		visit(t)
		return
	}
	for _, kid := range t.Kids[from:] {
		eachResult(kid, visit)
	}
}
