package lower

import (
	"cmp"
	"maps"
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/parse"
)

// In POT a name that is defined nowhere is an unknown input even inside a
// definition, and Distiller's programs use that for unknown functions. Core
// definitions are closed, so such inputs are passed as first arguments, from the
// goal through every function that leads to them.

// maxThreaded bounds how many inputs are passed in that way.
const maxThreaded = 16

// mayThread reports whether the undefined name e can be an input, and warns that it is.
func (s *Scope) mayThread(e *parse.Expr) bool {
	if slices.Contains(s.threaded, e.Name) {
		return true
	}
	if len(s.threaded) == maxThreaded {
		return false
	}
	s.threaded = append(s.threaded, e.Name)
	s.report.Warnf(e.Span, "%s is not defined, so it is an unknown input%s", source.Quote(e.Name), source.Suggest(e.Name, s.namesInScope()))
	return true
}

// threadDefinitions closes defs, which may also call functions that were closed earlier.
func (s *Scope) threadDefinitions(defs []term.Def) {
	if len(s.threaded) == 0 || s.report.Failed() {
		return
	}
	for _, group := range graph.Components(graph.Calls(defs)) {
		needed := map[*term.Term]bool{}
		for _, i := range group {
			for _, input := range term.Vars(s.thread(defs[i].Body, nil, s.placeOf(defs[i]))) {
				needed[input] = true
			}
		}
		inputs := slices.SortedFunc(maps.Keys(needed), func(a, b *term.Term) int { return cmp.Compare(a.Index, b.Index) })
		for _, i := range group {
			s.needs[defs[i].Name] = inputs
		}
	}
	for i, def := range defs {
		defs[i].Body = s.thread(def.Body, s.needs[def.Name], s.placeOf(def))
	}
}

func (s *Scope) placeOf(def term.Def) source.Span { return s.globals[def.Name.String()].Name.Span }

// thread returns λparams.t, with each function in t given the inputs that it needs.
func (s *Scope) thread(t *term.Term, params []*term.Term, at source.Span) *term.Term {
	if len(s.threaded) == 0 {
		return t
	}
	var pass func(t *term.Term) *term.Term
	pass = func(t *term.Term) *term.Term {
		if t.Kind == term.Fun && s.afford(len(s.needs[t.Sym]), at) {
			return term.NewApp(t, s.needs[t.Sym]...)
		}
		return t.Map(func(_ int, kid *term.Term) *term.Term { return pass(kid) })
	}
	if t = new(term.Rewriter).Lambda(params, pass(t)); t.Depth() > term.MaxNesting {
		s.report.Errorf(at, "%s", parse.TooDeep)
	}
	return t
}
