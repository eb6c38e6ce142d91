package residual

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A fact says that a variable has been evaluated and, unless value is nil, to which constructor of variables.
type fact struct {
	variable, value *term.Term
	outer           *fact
}

func (f *fact) about(t *term.Term) *fact {
	for f != nil && f.variable != t {
		f = f.outer
	}
	return f
}

// after adds that the variables in the arithmetic t have been evaluated. A product with 0 may yet go, and does not count.
func (f *fact) after(t *term.Term) *fact {
	if t.Kind == term.Var && f.about(t) == nil {
		return &fact{t, nil, f}
	}
	if _, zero := timesZero(t); t.Kind == term.Prim && t.Operand() != number.None && zero == nil {
		for _, kid := range t.Kids {
			f = f.after(kid)
		}
	}
	return f
}

// isStep reports whether t is as short as i + 1, and so reads better than a name for it.
func isStep(t *term.Term) bool {
	return t.Kind == term.Prim && t.Operand() != number.None && t.Size() <= 3
}

// simplify takes the steps that inlining has brought to light.
func (o *polisher) simplify() *term.Program {
	return o.rewrite(func(_ term.Symbol, body *term.Term) *term.Term {
		if !o.idiomatic() && !mayStep(body, 0, make([]subject, 0, 16)) {
			return body
		}
		return o.simplified(body, nil)
	})
}

func (o *polisher) simplified(t *term.Term, known *fact) *term.Term {
	switch {
	case len(t.Kids) == 0, !t.HasVars() && !t.HasBinder() && !t.Has(term.Prim) && !t.Has(term.If):
		return t
	}
	if floated := o.floated(t); floated != nil {
		t = floated
	}
	if o.floats && t.Kind == term.Let && isStep(t.Kids[0]) {
		if _, offset := t.Kids[0].Offset(); offset != nil {
			v := o.Fresh(t.Sym)
			opened := o.Open(t.Kids[1], v)
			if counted := countedFrom(opened, v, t.Kids[0]); counted != opened {
				t = t.WithKid(1, o.Close(counted, v))
			}
		}
	}
	switch factor, zero := timesZero(t); {
	case zero != nil && known.about(factor) != nil:
		return zero
	case t.Kind == term.Case:
		return o.withoutIdleTest(o.simplifiedCase(t, known), known)
	case t.Kind == term.Let && o.idiomatic() && isStep(t.Kids[0]) && t.Kids[1].Linear(0):
		return o.simplified(o.Open(t.Kids[1], t.Kids[0]), known)
	case t.Kind == term.Let && t.Kids[0].Kind == term.Con && len(t.Kids[0].Kids) > 0 && matches(t.Kids[1], 0):
		return o.simplifiedLet(t, known)
	case t.Op() == number.Seq:
		forced := o.simplified(t.Kids[0], known)
		rest := o.simplified(t.Kids[1], &fact{forced, nil, known})
		if forced.Kind == term.Con || forced.Kind == term.Lam || known.about(forced) != nil || forced.Kind == term.Var && startsWith(rest, forced) {
			return rest
		}
		return t.Map(func(i int, _ *term.Term) *term.Term { return []*term.Term{forced, rest}[i] })
	}
	inner := known.after(t)
	t = o.Under(t, func(i int, kid *term.Term) *term.Term {
		simple := o.simplified(kid, inner)
		if t.Kind == term.If && i < 2 {
			inner = inner.after(simple)
		}
		return simple
	})
	switch {
	case t.Kind == term.Prim:
		return folded(t)
	case t.Kind == term.If && isConstant(t.Kids[0]) && isConstant(t.Kids[1]):
		if t.Kids[0].Sym == t.Kids[1].Sym {
			return t.Kids[2]
		}
		return t.Kids[3]
	case t.Kind == term.If && o.floats:
		return o.withoutIdleTest(solved(t), known)
	case t.Kind == term.Con && o.ByNeed:
		// Driving put the pattern for the variable, which would now build it again.
		for ; known != nil; known = known.outer {
			if known.value != nil && term.Equal(known.value, t) && o.fixesType(t.Sym) {
				return known.variable
			}
		}
	}
	return t
}

