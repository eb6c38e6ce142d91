// Package trial tests conjectures, thousands of them, on a few small values each.
//
// It only spares the prover from trying what is false, so it may be rough, but it must
// be quick. Values are shared, so that equal ones are one pointer, and every application
// is remembered, so that most of a test is looking up calls that another has made.
// Evaluation is strict, with failure as a value that can be passed around. That agrees
// with lazy evaluation wherever it ends, and elsewhere the value is unknown.
package trial

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
)

// A Value is a constructor or a primitive with some of its operands, a λ with its
// environment, or a function made up for a test.
type Value struct {
	id    uint32
	vague bool       // a part of it is unknown
	code  *term.Term // nil for a made-up function
	parts []*Value
	table []*Value // the results of a made-up function
}

// ID is the same for two values only if they are equal.
func (v *Value) ID() uint32 { return v.id }

// Known reports whether the evaluation of v was finished.
func (v *Value) Known() bool { return !v.vague }

// The values that are no result.
var (
	failure = &Value{id: 1}
	unknown = &Value{id: 2, vague: true}
)

func (v *Value) constructed() bool { return v.code != nil && v.code.Kind == term.Con }

// A Tester evaluates the terms of a theory.
type Tester struct {
	Work int

	theory  *kernel.Theory
	count   uint32
	heads   map[head]*Value
	results map[uint64]*Value // by the ids of a function and its argument
	pools   map[pool][]*Value
	depth   int
	fuel    int
	inputs  []*term.Term
	values  []*Value // of inputs
}

type head struct {
	sym   term.Symbol
	arity int32
	kind  term.Kind
}

// New returns a tester for a typed theory.
func New(theory *kernel.Theory) *Tester {
	return &Tester{theory: theory, count: unknown.id, heads: map[head]*Value{}, results: map[uint64]*Value{}, pools: map[pool][]*Value{}}
}

// The bounds on one evaluation, in new applications, and what one of those costs.
const (
	maxDepth = 120
	maxFuel  = 600
	newWork  = 3
)

func (t *Tester) make(v Value) *Value {
	t.count++
	v.id = t.count
	return &v
}

// Eval returns the value of e, given those of its variables.
func (t *Tester) Eval(e *term.Term, vars []*term.Term, values []*Value) *Value {
	t.inputs, t.values, t.fuel = vars, values, maxFuel
	return t.eval(e, nil)
}

// Head returns the function, constructor or primitive at the root of e, without its operands.
func (t *Tester) Head(e *term.Term) *Value {
	key := head{e.Sym, int32(len(e.Kids)), e.Kind}
	v := t.heads[key]
	switch {
	case v != nil:
	case kernel.IsUndefined(e):
		v = failure
	case e.Kind == term.Fun:
		t.heads[key] = unknown // for a value that is defined by itself
		v = t.eval(t.theory.Body(e.Sym), nil)
	default:
		v = t.make(Value{code: e})
	}
	t.heads[key] = v
	return v
}

// Apply gives f the arguments.
func (t *Tester) Apply(f *Value, args []*Value) *Value {
	t.fuel = maxFuel
	for _, arg := range args {
		f = t.apply(f, arg)
	}
	return f
}

func (t *Tester) eval(e *term.Term, env []*Value) *Value {
	var f *Value
	args := e.Kids
	switch e.Kind {
	case term.Var:
		return t.values[slices.Index(t.inputs, e)]
	case term.Bound:
		return env[len(env)-1-int(e.Index)]
	case term.Lam:
		if e.HasVars() { // it may be applied when the inputs are others
			return t.closure(e, env)
		}
		return t.make(Value{code: e, parts: env})
	case term.Let:
		return t.eval(e.Kids[1], append(slices.Clip(env), t.eval(e.Kids[0], env)))
	case term.Case:
		return t.match(e, t.eval(e.Kids[0], env), env)
	case term.If:
		return t.compare(t.eval(e.Kids[0], env), t.eval(e.Kids[1], env))
	case term.App:
		f, args = t.eval(e.Kids[0], env), e.Kids[1:]
	default:
		f = t.Head(e)
	}
	for _, arg := range args {
		f = t.apply(f, t.eval(arg, env))
	}
	return f
}

