// Package ast is the syntax tree of a Haskell module.
//
// Expressions, patterns and types share one kind of node, since the parser often
// learns only afterwards which of them it has read. Operators stand in flat
// chains until the fixities in scope are known. A tree is never changed.
package ast

import (
	"math/big"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/legend"
)

// Kind says which construct a Node is.
type Kind uint8

// The constructs.
const (
	Var           Kind = iota // also a type variable
	Con                       // also a type constructor
	Number                    // Value
	Char                      // Text, of length one
	String                    // Text
	App                       // Kids: a head and its arguments; so is a tuple, and a range
	Chain                     // Kids: operands with operators between them, and Minus before some
	Minus                     // in a Chain, the sign; once that is resolved, the negation of Kids[0]
	Section                   // Kids: as in a Chain, with a Wildcard at one end
	Function                  // Clauses: a λ or, without patterns, a multi-way if
	Case                      // Kids[0] and Clauses
	If                        // three Kids
	Let                       // Decls and Kids[0]
	Do                        // Stmts
	Comprehension             // Kids[0] and Stmts
	List                      // Kids
	Annotated                 // Kids[0] :: Scheme
	Record                    // Kids[0] with Fields
	Wildcard                  // _
	As                        // Name@Kids[0]
	Lazy                      // ~Kids[0]
	Bang                      // !Kids[0]
	View                      // (Kids[0] -> Kids[1])
	LeftOut                   // what Name describes, which is outside the subset
)

// A Node is an expression, a pattern or a type.
type Node struct {
	Kind      Kind
	Builtin   bool // the name is the library's, whatever is in scope
	Enclosed  bool // in parentheses, which Span includes
	Span      source.Span
	Name      string
	Qualifier string
	Kids      []*Node
	*Detail
}

// Detail is what only some nodes have.
type Detail struct {
	Value   *big.Int
	Text    []rune
	Clauses []*Clause
	Decls   []*Decl
	Stmts   []Stmt
	Scheme  *Scheme
	Fields  []Field
	Rest    bool // the fields end in ..
}

// A Field is label = value.
type Field struct{ Label, Value *Node }

// A Clause is one equation of a function, or one alternative of a case.
type Clause struct {
	Span     source.Span
	Patterns []*Node
	Bodies   []Guarded
	Where    []*Decl
}

// Guarded is a right-hand side, with no guards if it is the only one.
type Guarded struct {
	Guards []Stmt
	Body   *Node
}

// A Stmt is Pattern <- Value, a Value alone or, without a Value, let Decls.
type Stmt struct {
	Pattern, Value *Node
	Decls          []*Decl
}

// A Scheme is a type with its context.
type Scheme struct {
	Forall  bool // its variables scope over the definition
	Context []*Node
	Type    *Node
}

// DeclKind says what a Decl declares.
type DeclKind uint8

// The declarations.
const (
	Value      DeclKind = iota // Name and Clauses
	Signature                  // Names :: Scheme
	Fixity                     // of Names
	Data                       // Name, Params, Variants and Deriving
	Synonym                    // Name Params = Scheme
	Class                      // Scheme, whose type is the head, and Body
	Instance                   // likewise
	Deriving                   // a deriving declaration that stands alone: Scheme
	Default                    // Params are the types
	Expression                 // Clauses[0], a goal that stands alone
	Refused                    // what Name describes, which is outside the subset
)

// A Decl is a declaration. A pattern binding has become a Value for the whole and one for each variable.
type Decl struct {
	Kind     DeclKind
	Strict   bool // let !x = e
	Newtype  bool
	Span     source.Span // all of it
	Name     *Node
	Names    []*Node
	Clauses  []*Clause
	Scheme   *Scheme
	Fixity   legend.Fixity
	Params   []*Node
	Variants []Variant
	Deriving []*Node
	Body     []*Decl
}

// A Variant declares a constructor.
type Variant struct {
	Name   *Node
	Infix  bool
	Fields []*Node // types, each under a Bang if strict
	Labels []*Node
}

// A Module is one file.
type Module struct {
	File       *source.File
	Code       string // the file's text with the prose of a literate file blanked
	Name       string
	Extensions []string
	Exports    []Item // nil if everything is exported
	Imports    []Import
	Decls      []*Decl
	Broken     *source.Diagnostic // why an imported module could not be parsed
}

// An Import is an import declaration.
type Import struct {
	Span      source.Span
	Module    *Node
	Alias     string // the module's own name unless it is given another
	Qualified bool
	Hiding    bool
	Items     []Item // nil if there is no list
}

// An Item is an entry in a list of imports or exports.
type Item struct {
	Name   *Node
	Module bool // module Name
	All    bool // Name(..)
	Parts  []*Node
}

// Apply returns head applied to args.
func Apply(at source.Span, head *Node, args ...*Node) *Node {
	return &Node{Kind: App, Span: at, Kids: append([]*Node{head}, args...)}
}

// Library returns a name of the library's that the syntax at a place stands for.
func Library(kind Kind, at source.Span, name string) *Node {
	return &Node{Kind: kind, Span: at, Name: name, Builtin: true}
}

// Plain returns a clause without guards.
func Plain(at source.Span, body *Node, patterns ...*Node) *Clause {
	return &Clause{Span: at, Patterns: patterns, Bodies: []Guarded{{Body: body}}}
}

// Lambda returns the function of the clauses.
func Lambda(at source.Span, clauses ...*Clause) *Node {
	return &Node{Kind: Function, Span: at, Detail: &Detail{Clauses: clauses}}
}

// Spine returns the head of an application and all its arguments.
func (n *Node) Spine() (head *Node, args []*Node) {
	if n.Kind != App {
		return n, nil
	}
	head, args = n.Kids[0].Spine()
	if args == nil {
		return head, n.Kids[1:len(n.Kids):len(n.Kids)]
	}
	return head, append(args, n.Kids[1:]...)
}

// Written is a name with its qualifier.
func (n *Node) Written() string {
	if n.Qualifier == "" {
		return n.Name
	}
	return n.Qualifier + "." + n.Name
}

// Tuple names the constructor, and the type, of n-tuples.
func Tuple(n int) string { return "(" + strings.Repeat(",", max(n-1, 0)) + ")" }

// Invented names have a space, so that no text can mention them. What precedes it is a hint for printing.
func Invented(hint, unique string) string { return hint + " " + unique }

// Hint returns what to call a name in print, and whether it is invented.
func Hint(name string) (hint string, invented bool) {
	hint, _, invented = strings.Cut(name, " ")
	return hint, invented
}
