package constraint

import "residua/engine/internal/term"

// A Disequation says that the variable Var differs from the constructor term Value.
type Disequation struct{ Var, Value *term.Term }

// A Clause is a disjunction of disequations.
type Clause []Disequation

// A System is a conjunction of clauses: the negative part of a normal form. The
// positive part is a substitution, which rule (K) applies to the term. The
// empty System is ⊤.
type System []Clause