// closure returns the value of a λ that mentions inputs, by binding them outside all else.
func (t *Tester) closure(e *term.Term, env []*Value) *Value {
	outer := slices.Concat(t.inputs, make([]*term.Term, len(env)))
	for i := len(t.inputs); i < len(outer); i++ {
		outer[i] = term.NewVar(term.Symbol{}, 0)
	}
	t.Work += e.Size()
	return t.make(Value{code: new(term.Rewriter).Close(e, outer...), parts: slices.Concat(t.values, env)})
}

func (t *Tester) match(e *term.Term, selector *Value, env []*Value) *Value {
	if selector == unknown {
		return unknown
	}
	if selector.constructed() {
		if i := e.Brand.Find(selector.code.Sym); i >= 0 && len(e.Brand.Patterns[i].Fields) == len(selector.parts) {
			return t.eval(e.Kids[1+i], append(slices.Clip(env), selector.parts...))
		}
	}
	return failure
}

func (t *Tester) compare(a, b *Value) *Value {
	switch {
	case a.vague || b.vague:
		return unknown
	case !t.whole(a) || !t.whole(b):
		return failure
	case a == b:
		return t.Head(t.theory.Yes)
	}
	return t.Head(t.theory.No)
}

// whole reports whether v is constructors throughout.
func (t *Tester) whole(v *Value) bool {
	t.Work++
	t.fuel--
	return t.fuel > 0 && v.constructed() && !slices.ContainsFunc(v.parts, func(part *Value) bool { return !t.whole(part) })
}

func (t *Tester) apply(f, arg *Value) *Value {
	t.Work++
	key := uint64(f.id)<<32 | uint64(arg.id)
	if result := t.results[key]; result != nil {
		return result
	}
	if t.fuel <= 0 || t.depth == maxDepth {
		return unknown
	}
	t.fuel, t.depth, t.Work = t.fuel-1, t.depth+1, t.Work+newWork
	result := t.compute(f, arg)
	// What was cut short near the start would be again.
	if t.depth--; !result.vague || result.constructed() && f.constructed() || t.depth == 0 {
		t.results[key] = result
	}
	return result
}

func (t *Tester) compute(f, arg *Value) *Value {
	switch {
	case f == failure || f == unknown:
		return f
	case f.code == nil && arg.vague:
		return unknown
	case f.code == nil:
		return f.table[scramble(uint64(arg.id), uint64(f.id))%uint64(len(f.table))]
	}
	parts := append(slices.Clip(f.parts), arg)
	switch {
	case f.code.Kind == term.Lam:
		return t.eval(f.code.Kids[0], parts)
	case f.code.Kind == term.Prim && len(parts) == len(f.code.Kids):
		return t.operate(f.code, parts)
	}
	return t.make(Value{code: f.code, parts: parts, vague: f.vague || arg.vague})
}

func (t *Tester) operate(prim *term.Term, operands []*Value) *Value {
	literals := make([]*term.Term, prim.Op().Strict())
	for i := range literals {
		if v := operands[i]; v == failure || v == unknown {
			return v
		} else if prim.Op() == number.Seq {
			return operands[1]
		} else if !v.constructed() {
			return failure
		}
		literals[i] = operands[i].code
	}
	t.Work += 4 * newWork
	if result := prim.With(literals...).Compute(); result != nil {
		return t.Head(result)
	}
	if prim.Op().Divides() {
		return failure
	}
	return unknown
}

// differ reports whether a and b are certainly not equal.
func (t *Tester) differ(a, b *Value) bool {
	switch t.fuel--; {
	case a == b || a == unknown || b == unknown || t.fuel < 0:
		return false
	case a == failure || b == failure:
		return true
	case !a.constructed() || !b.constructed():
		return false
	case a.code.Sym != b.code.Sym || len(a.parts) != len(b.parts):
		return true
	}
	for i := range a.parts {
		if t.differ(a.parts[i], b.parts[i]) {
			return true
		}
	}
	return false
}
