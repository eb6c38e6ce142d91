package lower

import (
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/typed"
)

// The core's types are first-order. If a parameter takes arguments, then the core's
// parameters are the variables in the fields, each with what it is applied to:
//
//	newtype StateT s m a = StateT (s -> m (a, s))      data StateT s r = StateT (s -> r)
//
// The core's inference then finds r by itself.
type declared struct {
	name         term.Symbol
	params       []*typed.Type // what each parameter of the core's stands for, over the source's
	constructors []term.Symbol
}

type declarations struct{ data map[*typed.TypeCon]*declared }

// variables numbers type variables, and the applications of such, as they are met.
type variables struct{ seen []*typed.Type }

func (v *variables) number(t *typed.Type) *term.Type {
	i := slices.IndexFunc(v.seen, func(u *typed.Type) bool { return sameType(t, u) })
	if i < 0 || t == typed.Unknown {
		i, v.seen = len(v.seen), append(v.seen, t)
	}
	return &term.Type{Var: i}
}

func sameType(a, b *typed.Type) bool {
	a, b = a.Find(), b.Find()
	return a == b || a.Fun != nil && b.Fun != nil && sameType(a.Fun, b.Fun) && sameType(a.Arg, b.Arg)
}

func (l *Lowerer) substitute(t *typed.Type, vars, types []*typed.Type) *typed.Type {
	l.spend(1)
	if t = t.Find(); t.Fun != nil {
		return l.substitute(t.Fun, vars, types).Apply(l.substitute(t.Arg, vars, types))
	}
	if i := slices.Index(vars, t); i >= 0 && types[i] != typed.Unknown {
		return types[i]
	}
	return t
}

// coreType converts t, and declares the data types in it.
func (l *Lowerer) coreType(t *typed.Type, variable func(*typed.Type) *term.Type) *term.Type {
	l.spend(8)
	con, args := t.Head().Con, t.Args()
	if con == nil || con == typed.Unknown.Con {
		return variable(t.Find())
	}
	if len(args) < len(con.Params) { // the argument for a parameter that no field applies
		con, args = l.source.Type("()"), nil
	}
	core := &term.Type{Name: term.Intern(con.Name)}
	if !con.Primitive {
		d := l.declare(con)
		given := args
		core.Name, args = d.name, nil
		for _, param := range d.params {
			if i := slices.Index(con.Params, param); i >= 0 {
				args = append(args, given[i])
			} else {
				args = append(args, l.substitute(param, con.Params, given))
			}
		}
	}
	for _, arg := range args {
		core.Args = append(core.Args, l.coreType(arg, variable))
	}
	return core
}

// plainType converts the type of a library function, with types for vars. It declares nothing.
func (l *Lowerer) plainType(t *typed.Type, v *variables, vars, types []*typed.Type) *term.Type {
	if vars != nil {
		t = l.substitute(t, vars, types)
	}
	head := t.Head()
	plain := &term.Type{}
	switch {
	case head.Con == nil || head == typed.Unknown:
		plain = v.number(head)
		for _, arg := range t.Args() {
			plain = &term.Type{Name: term.Intern("@"), Args: []*term.Type{plain, l.plainType(arg, v, nil, nil)}}
		}
		return plain
	case head.Con.Primitive:
		plain.Name = term.Intern(head.Con.Name)
	default:
		plain.Name = l.named(head.Con).name
	}
	for _, arg := range t.Args() {
		plain.Args = append(plain.Args, l.plainType(arg, v, nil, nil))
	}
	return plain
}

// named gives a data type its symbol. The plain ones of the primitive types are never the user's.
func (l *Lowerer) named(data *typed.TypeCon) *declared {
	if l.data[data] == nil {
		key := "type " + data.Name
		if name := term.Intern(data.Name); l.spelt[key] == 0 && (name == term.IntType || name == term.IntegerType || name == term.CharType) {
			l.spelt[key]++
		}
		l.data[data] = &declared{name: l.symbol(key, data.Name)}
	}
	return l.data[data]
}

// declare adds a data type to the program, with those that its fields mention.
func (l *Lowerer) declare(data *typed.TypeCon) *declared {
	d := l.named(data)
	if d.constructors != nil {
		return d
	}
	if data.Refusal != nil {
		panic(refused(*data.Refusal))
	}
	d.constructors = []term.Symbol{}
	about := &legend.Data{Module: data.Module, Newtype: data.Newtype, Source: l.source.Text(data.Decl.Span)}
	if isPrivate(data) {
		about.Module, about.Source = "", data.Decl.Span.Text()
	}
	for _, con := range data.Constructors {
		name := l.symbol(con.Name, con.Name)
		d.constructors, about.Constructors = append(d.constructors, name), append(about.Constructors, con.Form)
		l.Program.Constructors = append(l.Program.Constructors, term.Constructor{Name: name, Arity: len(con.Fields)})
		if con.Fixity != legend.Default {
			l.Legend.Fixities[name] = con.Fixity
		}
	}
	for _, class := range data.Decl.Deriving {
		head, _ := class.Spine()
		about.Deriving = append(about.Deriving, head.Name)
	}
	d.params = l.parameters(data)
	about.Reshaped = slices.ContainsFunc(data.Constructors, func(con *typed.Constructor) bool { return holdsHigherOrder(con.Scheme.Type) })
	l.Legend.Data[d.name] = about
	at := len(l.Program.Data)
	l.Program.Data = append(l.Program.Data, term.DataType{})
	core := l.declaration(data, d)
	l.Program.Data[at] = core
	return d
}

func (l *Lowerer) declaration(data *typed.TypeCon, d *declared) term.DataType {
	core := term.DataType{Name: d.name, Implied: l.Legend.Data[d.name].Module != ""}
	taken := map[string]bool{}
	for _, param := range d.params {
		name := param.Head().Rigid.Name
		for taken[name] {
			name += "'"
		}
		taken[name], core.Params = true, append(core.Params, term.Intern(name))
	}
	params := variables{d.params}
	for i, con := range data.Constructors {
		variant := term.Variant{Name: d.constructors[i]}
		for _, field := range con.Fields {
			variant.Fields = append(variant.Fields, l.coreType(field, params.number))
		}
		core.Variants = append(core.Variants, variant)
	}
	return core
}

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

func (l *Lowerer) constructor(con *typed.Constructor) term.Symbol {
	return l.declare(con.Data).constructors[con.Index]
}

// Declarations returns the source of the user's types that the program declares.
func (l *Lowerer) Declarations() (decls []*ast.Decl) {
	for data, d := range l.data {
		if data.Module == "" && d.constructors != nil {
			decls = append(decls, data.Decl)
		}
	}
	return decls
}
