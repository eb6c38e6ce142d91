package explain

import (
	"maps"
	"slices"

	"residua/engine/internal/core/term"
)

// A specialisation is a made function that takes the very steps of a call to one of the input's,
// as f x acc xs takes those of append xs (x : acc). So it is shown as that call.
type specialisation struct {
	params []*term.Term
	call   *term.Term    // has each parameter once, and no binder
	calls  []term.Symbol // in call: the input's function and at most one more, so that writing it out multiplies nothing
}

// specialisations are by the made function's name.
type specialisations map[term.Symbol]*specialisation

func (all specialisations) of(f term.Symbol) *specialisation { return all[f] }

// specialisationOf returns what f specialises, or nil. A guess is assumed while the bodies
// are compared, since the calls in them may lead back to f.
func (x *lexicon) specialisationOf(f term.Symbol) *specialisation {
	if s, tried := x.tried[f]; tried || x.inputs[f] || x.local(f) {
		return s
	}
	x.tried[f] = nil
	if definition := x.definition(f); definition == nil || definition.Size() > largestMarked {
		return nil
	}
	params, body := opened(x.definition(f))
	for _, def := range x.program.Defs {
		s, unfolded := guessCall(params, body, def.Name, x.definition(def.Name))
		if s == nil || x.guesses >= mostNamed || x.tried.leadsTo(s, f) {
			continue
		}
		before := maps.Clone(x.tried)
		x.tried[f] = s
		if x.guesses++; term.Equal(restated(body, x.specialisationOf), restated(unfolded, x.specialisationOf)) {
			return s
		}
		x.tried = before
	}
	return nil
}

// guessCall returns the call of g that unfolds to body, but perhaps for the calls in that, and what it unfolds to.
func guessCall(params []*term.Term, body *term.Term, g term.Symbol, definition *term.Term) (*specialisation, *term.Term) {
	if general, _ := definition.Peel(arity(definition)); !term.SameHead(general, body) {
		return nil, nil
	}
	holes, general := opened(definition)
	args := make([]*term.Term, len(holes))
	var fits func(pattern, t *term.Term) bool
	fits = func(pattern, t *term.Term) bool {
		if head, _ := pattern.Spine(); head.Kind == term.Fun {
			return true
		}
		if i := slices.Index(holes, pattern); i >= 0 {
			args[i] = t
			return t.Loose() == 0 && !t.HasBinder()
		}
		return term.SameHead(pattern, t) && slices.EqualFunc(pattern.Kids, t.Kids, fits)
	}
	if !fits(general, body) || len(args) == 0 || slices.Contains(args, nil) {
		return nil, nil
	}
	var r term.Rewriter
	s := &specialisation{params: params, call: term.NewApp(term.NewFun(g), args...)}
	s.call.Calls(func(f term.Symbol, _ []*term.Term) { s.calls = append(s.calls, f) })
	if len(s.calls) > 2 || slices.ContainsFunc(params, func(param *term.Term) bool { return r.Close(s.call, param).Uses(0) != 1 }) {
		return nil, nil
	}
	return s, r.Substitute(general, holes, args)
}

// leadsTo reports whether writing s out would come to f.
func (all specialisations) leadsTo(s *specialisation, f term.Symbol) bool {
	return s != nil && slices.ContainsFunc(s.calls, func(g term.Symbol) bool { return g == f || all.leadsTo(all[g], f) })
}

// opened returns the body of a function, over new variables for its parameters.
func opened(definition *term.Term) (params []*term.Term, body *term.Term) {
	var r term.Rewriter
	for body = definition; body.Kind == term.Lam; body = body.Kids[0] {
		params = append(params, r.Fresh(body.Sym))
	}
	return params, r.Open(body, params...)
}

// restated returns t with the input's function in each call of a specialisation.
func restated(t *term.Term, of func(term.Symbol) *specialisation) *term.Term {
	if !t.Has(term.Fun) {
		return t
	}
	if head, args := t.Spine(); head.Kind == term.Fun && of(head.Sym) != nil {
		t = of(head.Sym).applied(args)
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return restated(kid, of) })
}

// applied returns the call for these arguments, which may have loose indices.
func (s *specialisation) applied(args []*term.Term) *term.Term {
	if len(args) < len(s.params) {
		return term.NewApp(new(term.Rewriter).Lambda(s.params, s.call), args...)
	}
	var put func(_ int, t *term.Term) *term.Term
	put = func(_ int, t *term.Term) *term.Term {
		if i := slices.Index(s.params, t); i >= 0 {
			return args[i]
		}
		return t.Map(put)
	}
	return term.NewApp(put(0, s.call), args[len(s.params):]...)
}
