// Package legend says what the symbols of a core program were in its Haskell source.
//
// The core knows nothing of modules, classes, records or fixities. Whoever writes a
// core program as Haskell again looks them up here.
package legend

import "residua/engine/internal/core/term"

// A Legend belongs to one program that was read from Haskell, and to its residuals.
type Legend struct {
	// Functions has each definition that is a copy of something that GHC's libraries
	// export. The user's definitions and the library's private helpers are absent.
	Functions map[term.Symbol]Function
	Data      map[term.Symbol]*Data  // for each of Program.Data, by its name
	Fixities  map[term.Symbol]Fixity // of functions and constructors; if absent, infixl 9

	// Support returns the source that the declarations of Data need beside them.
	Support func() Support
}

// A Function is a library function, or a method of a library instance, at one type.
// The symbol is spelt as the function is.
type Function struct {
	Module string     // that exports it
	Type   *term.Type // with the overloading resolved; what variables remain are unconstrained

	// Declared is the function's signature, in which the variables Constrained belong
	// to classes. The type m a is written with the name "@" and the arguments m and a.
	Declared    *term.Type
	Constrained []int

	// Portable is set if only the library's instances were chosen for it. Then a call
	// by its name means the same in a module that lacks the user's instances.
	Portable bool
	// Counts is set for a range that just counts. It means what its name does only from a small start.
	Counts bool
	// Structural is set for ==, /= and === if they compare constructor by constructor.
	Structural bool
}

// Data is a data declaration. If one of its parameters is itself applied to a type, then
// each such application is a parameter in the core: StateT s r has a field s -> r.
type Data struct {
	Module       string // that exports it, or "" for the user's own
	Newtype      bool   // a case on it is already as lazy as it should be
	Deriving     []string
	Constructors []Constructor // parallel to the Variants of the core's declaration
	Source       string        // the declaration as it was written
	Reshaped     bool          // it, or a type in its fields, has other parameters in the core than in Source
}

// A Constructor is how one variant was declared.
type Constructor struct {
	Infix  bool
	Fields []string // the labels of a record
	Strict []bool   // one for each field; the reader has put a seq wherever it builds one
}

// A Fixity is how tightly an operator binds.
type Fixity struct {
	Side  Side
	Level int
}

// A Side is the way that an operator associates.
type Side uint8

// The sides.
const (
	Left Side = iota
	Right
	Neither
)

// Default is the fixity of an operator that has no declaration.
var Default = Fixity{Left, 9}

// Support is the user's own instances of the library's classes that show or that deriving
// clauses rest on (Show, Eq, Ord, Enum, Bounded), with all that they reach.
type Support struct {
	Extensions   []string // the names in the LANGUAGE pragmas
	Imports      []string // whole import declarations, of library modules only
	Declarations []string // each starts in the first column; the types in Legend.Data are not among them
	Names        []string // the functions and constructors that Declarations define
	Types        []string // and the types and classes
	Defaults     bool     // one of them is a default declaration
}
