package job

import "residua/engine/internal/notation/syntax"

// Haskell returns the residual as the module Residual, which GHC compiles with
// base alone. It exports the data types and goal, a function of the Inputs. The
// values of an untyped program all have the one type Value.
func (r *Result) Haskell() (module string, err error) {
	defer guard(r.request, &err)
	return syntax.Module(r.outcome.Residual, r.unit.Style())
}
