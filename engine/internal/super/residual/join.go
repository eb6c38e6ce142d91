package residual

import (
	"slices"

	"residua/engine/internal/core/term"
)

// joinParameters finds a loop that takes the fields of a constructor only to put
// them together again, as in f x acc = … f y (x : acc), and passes it the whole.
// Such a loop is a round ahead of the one that a person would write.
func (o *polisher) joinParameters() *term.Program {
	for _, def := range o.program.Defs {
		if !o.added(def.Name) || !passesConstructor(def) {
			continue
		}
		params, body := o.open(def.Body)
		for _, whole := range passedOn(def.Name, params, body) {
			if joined := o.join(def.Name, params, body, whole); joined != nil {
				return joined
			}
		}
	}
	return o.program
}

// passedOn returns the constructors of distinct parameters that body passes to the function itself.
func passedOn(name term.Symbol, params []*term.Term, body *term.Term) (found []*term.Term) {
	body.Calls(func(callee term.Symbol, args []*term.Term) {
		for _, arg := range args {
			if callee != name || arg.Kind != term.Con || len(arg.Kids) == 0 {
				continue
			}
			fields := term.Vars(arg)
			if slices.Equal(fields, arg.Kids) && !slices.ContainsFunc(fields, func(v *term.Term) bool { return !slices.Contains(params, v) }) {
				found = append(found, arg)
			}
		}
	})
	return found
}

// join returns the program in which the function takes whole in place of its
// fields, or nil if it needs them apart.
func (o *polisher) join(name term.Symbol, params []*term.Term, body, whole *term.Term) *term.Program {
	last := whole.Kids[len(whole.Kids)-1]
	arguments := func(args []*term.Term, joined *term.Term) (kept []*term.Term) {
		for i, arg := range args {
			switch {
			case i < len(params) && params[i] == last:
				kept = append(kept, joined)
			case i >= len(params) || !slices.Contains(whole.Kids, params[i]):
				kept = append(kept, arg)
			}
		}
		return kept
	}
	var recall func(t *term.Term) *term.Term
	recall = func(t *term.Term) *term.Term {
		if !t.Has(term.Fun) {
			return t
		}
		t = t.Map(func(_ int, kid *term.Term) *term.Term { return recall(kid) })
		head, args := t.Spine()
		if head.Kind != term.Fun || head.Sym != name || len(args) < len(params) {
			return t
		}
		built := whole.Map(func(_ int, field *term.Term) *term.Term { return args[slices.Index(params, field)] })
		return term.NewApp(head, arguments(args, built)...)
	}
	v := o.Fresh(last.Sym)
	body = o.Replace(recall(body), whole, v)
	if slices.ContainsFunc(whole.Kids, body.Mentions) || !o.fixesType(whole.Sym) || !o.alwaysCalled(name) {
		return nil
	}
	p := o.program.Map(recall)
	p.Defs[slices.IndexFunc(p.Defs, func(def term.Def) bool { return def.Name == name })].Body = o.Lambda(arguments(params, v), body)
	return p
}
