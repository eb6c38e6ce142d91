// Package engine is Residua's supercompiler: a [Request] in, a [Result] out.
//
// It does no I/O and keeps no state between calls, and the same request gives
// the same residual and tree on every platform.
//
// The fields of each type are documented where it is defined: try
// "go doc residua/engine/internal/job Result".
package engine

import "residua/engine/internal/job"

// Transform supercompiles a program. Unless the request says otherwise it also
// checks the residual against the input, and measures both.
//
// The error is an [*InputError] if the program cannot be read, and a
// [*CheckError] if the residual fails its check.
func Transform(request Request) (*Result, error) { return job.Transform(request) }

// Improve is [Transform] for callers who cannot wait. On the way it passes to
// better each result that has been checked and is the best so far. These lack
// some of the measurements.
func Improve(request Request, better func(*Result)) (*Result, error) {
	return job.Improve(request, better)
}

// A Hint is a guess at how auto will come by its result. It chooses the preview of [Follow], and nothing else.
type Hint = job.Hint

// Follow is [Improve] for an editor. The first result that it passes on is usually a preview: a residual
// that nothing has tested yet, which has Checking set. If that fails its check, Follow passes on another
// result, or fails. With NoCheck there is nothing to wait for, and the preview is the result.
func Follow(request Request, hint Hint, better func(*Result)) (*Result, error) {
	return job.Follow(request, hint, better)
}

// OnPause is for a host with one thread, such as wasm. It has every request call f often as it works,
// or nothing if f is nil. f may block, or end its goroutine. No other goroutine may be in the engine.
func OnPause(f func()) { job.OnPause(f) }

// Check reads and types a program. With an [*InputError] it still returns a
// Summary, which has the notation, the warnings and the imports.
func Check(request Request) (*Summary, error) { return job.Check(request) }

// Run evaluates the request's program. A fault in the expression for an input x
// is an [*InputError] in the file "<x>".
func Run(request Request, options RunOptions) (*Evaluation, error) { return job.Run(request, options) }

// Compare runs every strategy, each with the whole budget, whichever the request
// names. If progress is not nil, it gets the table so far after each row.
func Compare(request Request, progress func(*Comparison)) (*Comparison, error) {
	return job.Compare(request, progress)
}

// Prove decides whether two expressions over the request's definitions are
// equal. A fault in one of them is an [*InputError] in the file "<left>" or "<right>".
// For auto it uses induction and every strategy; otherwise it compares the residuals of the one named.
func Prove(request Request, left, right string) (*Proof, error) {
	return job.Prove(request, left, right)
}

// ProveGoals is [Prove] for the goals of two programs, in which inputs of one name are
// one input. A fault in right's source is in the file "<right>". The options are left's.
func ProveGoals(left, right Request) (*Proof, error) { return job.ProveGoals(left, right) }

// ProveLaws proves or refutes each definition whose name starts with prop_, with the whole budget for
// each. One that is proved is a lemma for those after it. If progress is not nil, it gets the verdicts so far after each.
func ProveLaws(request Request, progress func(*Laws)) (*Laws, error) {
	return job.ProveLaws(request, progress)
}

// Strategies returns auto and then the others, the cheapest first. A request may
// also name any higher level, and the aliases hosc and distill.
func Strategies() []Strategy { return job.Strategies() }

// Imports returns the names of the files that a text imports directly, such as
// "Nat.pot" or "Tree.hs". A request needs those that exist in its Files, and all that they import in turn.
func Imports(text string) []string { return job.Imports(text) }

// LibraryModules returns the names of the Haskell library's modules, the Prelude first.
func LibraryModules() []string { return job.LibraryModules() }

// Library returns the text of one of the Haskell library's modules.
func Library(module string) (text string, found bool) { return job.Library(module) }

// Link returns the URL fragment, from "#v1=" on, that holds p.
func Link(p Permalink) (string, error) { return job.Link(p) }

// ParseLink reads a permalink, given as a whole URL or as its fragment.
func ParseLink(link string) (Permalink, error) { return job.ParseLink(link) }
