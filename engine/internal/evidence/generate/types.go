package generate

import "slices"

// A typ is a named type with arguments, or a type variable.
type typ struct {
	name string
	args []*typ
}

const arrow = "->"

var (
	nat     = &typ{name: "Nat"}
	boolean = &typ{name: "Bool"}
	colour  = &typ{name: "Colour"}
	char    = &typ{name: "Char"}
	tree    = &typ{name: "Tree"}

	// Only in Haskell.
	machineInt = &typ{name: "Int"}
	integer    = &typ{name: "Integer"}
)

// A type variable is told by its address.
func newVariable() *typ { return new(typ) }

func list(t *typ) *typ    { return &typ{"List", []*typ{t}} }
func pair(t, u *typ) *typ { return &typ{"Pair", []*typ{t, u}} }

// function returns the type of functions from all the types but the last to the last.
func function(types ...*typ) *typ {
	if len(types) == 1 {
		return types[0]
	}
	return &typ{arrow, []*typ{types[0], function(types[1:]...)}}
}

func (t *typ) parameters() (types []*typ) {
	for ; t.name == arrow; t = t.args[1] {
		types = append(types, t.args[0])
	}
	return types
}

// result returns the type that is left after n arguments.
func (t *typ) result(n int) *typ {
	for range n {
		t = t.args[1]
	}
	return t
}

func (t *typ) equal(u *typ) bool {
	return t == u || t.name != "" && t.name == u.name && slices.EqualFunc(t.args, u.args, (*typ).equal)
}

func (t *typ) contains(test func(*typ) bool) bool {
	return test(t) || slices.ContainsFunc(t.args, func(u *typ) bool { return u.contains(test) })
}

func (t *typ) numeric() bool { return t == machineInt || t == integer }

func (t *typ) ground() bool { return !t.contains(func(u *typ) bool { return u.name == "" }) }

func (t *typ) comparable() bool {
	return !t.contains(func(u *typ) bool { return u.name == "" || u.name == arrow })
}

// An instance gives types to the generic variables of a binding; nil for those still open.
type instance map[*typ]*typ

func (in instance) match(pattern, t *typ) bool {
	if known, generic := in[pattern]; generic {
		if known == nil {
			in[pattern] = t
		}
		return in[pattern].equal(t)
	}
	return pattern == t || t.name != "" && t.name == pattern.name && slices.EqualFunc(pattern.args, t.args, in.match)
}

// apply puts the instance into t, and asks choose about the variables that are still open.
func (in instance) apply(t *typ, choose func() *typ) *typ {
	if known, generic := in[t]; generic {
		if known == nil {
			in[t] = choose()
		}
		return in[t]
	}
	if len(t.args) == 0 {
		return t
	}
	applied := &typ{name: t.name}
	for _, arg := range t.args {
		applied.args = append(applied.args, in.apply(arg, choose))
	}
	return applied
}

type variant struct {
	name   string
	fields []*typ
}

// variants returns the constructors of t, one that ends a value first.
func (t *typ) variants() []variant {
	switch t.name {
	case "Nat":
		return []variant{{"Z", nil}, {"S", []*typ{t}}}
	case "Bool":
		return []variant{{"False", nil}, {"True", nil}}
	case "Colour":
		return []variant{{"R", nil}, {"G", nil}, {"B", nil}}
	case "Char":
		return []variant{{"'a'", nil}, {"'b'", nil}}
	case "List":
		return []variant{{"Nil", nil}, {"Cons", []*typ{t.args[0], t}}}
	case "Pair":
		return []variant{{"P", t.args}}
	case "Triple":
		return []variant{{"Triple", t.args}}
	case "Maybe":
		return []variant{{"Nothing", nil}, {"Just", t.args}}
	case "Tree":
		return []variant{{"Leaf", nil}, {"Node", []*typ{t, nat, t}}}
	}
	return nil
}

// A binding is a name in scope, or any other expression with its type.
type binding struct {
	name    string
	typ     *typ
	generic []*typ
	uses    int
	own     bool // a global function that was generated

	// For a function within its own body: the variables on which it may recurse,
	// or, if it is unrestricted, none.
	recursive bool
	smaller   []*binding
	steps     []string // for a counter, what makes it smaller: "- 1", say
}

// instance returns one in which all of b's generic variables are open.
func (b *binding) instance() instance {
	if b.generic == nil {
		return nil
	}
	in := instance{}
	for _, v := range b.generic {
		in[v] = nil
	}
	return in
}

// A scope is the bindings that are not hidden, the innermost last.
type scope []*binding

func (s scope) with(bindings ...*binding) scope {
	visible := s.where(func(old *binding) bool {
		return !slices.ContainsFunc(bindings, func(b *binding) bool { return b.name == old.name })
	})
	return append(visible, bindings...)
}

func (s scope) without(name string) scope {
	return s.where(func(b *binding) bool { return b.name != name })
}

func (s scope) where(test func(*binding) bool) scope {
	return slices.DeleteFunc(slices.Clone(s), func(b *binding) bool { return !test(b) })
}
