package residual

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
)

// arrangeLets puts lets where Haskell has good ways to write them. None of it changes the steps.
func (o *polisher) arrangeLets() *term.Program {
	if o.program.Library == nil {
		return o.program
	}
	var arranged func(t *term.Term) *term.Term
	arranged = func(t *term.Term) *term.Term {
		if !t.Has(term.Let) {
			return t
		}
		t = o.Under(t, func(_ int, kid *term.Term) *term.Term { return arranged(kid) })
		if t.Kind != term.Let {
			return o.unnested(hoisted(t))
		}
		v := o.Fresh(t.Sym)
		return o.unnested(t.WithKid(1, o.Close(o.selecting(o.Open(t.Kids[1], v), v), v)))
	}
	return o.rewrite(func(_ term.Symbol, body *term.Term) *term.Term { return arranged(body) })
}

// unnested moves the lets out of t's operands, its fields or the value that it binds, so that they stand in one block.
// In a long term they are better left near their uses, and moving them all would take cubic time.
func (o *polisher) unnested(t *term.Term) *term.Term {
	const longest = 150
	if t.Size() > longest {
		return t
	}
	for i, kid := range t.Kids {
		if kid.Kind == term.Let && kid.Kids[1].Op() != number.Seq && (t.Kind == term.Con || t.Kind == term.Prim && t.Op() != number.Seq || t.Kind == term.Let && i == 0) {
			v := o.Fresh(kid.Sym)
			return kid.WithKid(1, o.Close(o.unnested(t.WithKid(i, o.Open(kid.Kids[1], v))), v))
		}
	}
	return t
}

// hoisted moves a let from the middle of a chain of guards to its start, where it can be a where.
// It stops at a test that can be a pattern.
func hoisted(t *term.Term) *term.Term {
	no := 3
	if t.Kind == term.Case && len(t.Kids) == 3 && t.Kids[0].Kind != term.Var {
		no = 1 + t.Brand.Find(term.False)
	} else if t.Kind != term.If || t.Kids[0].Kind == term.Var && isConstant(t.Kids[1]) {
		return t
	}
	let := t.Kids[no]
	if no == 0 || let.Kind != term.Let || !startsWithGuard(let) {
		return t
	}
	// The other kids have no loose index, so they can go under the let as they are.
	var under func(rest *term.Term) *term.Term
	under = func(rest *term.Term) *term.Term {
		if rest.Kind == term.Let {
			return rest.WithKid(1, under(rest.Kids[1]))
		}
		return t.WithKid(no, rest)
	}
	return under(let)
}

func startsWithGuard(t *term.Term) bool {
	for t.Kind == term.Let {
		t = t.Kids[1]
	}
	return t.Kind == term.If || t.Kind == term.Case && t.Brand.Find(term.True) >= 0
}

// selecting moves each case on the tuple v down to the one field that it is sure to need, as in
// f (case v of (_, b) -> b). Then v can be written as the pattern binding that it came from.
func (o *polisher) selecting(t, v *term.Term) *term.Term {
	if !t.Mentions(v) {
		return t
	}
	t = o.Under(t, func(_ int, kid *term.Term) *term.Term { return o.selecting(kid, v) })
	if t.Kind != term.Case || t.Kids[0] != v || len(t.Kids) != 2 {
		return t
	}
	fields := o.FreshAll(t.Hints(1))
	body := o.Open(t.Kids[1], fields...)
	used := slices.DeleteFunc(slices.Clone(fields), func(field *term.Term) bool { return !body.Mentions(field) })
	if len(used) != 1 || body == used[0] || o.Close(body, used[0]).Uses(0) != 1 || !o.Close(body, used[0]).Linear(0) || !o.strictness.Needs(body, used[0]) {
		return t
	}
	return o.Substitute(body, used, []*term.Term{t.WithKid(1, o.Close(used[0], fields...))})
}

// strictParameters makes a bang of each parameter that a function is sure to need, and
// that is evaluated before some call, as foldl' does: let !z = z + x in f xs z.
func (o *polisher) strictParameters() *term.Program {
	banged := map[term.Symbol][]int{}
	var passed func(t *term.Term) *term.Term
	passed = func(t *term.Term) *term.Term {
		if !t.Has(term.Let) {
			return t
		}
		t = o.Under(t, func(_ int, kid *term.Term) *term.Term { return passed(kid) })
		if t.Kind != term.Let || t.Kids[1].Op() != number.Seq || t.Kids[1].Uses(0) != 2 {
			return t
		}
		v := o.Fresh(t.Sym)
		forced := o.Open(t.Kids[1], v)
		call := forced.Kids[1]
		head, args := call.Spine()
		i := slices.Index(args, v)
		if forced.Kids[0] != v || i < 0 || head.Kind != term.Fun || !o.added(head.Sym) || len(args) != arity(o.bodies[head.Sym]) {
			return t
		}
		if params, body := o.open(o.bodies[head.Sym]); !o.strictness.Needs(body, params[i]) {
			return t
		}
		banged[head.Sym] = append(banged[head.Sym], i)
		return call.WithKid(1+i, t.Kids[0])
	}
	p := o.rewrite(func(_ term.Symbol, body *term.Term) *term.Term { return passed(body) })
	for i, def := range p.Defs {
		if banged[def.Name] == nil {
			continue
		}
		params, body := o.open(def.Body)
		for k, param := range slices.Backward(params) {
			if slices.Contains(banged[def.Name], k) {
				body = term.NewPrim(number.Seq, number.None, param, body)
			}
		}
		p.Defs[i].Body = o.Lambda(params, body)
	}
	return p
}

var accumulator = term.Intern("acc")

// nameAccumulators calls acc the first nameless parameter that a function may end in.
func (o *polisher) nameAccumulators() *term.Program {
	return o.rewrite(func(name term.Symbol, f *term.Term) *term.Term {
		if name == (term.Symbol{}) || o.program.Library == nil {
			return f
		}
		params, body := o.open(f)
		i := slices.IndexFunc(params, func(v *term.Term) bool { return v.Sym == drive.Anonymous && body.EndsIn(v) })
		if i < 0 || slices.ContainsFunc(params, func(v *term.Term) bool { return v.Sym == accumulator }) {
			return f
		}
		params[i] = o.Fresh(accumulator)
		body, _ = f.Peel(len(params))
		return o.Lambda(params, o.Open(body, params...))
	})
}
