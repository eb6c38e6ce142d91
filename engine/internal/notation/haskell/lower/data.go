package lower

import (
	"slices"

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
	fixed        []*typed.Type // set by fix: what stands for each parameter of the source's
	constructors []term.Symbol
}

type declarations struct{ data map[*typed.TypeCon]*declared }

// variables numbers type variables, and the applications of such, as they are met.
type variables struct{ seen []*typed.Type }

func (v *variables) number(t *typed.Type) *term.Type {
	i := slices.IndexFunc(v.seen, func(u *typed.Type) bool { return typed.Same(t, u) })
	if i < 0 || t == typed.Unknown {
		i, v.seen = len(v.seen), append(v.seen, t)
	}
	return &term.Type{Var: i}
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
		core.Name, args = d.name, l.arguments(con, d, args)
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
		form := con.Form
		if i := slices.Index(form.Fields, "goal"); i >= 0 {
			form.Fields = slices.Clone(form.Fields)
			form.Fields[i] = infer.Aim
		}
		d.constructors, about.Constructors = append(d.constructors, name), append(about.Constructors, form)
		l.Program.Constructors = append(l.Program.Constructors, term.Constructor{Name: name, Arity: len(con.Fields)})
		if con.Fixity != legend.Default {
			l.Legend.Fixities[name] = con.Fixity
		}
	}
	for _, class := range data.Decl.Deriving {
		head, _ := class.Spine()
		about.Deriving = append(about.Deriving, head.Name)
	}
	if d.params = l.parameters(data); d.params == nil && recursUnderParameter(data) {
		l.fix(data, d)
	}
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
			if d.fixed != nil {
				field = l.substitute(field, data.Params, d.fixed)
			}
			variant.Fields = append(variant.Fields, l.coreType(field, params.number))
		}
		core.Variants = append(core.Variants, variant)
	}
	return core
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