// withoutIdleTest takes away the test t if both its branches are the same, but for what it evaluates.
func (o *polisher) withoutIdleTest(t *term.Term, known *fact) *term.Term {
	var operands []*term.Term
	switch {
	case !o.floats || o.program.Library == nil:
		return t
	case t.Kind == term.If && isConstant(t.Kids[1]):
		operands = t.Kids[:1]
	case t.Kind != term.Case || len(t.Kids) != 3 || t.Brand.Find(term.True) < 0:
		return t
	case t.Kids[0].Op().Orders():
		operands = t.Kids[0].Kids
	default:
		operands = t.Kids[:1]
	}
	rest := t.Kids[t.Results()]
	if !term.Equal(rest, t.Kids[t.Results()+1]) {
		return t
	}
	operands = slices.DeleteFunc(slices.Clone(operands), func(u *term.Term) bool {
		u, _ = u.Offset()
		return isConstant(u) || known.about(u) != nil
	})
	switch len(operands) {
	case 0:
		return rest
	case 1:
		return term.NewPrim(number.Seq, number.None, operands[0], rest)
	}
	return t
}

func isConstant(t *term.Term) bool { return t.Kind == term.Con && len(t.Kids) == 0 }

// startsWith reports whether the first thing that t does is to evaluate v.
func startsWith(t, v *term.Term) bool {
	for t.Kind == term.Case && len(t.Kids) > 1 || t.Kind == term.If || t.Kind == term.Prim && t.Op() != number.Raise {
		t = t.Kids[0]
	}
	return t == v
}

// matches reports whether t has a case on the loose bound variable index.
func matches(t *term.Term, index int) bool {
	if t.Loose() <= index {
		return false
	}
	for i, kid := range t.Kids {
		if t.Kind == term.Case && i == 0 && kid.Kind == term.Bound && int(kid.Index) == index || matches(kid, index+t.Binds(i)) {
			return true
		}
	}
	return false
}

func (o *polisher) simplifiedCase(t *term.Term, known *fact) *term.Term {
	selector := o.simplified(t.Kids[0], known)
	if selector.Op() == number.Raise {
		return selector
	}
	value := selector
	if f := known.about(selector); f != nil && f.value != nil {
		value = f.value
	}
	if i := t.Brand.Find(value.Sym); value.Kind == term.Con && i >= 0 {
		fields := o.FreshAll(t.Hints(1 + i))
		for j, field := range value.Kids {
			if field.Kind == term.Var {
				fields[j] = field
			}
		}
		return o.lets(fields, value.Kids, o.simplified(o.Open(t.Kids[1+i], fields...), known))
	}
	name := selector
	if name.Kind != term.Var {
		name, known = o.Fresh(term.Intern("v")), known.after(selector)
	} else if o.idiomatic() {
		t = withFieldsNamed(t)
	}
	t = t.Map(func(i int, kid *term.Term) *term.Term {
		if i == 0 {
			return selector
		}
		fields := o.FreshAll(t.Hints(i))
		opened := o.Open(kid, fields...)
		if simple := o.simplified(opened, &fact{name, term.NewCon(t.Brand.Patterns[i-1].Con, fields...), known}); simple != opened {
			return o.Close(simple, fields...)
		}
		return kid
	})
	if name != selector && t.Mentions(name) {
		return term.NewLet(name.Sym, selector, o.Close(t.WithKid(0, name), name))
	}
	if o.idiomatic() && givesBack(t, term.True) && givesBack(t, term.False) && o.twoValued() {
		return selector
	}
	return t
}

func givesBack(t *term.Term, con term.Symbol) bool {
	i := t.Brand.Find(con)
	return i >= 0 && isConstant(t.Kids[1+i]) && t.Kids[1+i].Sym == con
}

// twoValued reports whether True is declared with only one other constructor. A case on
// both would fail on a third, and a proof by residuals counts on that.
func (o *polisher) twoValued() bool {
	return slices.ContainsFunc(o.program.Data, func(data term.DataType) bool {
		return len(data.Variants) == 2 && slices.ContainsFunc(data.Variants, func(v term.Variant) bool { return v.Name == term.True })
	})
}

// simplifiedLet names the fields of the constructor that t binds, so that the cases on it can go.
func (o *polisher) simplifiedLet(t *term.Term, known *fact) *term.Term {
	v, value := o.Fresh(t.Sym), t.Kids[0]
	named := value.Map(func(_ int, field *term.Term) *term.Term {
		if field.Kind == term.Var {
			return field
		}
		return o.Fresh(t.Sym)
	})
	opened := o.Open(t.Kids[1], v)
	body := o.simplified(opened, &fact{v, named, known})
	if body == opened {
		return t
	}
	return o.lets(named.Kids, value.Kids, term.NewLet(t.Sym, named, o.Close(body, v)))
}

// lets binds each of vars that is not its own value.
func (o *polisher) lets(vars, values []*term.Term, body *term.Term) *term.Term {
	for i, v := range slices.Backward(vars) {
		if v != values[i] {
			body = term.NewLet(v.Sym, values[i], o.Close(body, v))
		}
	}
	return body
}
