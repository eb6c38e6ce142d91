package infer

import (
	"cmp"
	"fmt"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/typed"
)

// An outcome says whether two types could be made equal, or why not.
type outcome uint8

const (
	unified outcome = iota
	clash
	tooSpecific // a signature's variable met another type
	infinite
	escaped // a local signature's variable met a type from outside
)

func (c *checker) fresh() *typed.Type {
	v := c.nodes.Next()
	v.Level = c.level
	return v
}

func (c *checker) unify(at source.Span, a, b *typed.Type) outcome {
	c.spend(at, 1)
	switch a, b = a.Find(), b.Find(); {
	case a == b:
		return unified
	case a.IsOpen():
		return c.set(at, a, b)
	case b.IsOpen():
		return c.set(at, b, a)
	case a == typed.Unknown || b == typed.Unknown:
		return unified
	case a.Rigid != nil || b.Rigid != nil:
		return tooSpecific
	case a.Fun == nil || b.Fun == nil:
		return clash
	}
	c.enter(at)
	defer c.leave()
	if result := c.unify(at, a.Fun, b.Fun); result != unified {
		return result
	}
	return c.unify(at, a.Arg, b.Arg)
}

func (c *checker) set(at source.Span, v, t *typed.Type) outcome {
	result := unified
	c.variables(at, t, func(u *typed.Type) {
		switch {
		case u == v:
			result = infinite
		case u.Rigid == nil:
			u.Level = min(u.Level, v.Level)
		case u.Level > v.Level:
			result = escaped
		}
	})
	if result == unified {
		v.Link = t
	}
	return result
}

// variables visits each occurrence of a variable in t.
func (c *checker) variables(at source.Span, t *typed.Type, visit func(*typed.Type)) {
	for t = t.Find(); t.Fun != nil; t = t.Arg.Find() {
		c.spend(at, 1)
		c.variables(at, t.Fun, visit)
	}
	if t.Con == nil {
		visit(t)
	}
}

// substitute puts types for vars.
func (c *checker) substitute(at source.Span, t *typed.Type, vars, types []*typed.Type) *typed.Type {
	t = t.Find()
	if t.Fun == nil {
		if t.Rigid != nil {
			if i := slices.Index(vars, t); i >= 0 {
				c.spend(at, i/16)
				return types[i]
			}
		}
		return t
	}
	c.spend(at, 2)
	fun, arg := c.substitute(at, t.Fun, vars, types), c.substitute(at, t.Arg, vars, types)
	if fun == t.Fun && arg == t.Arg {
		return t
	}
	t = c.nodes.Next()
	t.Fun, t.Arg = fun, arg
	return t
}

// instantiate returns a scheme's type over fresh variables, which it wants in their classes.
func (c *checker) instantiate(at source.Span, name string, s typed.Scheme) (t *typed.Type, types []*typed.Type) {
	if len(s.Vars) == 0 {
		return s.Type, nil
	}
	types = make([]*typed.Type, len(s.Vars))
	for i, v := range s.Vars {
		types[i] = c.fresh()
		for _, class := range v.Rigid.Given {
			c.want(at, name, class, types[i])
		}
	}
	for _, v := range s.Vars {
		for _, applied := range v.Rigid.Applied {
			c.want(at, name, applied.Class, c.substitute(at, applied.Type, s.Vars, types))
		}
	}
	return c.substitute(at, s.Type, s.Vars, types), types
}

// asFunction returns the two sides of t, which it makes a function type if it can, or else nil.
func (c *checker) asFunction(at source.Span, t *typed.Type) (param, result *typed.Type) {
	if param, result = t.Function(); param != nil {
		return param, result
	}
	if param, result = c.fresh(), c.fresh(); c.unify(at, t, param.To(result)) != unified {
		return nil, nil
	}
	return param, result
}

// expect fails unless the expression at a place, which has the type got, can have the type want.
func (c *checker) expect(at source.Span, got, want *typed.Type) {
	c.expectOf(at, got, want, "%s has type `%s`, but `%s` is expected here")
}

func (c *checker) expectOf(at source.Span, got, want *typed.Type, format string) {
	result := c.unify(at, got, want)
	if result == unified {
		return
	}
	var p typed.Printer
	message := "type mismatch: " + fmt.Sprintf(format, describe(at), p.Type(got), p.Type(want))
	switch result {
	case infinite:
		message += ", and no type can contain itself"
	case escaped:
		message += "; the variables of a local signature stand for every type, even if the signature around it uses the same letters"
	case tooSpecific:
		message += cmp.Or(capitalAdvice(got), capitalAdvice(want), mismatchAdvice(at, got, want),
			"; a variable in a signature stands for every type, so the definition may not assume a particular one")
	default:
		message += mismatchAdvice(at, got, want)
	}
	fail(at, "%s", message)
}

// describe quotes an expression that is short enough.
func describe(at source.Span) string {
	if text := at.Text(); len(text) <= 40 && !slices.Contains([]byte(text), '\n') {
		return source.Quote(text)
	}
	return "this expression"
}
