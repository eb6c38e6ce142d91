package typed

import (
	"slices"
	"strconv"
	"strings"

	"residua/engine/internal/notation/haskell/lex"
)

// A Type is a constructor, an application, or else a variable.
type Type struct {
	Con      *TypeCon
	Fun, Arg *Type

	Link  *Type  // what unification has made of a variable
	Level int    // of the innermost let whose types mention the variable
	Rigid *Rigid // set if a scheme binds the variable, which then stands for every type
}

// Rigid is what is known of a variable that stands for every type.
type Rigid struct {
	Name  string // if it was written
	Given []*Class
	Arity int // how many arguments it takes, or -1 while nothing tells

	Applied   []Constraint // on its applications, as Eq (f a) is
	Mentioned bool         // by one of those, of any variable
}

// A Constraint says that a type is in a class.
type Constraint struct {
	Class *Class
	Type  *Type
}

// Constrained reports whether the type that stands for the variable may decide an instance.
func (r *Rigid) Constrained() bool { return len(r.Given) > 0 || r.Mentioned }

// A Scheme is a polymorphic type. Its context is what its variables are given.
type Scheme struct {
	Vars []*Type
	Type *Type
}

// The type constructors without a declaration, as types.
var (
	Arrow   = primitive("->", 2)
	Int     = primitive("Int", 0)
	Integer = primitive("Integer", 0)
	Char    = primitive("Char", 0)
	// Unknown stands for a type that is left out, or that does not matter. It fits any other.
	Unknown = primitive("_", 0)
)

func primitive(name string, arity int) *Type {
	con := &TypeCon{Name: name, Module: "Prelude", Primitive: true}
	for range arity {
		con.Params = append(con.Params, &Type{Rigid: &Rigid{}})
	}
	con.Type = &Type{Con: con}
	return con.Type
}

// Apply returns t applied to args.
func (t *Type) Apply(args ...*Type) *Type {
	for _, arg := range args {
		t = &Type{Fun: t, Arg: arg}
	}
	return t
}

// To returns the type of functions from t to result.
func (t *Type) To(result *Type) *Type {
	both := &[2]Type{{Arg: result}, {Fun: Arrow, Arg: t}} // most types are these, so they take one allocation
	both[0].Fun = &both[1]
	return &both[0]
}

// Find follows the links of a variable.
func (t *Type) Find() *Type {
	end := t
	for end.Link != nil {
		end = end.Link
	}
	for t.Link != nil {
		t.Link, t = end, t.Link
	}
	return end
}

// Same reports whether two types are equal as they stand.
func Same(a, b *Type) bool {
	a, b = a.Find(), b.Find()
	return a == b || a.Fun != nil && b.Fun != nil && Same(a.Fun, b.Fun) && Same(a.Arg, b.Arg)
}

// IsOpen reports whether t, which Find gave, is a variable that unification may still set.
func (t *Type) IsOpen() bool { return t.Con == nil && t.Fun == nil && t.Rigid == nil }

// Head returns what t applies, or t itself.
func (t *Type) Head() *Type {
	for t = t.Find(); t.Fun != nil; {
		t = t.Fun.Find()
	}
	return t
}

// Args returns what the head of t is applied to.
func (t *Type) Args() (args []*Type) {
	for t = t.Find(); t.Fun != nil; t = t.Fun.Find() {
		args = append(args, t.Arg)
	}
	slices.Reverse(args)
	return args
}

// Function returns the two sides of a function type, and otherwise nil.
func (t *Type) Function() (param, result *Type) {
	if t = t.Find(); t.Fun != nil {
		if inner := t.Fun.Find(); inner.Fun != nil && inner.Fun.Find() == Arrow {
			return inner.Arg, t.Arg
		}
	}
	return nil, nil
}

// A Printer writes types, and gives each variable one name throughout. The zero value is ready to use.
type Printer struct {
	names map[*Type]string
	taken map[string]bool
	room  int
}

// The places of a type within another.
const (
	anywhere = iota
	beforeArrow
	asArgument
)

// Type writes t, as far as a reader would care to see it.
func (p *Printer) Type(t *Type) string {
	p.room = 100
	return p.show(t, anywhere)
}

// Constraint writes that t is in the class.
func (p *Printer) Constraint(class *Class, t *Type) string {
	p.room = 100
	return class.Name + " " + p.show(t, asArgument)
}

// Scheme writes s with its context.
func (p *Printer) Scheme(s Scheme) string {
	text := p.Type(s.Type)
	var context []string
	for _, v := range s.Vars {
		for _, class := range v.Rigid.Given {
			context = append(context, p.Constraint(class, v))
		}
		for _, applied := range v.Rigid.Applied {
			context = append(context, p.Constraint(applied.Class, applied.Type))
		}
	}
	switch len(context) {
	case 0:
		return text
	case 1:
		return context[0] + " => " + text
	}
	return "(" + strings.Join(context, ", ") + ") => " + text
}

func (p *Printer) show(t *Type, at int) string {
	if p.room--; p.room < 0 {
		return "..."
	}
	head, args := t.Head(), t.Args()
	name := p.name(head)
	each := func(at int) []string {
		texts := make([]string, len(args))
		for i, arg := range args {
			texts[i] = p.show(arg, at)
		}
		return texts
	}
	switch {
	case name == "[]" && len(args) == 1 && args[0].Find() == Char:
		return "String"
	case name == "[]" && len(args) == 1:
		return "[" + p.show(args[0], anywhere) + "]"
	case strings.HasPrefix(name, "(,") && len(args) == len(name)-1:
		return "(" + strings.Join(each(anywhere), ", ") + ")"
	case head == Arrow && len(args) == 2:
		return bracket(at > anywhere, p.show(args[0], beforeArrow)+" -> "+p.show(args[1], anywhere))
	}
	name = bracket(head == Arrow || lex.IsOperator(name), name)
	if len(args) == 0 {
		return name
	}
	return bracket(at == asArgument, name+" "+strings.Join(each(asArgument), " "))
}

func bracket(needed bool, text string) string {
	if needed {
		return "(" + text + ")"
	}
	return text
}

func (p *Printer) name(t *Type) string {
	if t.Con != nil {
		return t.Con.Name
	}
	if p.names == nil {
		p.names, p.taken = map[*Type]string{}, map[string]bool{}
	}
	if p.names[t] == "" {
		name := ""
		if t.Rigid != nil {
			name = t.Rigid.Name
		}
		for i, written := 0, name; name == "" || p.taken[name]; i++ {
			if name = written + strconv.Itoa(i+1); written == "" {
				name = string(rune('a'+i%26)) + strings.Repeat("'", i/26)
			}
		}
		p.names[t], p.taken[name] = name, true
	}
	return p.names[t]
}
