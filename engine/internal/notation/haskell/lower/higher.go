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
		case len(args) < len(con.Params) || slices.ContainsFunc(visited, func(u *typed.Type) bool { return sameType(t, u) }):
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

func (l *Lowerer) tooDeep(data *typed.TypeCon) {
	l.at = data.Decl.Name.Span
	l.fail("%s recurs under one of its own parameters, as Fix and Free do, and Residua leaves such types out; write the type for one functor", source.Quote(data.Name))
}

func mentions(t *typed.Type, data *typed.TypeCon) bool {
	t = t.Find()
	return t.Con == data || t.Fun != nil && (mentions(t.Fun, data) || mentions(t.Arg, data))
}
