package proof

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/proof/kernel"
	"residua/engine/internal/super/whistle"
)

// Residuals tries to show that the goals of p and q, which have the same Inputs, are equal. It
// sees past the order of parameters, lets, and how far a loop has been unrolled, by comparing
// the programs as graphs; where that fails it tries induction on the inputs. They have the types of their sources.
func Residuals(p, q *term.Program, sources [2]*term.Program) *Proof {
	if Renaming(p, q) {
		q = p
	}
	both, left, right := Merge(p, q)
	both.Data = nil
	size := p.Size() + q.Size()
	theory, goals := kernel.NewTheory(both, kernel.Goal{{left, right}})
	b := newBisimulation(theory, baseFuel+fuelPerNode*size)
	proof := b.conclude(goals[0][0], false, b.same)
	if proof.Scope != None {
		return proof
	}
	if both.Data = sources[0].Data; both.Typed() {
		theory, goals = kernel.NewTheory(both, kernel.Goal{{left, right}})
	} else { // the cases of the sources say which constructors to expect
		theory, goals = kernel.NewTheory(both, kernel.Goal{{left, right}}, cases(sources[0]), cases(sources[1]))
	}
	for _, finite := range []bool{false, true} {
		in := induction{bisimulation: newBisimulation(theory, baseFuel+size), parent: map[*term.Term]*term.Term{}}
		e := goals[0][0]
		for finite && e[0].Kind == term.Lam && e[1].Kind == term.Lam {
			v := in.Fresh(e[0].Sym)
			e = kernel.Equation{in.Open(e[0].Kids[0], v), in.Open(e[1].Kids[0], v)}
		}
		earlier := proof
		proof = in.conclude(e, finite, in.prove)
		if proof.Rejected, proof.Work = cmp.Or(earlier.Rejected, proof.Rejected), earlier.Work+proof.Work; proof.Scope != None {
			break
		}
	}
	return proof
}

// cases returns a goal that has a case like each of p's.
func cases(p *term.Program) (g kernel.Goal) {
	walk(p, func(t *term.Term) {
		if t.Kind == term.Case {
			g = append(g, kernel.Equation{t.With(slices.Repeat([]*term.Term{kernel.Undefined}, len(t.Kids))...), kernel.Undefined})
		}
	})
	return g
}

// The bounds on one attempt.
const (
	baseFuel    = 40_000
	fuelPerNode = 100
	maxDepth    = 600
	maxSize     = 50_000
)

// A reducer takes the steps that need no choice, within a bound on work.
type reducer struct {
	*kernel.Theory
	term.Rewriter
	whistle.Whistle
	fuel, depth int
}

func (r *reducer) spent() int { return r.Built + r.Steps + r.Work() }

// enter reports whether there is room to look at e. If so, the caller must leave.
func (r *reducer) enter(e kernel.Equation) bool {
	if r.Built++; r.spent() > r.fuel || r.depth == maxDepth || tooLarge(e[0]) || tooLarge(e[1]) {
		return false
	}
	r.depth++
	return true
}

func (r *reducer) leave() { r.depth-- }

func tooLarge(t *term.Term) bool { return t.Size() > maxSize || t.Depth() > term.MaxNesting }

// simplify reduces the heads of both sides, short of unfolding a function. A case or an
// application of a case moves into its branches.
func (r *reducer) simplify(e kernel.Equation) (kernel.Equation, []kernel.Step) {
	var steps []kernel.Step
	for side := range e {
		for depth := redex(e[side]); depth >= 0 && r.spent() <= r.fuel && !tooLarge(e[side]); depth = redex(e[side]) {
			e, steps = r.reduce(e, side, depth, steps)
		}
	}
	return e, steps
}

// unfold unfolds the function that each side waits for, if any.
func (r *reducer) unfold(e kernel.Equation) (kernel.Equation, []kernel.Step) {
	var steps []kernel.Step
	for side := range e {
		if waits(e[side]) {
			depth := 0
			for t := e[side]; t.Kind == term.Case || t.Kind == term.App && t.Kids[0].Kind != term.Fun; t = t.Kids[0] {
				depth++
			}
			e, steps = r.reduce(e, side, depth, steps)
		}
	}
	return e, steps
}

// reduce takes the step that lies so many first kids down one side.
func (r *reducer) reduce(e kernel.Equation, side, depth int, steps []kernel.Step) (kernel.Equation, []kernel.Step) {
	g, at := kernel.Goal{e}, kernel.Place{Side: side, Path: make([]int, depth)}
	result := r.Reduce(g.At(at), func(*term.Term) bool { return false })
	r.Built += 1 + depth/4
	return g.Put(at, result)[0], append(steps, kernel.Step{Rule: kernel.Reduce, At: at})
}

// redex returns how many first kids down t the next step is, or -1.
func redex(t *term.Term) int {
	if t.Kind == term.Let {
		return 0
	}
	if t.Kind != term.App && t.Kind != term.Case {
		return -1
	}
	head := t.Kids[0]
	if depth := redex(head); depth >= 0 {
		return depth + 1
	}
	if head.Kind == term.Lam || head.Kind == term.Con || head.Kind == term.Case || kernel.IsUndefined(head) {
		return 0
	}
	return -1
}

// waits reports whether the simplified term t needs a function unfolded next.
func waits(t *term.Term) bool {
	for t.Kind == term.App || t.Kind == term.Case {
		t = t.Kids[0]
	}
	return t.Kind == term.Fun && !kernel.IsUndefined(t)
}
