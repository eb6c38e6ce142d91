package term

import "slices"

// A Program is a goal and the definitions that it may call.
type Program struct {
	Goal   *Term
	Inputs []*Term // the goal's free variables; a residual keeps its input's list
	Defs   []Def

	// Constructors lists every constructor but the literals, in declaration
	// order if typed and in order of first use otherwise.
	Constructors []Constructor

	// Library has the definitions that stand for functions of a library which a reader knows by name.
	Library map[Symbol]bool

	// The rest is set only if the program is typed.
	Data       []DataType
	InputTypes []*Type // parallel to Inputs; type variables are shared with GoalType
	GoalType   *Type
}

// A Def is a global definition. Its body is closed, and need not be a λ.
type Def struct {
	Name Symbol
	Body *Term
}

// A Constructor is a constructor's name and number of fields.
type Constructor struct {
	Name  Symbol
	Arity int
}

// A DataType is a data declaration.
type DataType struct {
	Name     Symbol
	Params   []Symbol
	Variants []Variant
	Implied  bool // brought by a literal or a comparison, not written in the source
}

// A Variant is one constructor of a DataType. In Fields, the type variable i is Params[i].
type Variant struct {
	Name   Symbol
	Fields []*Type
}

// A Type is a named type applied to arguments or, with the zero Name, the type variable Var.
type Type struct {
	Name Symbol
	Args []*Type
	Var  int
}

// The types that have no declaration.
var (
	Arrow    = Intern("->") // functions; Args are the argument and the result
	CharType = Intern("Char")
	// A program may declare these two itself, if it has no machine numbers.
	IntType     = Intern("Int")
	IntegerType = Intern("Integer")
)

// IsVar reports whether t is a type variable.
func (t *Type) IsVar() bool { return t.Name == Symbol{} }

// Instantiate puts args[i] for each type variable i.
func (t *Type) Instantiate(args []*Type) *Type {
	if t.IsVar() {
		return args[t.Var]
	}
	instance := &Type{Name: t.Name, Args: make([]*Type, len(t.Args))}
	for i, arg := range t.Args {
		instance.Args[i] = arg.Instantiate(args)
	}
	return instance
}

// Typed reports whether the program has data declarations.
func (p *Program) Typed() bool { return len(p.Data) > 0 }

// DataType returns the declaration of the named type, or nil.
func (p *Program) DataType(name Symbol) *DataType {
	for i := range p.Data {
		if p.Data[i].Name == name {
			return &p.Data[i]
		}
	}
	return nil
}

// With returns p with another goal and other definitions.
func (p *Program) With(goal *Term, defs []Def) *Program {
	q := *p
	q.Goal, q.Defs = goal, defs
	return &q
}

// Size is the size of the goal and the definitions together.
func (p *Program) Size() int {
	size := p.Goal.Size()
	for _, def := range p.Defs {
		size += def.Body.Size()
	}
	return size
}

// Has reports whether the goal or a definition has a subterm of the kind: see [Term.Has].
func (p *Program) Has(kind Kind) bool {
	return p.Goal.Has(kind) || slices.ContainsFunc(p.Defs, func(def Def) bool { return def.Body.Has(kind) })
}

// Reachable returns p without the definitions that its goal never mentions,
// and with the others in the order in which a reader meets them.
func (p *Program) Reachable() *Program {
	pending := make(map[Symbol]*Term, len(p.Defs))
	for _, def := range p.Defs {
		pending[def.Name] = def.Body
	}
	var defs []Def
	meet := func(name Symbol, _ []*Term) {
		if body := pending[name]; body != nil {
			defs, pending[name] = append(defs, Def{name, body}), nil
		}
	}
	p.Goal.Calls(meet)
	for i := 0; i < len(defs); i++ { //nolint:intrange // the list grows
		defs[i].Body.Calls(meet)
	}
	return p.With(p.Goal, defs)
}

// Map returns p with f applied to its goal and to the body of each definition.
func (p *Program) Map(f func(*Term) *Term) *Program {
	goal, defs := f(p.Goal), make([]Def, len(p.Defs))
	for i, def := range p.Defs {
		defs[i] = Def{def.Name, f(def.Body)}
	}
	return p.With(goal, defs)
}

// Calls visits every mention of a function in t, with the arguments that it has there.
func (t *Term) Calls(visit func(name Symbol, args []*Term)) {
	if !t.Has(Fun) {
		return
	}
	head, args := t.Spine()
	if head.Kind != Fun {
		args = t.Kids
	} else {
		visit(head.Sym, args)
	}
	for _, kid := range args {
		kid.Calls(visit)
	}
}

// Calls is [Term.Calls] on the goal and on every definition.
func (p *Program) Calls(visit func(name Symbol, args []*Term)) {
	p.Goal.Calls(visit)
	for _, def := range p.Defs {
		def.Body.Calls(visit)
	}
}
