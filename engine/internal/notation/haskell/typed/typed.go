// Package typed is a Haskell program after inference: names are resolved, sugar is
// mostly gone, and each use of a polymorphic name says at which types it is used.
//
// That is all that resolving classes needs. There are no dictionaries: once the
// variables of the enclosing definitions are known, a method's type names its instance.
package typed

import (
	"math/big"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
)

// A Refusal says what a definition needs that is left out. It is an error only if the goal reaches it.
type Refusal = source.Diagnostic

// A TypeCon is a declared type, or a primitive one.
type TypeCon struct {
	Name         string
	Module       string // of the library, or "" for the user's
	Type         *Type  // itself, unapplied
	Params       []*Type
	Constructors []*Constructor
	Primitive    bool
	Newtype      bool
	Decl         *ast.Decl
	Refusal      *Refusal
	Uses         []*Type // of the user's: the types that the text writes or builds with it
}

// A Constructor is a variant of a data type. Its fields are over the type's Params.
type Constructor struct {
	Name   string
	Data   *TypeCon
	Index  int
	Fields []*Type
	Scheme Scheme
	Fixity legend.Fixity
	Form   legend.Constructor
}

// A Class is a type class. Its variable is the first of each method's scheme.
type Class struct {
	Name     string
	Module   string
	Var      *Type
	Supers   []*Class
	Methods  map[string]*Binding
	Defaults map[string]*Binding
}

// Implies reports whether every instance of c is one of other.
func (c *Class) Implies(other *Class) bool {
	seen := []*Class{c}
	for i := 0; i < len(seen); i++ {
		for _, super := range seen[i].Supers {
			if !slices.Contains(seen, super) {
				seen = append(seen, super)
			}
		}
	}
	return slices.Contains(seen, other)
}

// An Instance puts the types that match Head in a class, if they meet what its variables are given.
type Instance struct {
	Class   *Class
	Head    Scheme
	Span    source.Span
	Own     bool // the user wrote its methods
	Refusal *Refusal
	// Method returns its definition of a method, or nil. The variables of that
	// definition's scheme are Head's, followed by the method's own.
	Method func(name string) *Binding
}

// Match returns the types for the instance's variables that make its head t.
func (i *Instance) Match(t *Type) (types []*Type, ok bool) {
	types = make([]*Type, len(i.Head.Vars))
	var match func(pattern, t *Type) bool
	match = func(pattern, t *Type) bool {
		switch t = t.Find(); {
		case pattern.Rigid != nil:
			types[slices.Index(i.Head.Vars, pattern)] = t
			return true
		case pattern.Fun != nil && t == Unknown:
			return match(pattern.Fun, t) && match(pattern.Arg, t)
		case pattern.Fun != nil:
			return t.Fun != nil && match(pattern.Fun, t.Fun) && match(pattern.Arg, t.Arg)
		}
		return pattern == t || t == Unknown
	}
	return types, match(i.Head.Type, t)
}

// A Binding is a variable: a definition, a method, a parameter or an input.
type Binding struct {
	Name   string
	Span   source.Span
	Scheme Scheme
	Fixity legend.Fixity

	Global    bool
	Module    string   // of the library, or "" for the user's
	Hidden    bool     // the library does not export it
	Primitive bool     // the library has only its signature
	Strict    bool     // let !x = e
	Class     *Class   // of a method
	Record    *TypeCon // of a field's selector

	Body    *Expr
	Pending func() // if not nil, its first call sets Body: the library is typed only as far as it is reached
	Refusal *Refusal
	Vague   bool // its type is unreliable, because of a refusal or an error
}

// Definition returns b's body.
func (b *Binding) Definition() *Expr {
	if b.Pending != nil {
		b.Pending()
	}
	return b.Body
}

// Kind says which construct an Expr is.
type Kind uint8

// The constructs.
const (
	Use           Kind = iota // Binding at Types, one for each variable of its scheme; nil within its own group
	Construct                 // Con, unapplied
	Number                    // Value at Types[0]
	Character                 // Text[0]
	String                    // Text
	Apply                     // Kids: a head and its arguments
	Section                   // Kids: an operator and its right operand
	Function                  // Clauses, which may have no patterns
	Case                      // Clauses on Kids[0]
	If                        // three Kids
	Let                       // Bindings in Kids[0]
	List                      // Kids
	Comprehension             // Kids[0] and Stmts
	Failure                   // with the message Text
)

// An Expr is an expression.
type Expr struct {
	Kind    Kind
	Span    source.Span
	Binding *Binding
	Con     *Constructor
	Types   []*Type
	Kids    []*Expr
	*Detail
}

// Detail is what names and applications, which are most expressions, do without.
type Detail struct {
	Value    *big.Int
	Text     []rune
	Clauses  []*Clause
	Bindings []*Binding
	Stmts    []Stmt
}

// A Clause is an equation or an alternative.
type Clause struct {
	Patterns []*Pattern
	Where    []*Binding
	Bodies   []Guarded
}

// Guarded is a right-hand side.
type Guarded struct {
	Guards []Stmt
	Body   *Expr
}

// A Stmt is Pattern <- Value, a test or, without a Value, let Bindings.
type Stmt struct {
	Pattern  *Pattern
	Value    *Expr
	Bindings []*Binding
}

// PatternKind says which construct a Pattern is.
type PatternKind uint8

// The patterns.
const (
	Anything    PatternKind = iota
	Named                   // Binding, and Kids[0] if it is an as-pattern
	Constructed             // Con and Kids
	Literal                 // Value, which Equal compares unless its type is primitive
	Lazy                    // Kids[0]
	Bang                    // Kids[0], of the type Type
	View                    // Kids[0], on what the function Value gives
)

// A Pattern is a pattern.
type Pattern struct {
	Kind         PatternKind
	Binding      *Binding
	Con          *Constructor
	Value, Equal *Expr
	Type         *Type
	Kids         []*Pattern
}

// Refutable reports whether a defined value can fail to match p.
func (p *Pattern) Refutable() bool {
	if p.Kind == Literal || p.Kind == Constructed && len(p.Con.Data.Constructors) > 1 {
		return true
	}
	return p.Kind != Lazy && slices.ContainsFunc(p.Kids, (*Pattern).Refutable)
}

// A Goal is one or more expressions over the same inputs.
type Goal struct {
	Sides  []*Expr
	Type   *Type
	Inputs []*Binding
}
