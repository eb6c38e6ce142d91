package kernel

import (
	"slices"

	"residua/engine/internal/core/term"
)

type dataType struct {
	*term.DataType
	// An endless type, such as that of streams, has no finite values. Its "finite" values
	// are taken to be the defined ones, and a field of one is no smaller than the whole.
	endless bool
	// A wild type is recursive through the argument of a function. That lets a
	// program loop without recursion, so no case on it counts as total.
	wild      bool
	recursive bool
}

func (th *Theory) classifyData() {
	for i := range th.Program.Data {
		d := &dataType{DataType: &th.Program.Data[i]}
		d.endless = !th.inhabited(d.Name, slices.Repeat([]bool{true}, len(d.Params)), nil)
		isSelf := func(t *term.Type) bool { return t.Name == d.Name }
		var family []term.Constructor
		for _, v := range d.Variants {
			family = append(family, term.Constructor{Name: v.Name, Arity: len(v.Fields)})
			d.recursive = d.recursive || th.reaches(v.Fields, isSelf)
		}
		d.wild = d.recursive && th.reaches([]*term.Type{{Name: d.Name}}, func(t *term.Type) bool {
			return t.Name == term.Arrow && th.reaches(t.Args[:1], func(t *term.Type) bool { return isSelf(t) || t.IsVar() })
		})
		for _, v := range d.Variants {
			th.data[v.Name], th.families[v.Name] = d, family
		}
	}
}

// reaches reports whether some part of the types, or of the declarations that they lead to, is wanted.
func (th *Theory) reaches(pending []*term.Type, wanted func(*term.Type) bool) bool {
	seen := map[term.Symbol]bool{}
	for pending = slices.Clone(pending); len(pending) > 0; pending = pending[1:] {
		t := pending[0]
		if wanted(t) {
			return true
		}
		pending = append(pending, t.Args...)
		if d := th.Program.DataType(t.Name); d != nil && !seen[t.Name] {
			seen[t.Name] = true
			for _, v := range d.Variants {
				pending = append(pending, v.Fields...)
			}
		}
	}
	return false
}

// Reaches reports whether a value of the type t may hold one of the named type.
func (th *Theory) Reaches(t *term.Type, name term.Symbol) bool {
	return th.reaches([]*term.Type{t}, func(t *term.Type) bool { return t.Name == name })
}

// An inquiry is a type, and which of its parameters have finite values.
type inquiry struct {
	name   term.Symbol
	params []bool
}

// inhabited reports whether a type has a finite value. A smallest one holds none of the open types.
func (th *Theory) inhabited(name term.Symbol, params []bool, open []inquiry) bool {
	d := th.Program.DataType(name)
	if d == nil || slices.ContainsFunc(d.Variants, func(v term.Variant) bool { return len(v.Fields) == 0 }) {
		return true
	}
	if slices.ContainsFunc(open, func(o inquiry) bool { return o.name == name && slices.Equal(o.params, params) }) {
		return false
	}
	open = append(open, inquiry{name, params})
	var empty func(t *term.Type) bool
	empty = func(t *term.Type) bool {
		if t.IsVar() {
			return !params[t.Var]
		}
		args := make([]bool, len(t.Args))
		for i, arg := range t.Args {
			args[i] = !empty(arg)
		}
		return !th.inhabited(t.Name, args, open)
	}
	return slices.ContainsFunc(d.Variants, func(v term.Variant) bool { return !slices.ContainsFunc(v.Fields, empty) })
}

// guessFamilies groups the constructors of an untyped program as its cases mention them together.
func (th *Theory) guessFamilies(goals []Goal) {
	join := func(t *term.Term) bool {
		if t.Kind != term.Case {
			return true
		}
		var family []term.Constructor
		for _, p := range t.Brand.Patterns {
			for _, c := range append(slices.Clip(th.families[p.Con]), term.Constructor{Name: p.Con, Arity: len(p.Fields)}) {
				if !slices.Contains(family, c) {
					family = append(family, c)
				}
			}
		}
		for _, c := range family {
			th.families[c.Name] = family
		}
		return true
	}
	for _, def := range th.Program.Defs {
		def.Body.Walk(join)
	}
	for _, side := range slices.Concat(goals...).Sides() {
		side.Walk(join)
	}
}

// Family returns the constructors that a value may have in place of con, or nil if they
// cannot be listed. In an untyped program they are those that the cases expect.
func (th *Theory) Family(con term.Symbol) []term.Constructor {
	if slices.ContainsFunc(th.families[con], func(c term.Constructor) bool { return c.Name.IsChar() }) {
		return nil
	}
	return th.families[con]
}

// Fields returns the type that con builds, and the types of its fields as they are declared.
func (th *Theory) Fields(con term.Symbol) (data term.Symbol, fields []*term.Type) {
	d := th.data[con]
	if d == nil {
		return data, nil
	}
	return d.Name, d.Variants[slices.IndexFunc(d.Variants, func(v term.Variant) bool { return v.Name == con })].Fields
}

// mayBeEndless reports whether con's type may have no finite values. Without types,
// only a sibling that has no fields shows that it has some.
func (th *Theory) mayBeEndless(con term.Symbol) bool {
	if th.Typed() {
		return th.data[con] != nil && th.data[con].endless
	}
	return !slices.ContainsFunc(th.families[con], func(c term.Constructor) bool { return c.Arity == 0 })
}

// Flat reports whether con belongs to a type that is not recursive, as truth values and tuples do.
func (th *Theory) Flat(con term.Symbol) bool { return th.data[con] != nil && !th.data[con].recursive }

// Endless reports whether t is, or may hold, a type without finite values.
func (th *Theory) Endless(t *term.Type) bool {
	return th.reaches([]*term.Type{t}, func(t *term.Type) bool {
		d := th.Program.DataType(t.Name)
		return d != nil && (len(d.Variants) == 0 || th.data[d.Variants[0].Name].endless)
	})
}
