package lower

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/typed"
)

// A ground type has Unknown for each variable that does not matter. Equal ones are one
// pointer, and an application keeps its size in Level.
type grounds struct {
	bound map[*typed.Type]*typed.Type // the variables of the copies being lowered
	pairs map[[2]*typed.Type]*typed.Type
}

// maxTypeSize is how large a type may be for a definition to be copied for it.
const maxTypeSize = 500

func (l *Lowerer) ground(t *typed.Type) *typed.Type {
	l.spend(1)
	for t.Link != nil { // not Find, which writes: the library's types are shared
		t = t.Link
	}
	switch {
	case t.Fun != nil:
		return l.pair(l.ground(t.Fun), l.ground(t.Arg))
	case t.Con != nil:
		return t
	case l.bound[t] != nil:
		return l.bound[t]
	}
	return typed.Unknown
}

func (g *grounds) pair(fun, arg *typed.Type) *typed.Type {
	key := [2]*typed.Type{fun, arg}
	if g.pairs[key] == nil {
		g.pairs[key] = &typed.Type{Fun: fun, Arg: arg, Level: 1 + fun.Level + arg.Level}
	}
	return g.pairs[key]
}

// A target is what a use of a name comes to.
type target struct {
	*typed.Binding
	types  []*typed.Type
	called *typed.Binding // by the user's text: the method, or the library's name for a helper
	at     []*typed.Type  // the types of called
}

// resolve follows a method to its instance, and a library name that only renames a hidden one to that.
func (l *Lowerer) resolve(use *typed.Expr) target {
	b, types := use.Binding, use.Types
	if types == nil {
		types = b.Scheme.Vars
	}
	t := target{Binding: b, types: make([]*typed.Type, len(types)), called: b}
	for i := range types {
		t.types[i] = typed.Unknown
		if l.Monomorphic || b.Primitive || b.Scheme.Vars[i].Rigid.Constrained() {
			t.types[i] = l.ground(types[i])
		}
	}
	if t.at = t.types; b.Class != nil {
		t.Binding, t.types = l.method(b, t.types)
	}
	if t.Binding == nil || t.Module == "" || !t.Global {
		return t
	}
	if other := alias(t.Definition()); other != nil && other.Binding.Hidden {
		restore := l.assume(t.Scheme.Vars, t.types)
		inner := l.resolve(other)
		restore()
		t.Binding, t.types = inner.Binding, inner.types
	}
	return t
}

func (g *grounds) assume(vars, types []*typed.Type) (restore func()) {
	before := make([]*typed.Type, len(vars))
	for i, v := range vars {
		before[i], g.bound[v] = g.bound[v], types[i]
	}
	return func() {
		for i, v := range vars {
			g.bound[v] = before[i]
		}
	}
}

// alias returns the name that a body consists of, or nil.
func alias(body *typed.Expr) *typed.Expr {
	if body == nil || body.Kind != typed.Function || len(body.Clauses) != 1 {
		return nil
	}
	if c := body.Clauses[0]; len(c.Patterns)+len(c.Where)+len(c.Bodies[0].Guards) == 0 && c.Bodies[0].Body.Kind == typed.Use {
		return c.Bodies[0].Body
	}
	return nil
}

func (l *Lowerer) instanceOf(class *typed.Class, t *typed.Type) (*typed.Instance, []*typed.Type) {
	for _, instance := range l.source.Instances(class, t.Head().Con) {
		if types, matches := instance.Match(t); matches {
			return instance, types
		}
	}
	return nil, nil
}

// method returns the definition of a method at the types, or nil if there is none.
func (l *Lowerer) method(method *typed.Binding, types []*typed.Type) (*typed.Binding, []*typed.Type) {
	if method.Refusal != nil {
		panic(refused(*method.Refusal))
	}
	instance, inner := l.instanceOf(method.Class, types[0])
	if instance == nil {
		l.fail("%s is needed here at a type for which the class %s has no instance that Residua can use", source.Quote(method.Name), source.Quote(method.Class.Name))
	}
	if instance.Refusal != nil {
		panic(refused(*instance.Refusal))
	}
	if b := instance.Method(method.Name); b != nil {
		return b, append(inner, types[1:]...)
	}
	return method.Class.Defaults[method.Name], types
}

// reference returns the name of a target's copy, which it asks for if it is new.
func (l *Lowerer) reference(t target) *term.Term {
	key := instance{t.Binding, typed.Unknown}
	for i, v := range t.Scheme.Vars {
		if !l.Monomorphic && !v.Rigid.Constrained() {
			t.types = slices.Clone(t.types)
			t.types[i] = typed.Unknown
		}
		if t.types[i].Level > maxTypeSize {
			l.fail("%s is needed at ever larger types; Residua copies a function for each type at which it is used, so it leaves out such polymorphic recursion", source.Quote(t.called.Name))
		}
		key.key = l.pair(key.key, t.types[i])
	}
	if !t.Global {
		return l.lets[t.Binding].request(l, key, t.types)
	}
	if l.globals[key] == nil {
		spelling, _ := ast.Hint(t.called.Name)
		name := l.symbol(spelling, spelling)
		l.globals[key] = term.NewFun(name)
		l.todo = append(l.todo, &copied{Binding: t.Binding, types: t.types, name: l.globals[key], at: l.at})
		l.describe(name, t)
		l.count(t.Binding)
	}
	return l.globals[key]
}

// maxCopies bounds the copies after the first of each definition, which can be exponentially many.
const maxCopies = 5000

func (l *Lowerer) count(b *typed.Binding) {
	if l.copied[b], l.copies = true, l.copies+1; l.copies-len(l.copied) > maxCopies {
		l.fail("the overloaded functions here are used at so many types that their copies pass the limit of %d", maxCopies)
	}
}
