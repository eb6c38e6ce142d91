package lower

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/typed"
)

// parameters returns what the core's parameters of a data type stand for.
func (l *Lowerer) parameters(data *typed.TypeCon) []*typed.Type {
	if isFirstOrder(data) {
		return data.Params
	} else if recursUnderParameter(data) {
		return nil
	}
	var (
		params  variables
		visited []*typed.Type
		visit   func(t *typed.Type)
	)
	visit = func(t *typed.Type) {
		con, args := t.Head().Con, t.Args()
		switch {
		case con == nil:
			if mentions(t, data) || len(params.seen) > maxTypeSize {
				l.tooDeep(data)
			}
			params.number(t)
		case len(args) < len(con.Params) || slices.ContainsFunc(visited, func(u *typed.Type) bool { return typed.Same(t, u) }):
		case isFirstOrder(con):
			for _, arg := range args {
				visit(arg)
			}
		default:
			if visited = append(visited, t); len(visited) > maxTypeSize {
				l.tooDeep(data)
			}
			for _, variant := range con.Constructors {
				for _, field := range variant.Fields {
					visit(l.substitute(field, con.Params, args))
				}
			}
		}
	}
	visit(data.Type.Apply(data.Params...))
	return params.seen
}

// isFirstOrder reports whether no parameter of a type takes arguments.
func isFirstOrder(data *typed.TypeCon) bool {
	return !slices.ContainsFunc(data.Params, func(v *typed.Type) bool { return v.Rigid.Arity > 0 })
}

// holdsHigherOrder reports whether t mentions a type that has other parameters in the core.
func holdsHigherOrder(t *typed.Type) bool {
	return t.Con != nil && !isFirstOrder(t.Con) || t.Fun != nil && (holdsHigherOrder(t.Fun) || holdsHigherOrder(t.Arg))
}

// isPrivate reports whether a type is the library's, but not GHC's.
func isPrivate(data *typed.TypeCon) bool {
	return data.Module != "" && data.Decl != nil && data.Decl.Span.File != nil && infer.Exporter(data.Module, data.Name, "") == ""
}

func recursUnderParameter(data *typed.TypeCon) bool {
	var under func(t *typed.Type) bool
	under = func(t *typed.Type) bool {
		return t.Fun != nil && (t.Head().Con == nil && mentions(t, data) || under(t.Fun) || under(t.Arg))
	}
	return slices.ContainsFunc(data.Constructors, func(con *typed.Constructor) bool { return slices.ContainsFunc(con.Fields, under) })
}

// fix declares a type such as Fix f for the one functor that the program gives it: Fix (ListF a) becomes Fix a.
func (l *Lowerer) fix(data *typed.TypeCon, d *declared) {
	d.fixed = slices.Clone(data.Params)
	for i, param := range data.Params {
		if param.Rigid.Arity <= 0 {
			d.params = append(d.params, param)
			continue
		}
		var functor *typed.TypeCon
		for _, use := range data.Uses {
			if args := use.Args(); i < len(args) && args[i].Head().Con != nil {
				if functor != nil && functor != args[i].Head().Con {
					l.tooDeep(data)
				}
				functor = args[i].Head().Con
			}
		}
		if functor == nil || len(functor.Params) < param.Rigid.Arity || !isFirstOrder(functor) {
			l.tooDeep(data)
		}
		d.fixed[i] = functor.Type
		for range len(functor.Params) - param.Rigid.Arity {
			v := &typed.Type{Rigid: &typed.Rigid{Name: "t"}}
			d.fixed[i], d.params = d.fixed[i].Apply(v), append(d.params, v)
		}
	}
}

// arguments returns those of the core's type, given those of the source's.
func (l *Lowerer) arguments(data *typed.TypeCon, d *declared, given []*typed.Type) (args []*typed.Type) {
	for i, fixed := range d.fixed {
		switch inner := fixed.Args(); {
		case fixed.Rigid != nil:
			args = append(args, given[i])
		case given[i].Head() == fixed.Head():
			args = append(args, given[i].Args()...)
		case len(inner) > 0 || given[i].Head().Con != nil:
			l.tooDeep(data)
		}
	}
	for k := 0; k < len(d.params) && d.fixed == nil; k++ {
		if i := slices.Index(data.Params, d.params[k]); i >= 0 {
			args = append(args, given[i])
		} else {
			args = append(args, l.substitute(d.params[k], data.Params, given))
		}
	}
	return args
}

func (l *Lowerer) tooDeep(data *typed.TypeCon) {
	l.at = data.Decl.Name.Span
	l.fail("%s recurs under one of its own parameters, as Fix and Free do; Residua takes such a type only if the program uses it with one functor, which a signature names", source.Quote(data.Name))
}

func mentions(t *typed.Type, data *typed.TypeCon) bool {
	t = t.Find()
	return t.Con == data || t.Fun != nil && (mentions(t.Fun, data) || mentions(t.Arg, data))
}
