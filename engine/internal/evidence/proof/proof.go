// Package proof decides when two residuals are the same program.
//
// Supercompilation does the reasoning: it brings equal expressions to one form,
// as in Klyuchnikov and Romanenko, "Proving the equivalence of higher-order
// terms by means of supercompilation". What is left is to see past differences
// that mean nothing. [Renaming] ignores names and the order of definitions.
// [Equal] also ignores the order of parameters, lets, and how far a loop has
// been unrolled, by comparing the programs as graphs; and where that fails it
// tries structural induction on the inputs.
//
// Every way to fail or to loop counts as the same undefined value.
package proof

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/whistle"
)

// Scope says for which inputs an equation has been shown to hold.
type Scope uint8

// The scopes, the weakest first.
const (
	None   Scope = iota
	Finite       // finite and defined inputs
	All
)

// Equal tries to show that the goals of p and q, which have the same Inputs, are
// equal. For a constructor, siblings gives all those that a value may have in
// its place, or nil if they cannot be listed.
func Equal(p, q *term.Program, siblings func(term.Symbol) []term.Constructor) Scope {
	if Renaming(p, q) {
		return All
	}
	b := &bisimulation{left: definitions(p), right: definitions(q)}
	b.fuel = baseFuel + fuelPerNode*(p.Size()+q.Size())
	if b.same(p.Goal, q.Goal) {
		return All
	}
	b.hypotheses, b.fuel = nil, b.spent()+baseFuel
	// A value of the wrong kind makes an untyped case fail, where a variable passes it on.
	in := induction{bisimulation: b, siblings: siblings, parent: map[*term.Term]*term.Term{}, exact: p.Typed() && q.Typed()}
	switch {
	case !in.prove(p.Goal, q.Goal):
		return None
	case in.exact:
		return All
	}
	return Finite
}

// The bounds on one attempt.
const (
	baseFuel    = 30_000
	fuelPerNode = 100
	maxDepth    = 600
	maxSize     = 50_000
)

// A reducer takes the steps that need no choice, within a bound on work.
type reducer struct {
	term.Rewriter
	whistle.Whistle
	fuel, depth int
}

func (r *reducer) spent() int { return r.Built + r.Steps }

// enter reports whether there is room to compare t with u. If so, the caller must leave.
func (r *reducer) enter(t, u *term.Term) bool {
	if r.Built++; r.spent() > r.fuel || r.depth == maxDepth || tooLarge(t) || tooLarge(u) {
		return false
	}
	r.depth++
	return true
}

func (r *reducer) leave() { r.depth-- }

func tooLarge(t *term.Term) bool { return t.Size() > maxSize || t.Depth() > term.MaxNesting }

// simplify reduces the head of t, short of unfolding a function. A case or an
// application of a case moves into its branches.
func (r *reducer) simplify(t *term.Term) *term.Term {
	for ; r.spent() <= r.fuel && !tooLarge(t); r.Built++ {
		switch {
		case t.Kind == term.Let:
			t = r.Open(t.Kids[1], t.Kids[0])
		case t.Kind == term.App || t.Kind == term.Case && !fails(t):
			if !r.enter(t, t) {
				return t
			}
			head := r.simplify(t.Kids[0])
			r.leave()
			next, reduced := r.consume(t, head)
			if t = next; !reduced {
				return t
			}
		default:
			return t
		}
	}
	return t
}

// consume gives head to the application or case t, and reports whether that made a redex go.
func (r *reducer) consume(t, head *term.Term) (result *term.Term, reduced bool) {
	switch {
	case head.Kind == term.Lam && t.Kind == term.App:
		return term.NewApp(r.Open(head.Kids[0], t.Kids[1]), t.Kids[2:]...), true
	case head.Kind == term.Con && t.Kind == term.Case:
		return r.branch(t, head.Sym, head.Kids), true
	case head.Kind == term.Lam || head.Kind == term.Con:
		return failure, false
	case head.Kind == term.Case || head.Kind == term.If:
		r.Built += len(head.Kids)
		return head.Map(func(i int, kid *term.Term) *term.Term {
			if i == 0 || i == 1 && head.Kind == term.If {
				return kid
			}
			return t.WithKid(0, kid)
		}), false
	}
	return t.WithKid(0, head), false
}

// branch returns the branch of the case t for a constructor and its fields.
func (r *reducer) branch(t *term.Term, con term.Symbol, fields []*term.Term) *term.Term {
	i := t.Brand.Find(con)
	if i < 0 || len(t.Brand.Patterns[i].Fields) != len(fields) {
		return failure
	}
	return r.Open(t.Kids[1+i], fields...)
}

var failure = term.NewCase(term.NewLam(term.Symbol{}, term.NewBound(0)), term.NewBrand(nil))

func fails(t *term.Term) bool { return t.Kind == term.Case && len(t.Kids) == 1 }

// waits reports whether the simplified term t needs a function unfolded next.
func waits(t *term.Term) bool {
	for t.Kind == term.App || t.Kind == term.Case && !fails(t) {
		t = t.Kids[0]
	}
	return t.Kind == term.Fun
}

// unfold unfolds the function that t waits for, if any.
func unfold(t *term.Term, defs map[term.Symbol]*term.Term) *term.Term {
	switch {
	case t.Kind == term.Fun:
		return defs[t.Sym]
	case waits(t):
		return t.WithKid(0, unfold(t.Kids[0], defs))
	}
	return t
}
