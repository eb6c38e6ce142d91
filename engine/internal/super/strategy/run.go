package strategy

import (
	"fmt"
	"slices"
	"sort"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/residual"
	"residua/engine/internal/super/tree"
)

// DefaultBudget is the work that a run may do unless it is told otherwise.
const DefaultBudget = 10_000_000

// An Outcome is a residual program and the tree that explains it.
type Outcome struct {
	Tree      *tree.Tree
	Residual  *term.Program
	Functions map[term.Symbol]*tree.Node // the node that each new function came from
	Partial   string                     // why the tree is unfinished, or ""
	Notes     []string                   // what else a reader should know, as sentences
	Work      int

	// Definition returns the body of any function that the tree's terms call.
	Definition func(name term.Symbol) *term.Term
}

// A complete residual must print within the limit on a source. A partial one
// is of use only while someone can still read and test it.
const (
	maxCompleteSize = 200_000
	maxPartialSize  = 10_000
)

const (
	tooLarge = "the residual would be too large to read back"
	illTyped = "the residual would need a function or variable at two types at once"
)

// Run transforms p by a strategy that [Canonical] accepts. The residual is
// always a program: within the limits, and well typed if p is.
func Run(name string, p *term.Program, budget int, choices ...tree.Choice) *Outcome {
	s, _ := lookup(name)
	a := attempt{strategy: s, budget: budget, choices: choices}
	work, partial := 0, ""
	var notes []string
	for {
		outcome, fault := a.run(p)
		work += outcome.Work
		left := max(a.budget-outcome.Work, 1)
		switch {
		case fault == "":
			outcome.Work, outcome.Notes = work, slices.Concat(notes, keptNotes(a.level, outcome.Tree))
			if outcome.Partial != "" && partial != "" {
				outcome.Partial = partial
			}
			return outcome
		case a.budget == 0:
			// Even λ-lifting is more than this program can take.
			return &Outcome{Tree: outcome.Tree, Residual: p.Reachable(), Partial: partial, Work: work, Definition: outcome.Definition}
		case fault == illTyped && !a.unshared:
			a.unshared, a.budget = true, left
			continue
		case fault == illTyped && a.level > 1:
			notes = append(notes, fmt.Sprintf("Level %d keeps the tree of level %d, because %s.", a.level, a.level-1, fault))
			a = attempt{strategy: level(a.level - 1), budget: left, choices: choices}
			continue
		case fault == illTyped:
			a.budget, outcome.Partial = 0, ""
		default:
			a.budget = min(a.budget, outcome.Work) / 4
		}
		if partial == "" {
			if partial = outcome.Partial; partial == "" {
				partial = fault
			}
		}
	}
}

type attempt struct {
	strategy
	budget   int
	unshared bool
	choices  []tree.Choice
}

// run returns an outcome or, with only its tree and work, what is wrong with it.
func (a attempt) run(p *term.Program) (outcome *Outcome, fault string) {
	w, goal := tree.NewWorkshop(p, a.budget)
	if w.Unshared = a.unshared; !a.reading.Own {
		w.Wheel = &tree.Wheel{Choices: a.choices}
	}
	var b *tree.Builder
	var read *residual.Residual
	if a.level > 0 {
		b, read = newHierarchy(w).climb(a.level, goal)
	} else {
		b = a.build(w, goal)
	}
	r, fault := a.residualise(b, read)
	for repairs := 0; fault == illTyped && repairs < maxRepairs && a.reopenIllTypedFold(b); repairs++ {
		r, fault = a.residualise(b, nil)
	}
	outcome = &Outcome{Tree: b.Tree, Partial: b.Tree.Cut, Work: w.Spent(), Definition: w.Body}
	if fault == "" {
		r = r.Renumbered()
		outcome.Residual, outcome.Functions = r.Program, r.Functions
	}
	return outcome, fault
}

// residualise reads b's tree, unless that has been done.
func (a attempt) residualise(b *tree.Builder, plain *residual.Residual) (r residual.Residual, fault string) {
	limit := sizeLimit(b)
	if residual.Size(b.Tree) > limit {
		return r, tooLarge
	}
	if plain == nil {
		plain = new(residual.Of(b.Tree, b.Driver, a.reading))
	}
	r = plain.Polished()
	tooDeep := func(def term.Def) bool { return def.Body.Depth() > term.MaxNesting }
	switch p := r.Program; {
	case p.Size() > limit+b.Program().Size() || tooDeep(term.Def{Body: p.Goal}) || slices.ContainsFunc(p.Defs, tooDeep):
		return r, tooLarge
	case types.Check(p) == nil:
		return r, ""
	case p != plain.Program && types.Check(plain.Program) == nil:
		return *plain, ""
	}
	return r, illTyped
}

func sizeLimit(b *tree.Builder) int {
	if b.Tree.Cut == "" {
		return maxCompleteSize
	}
	return min(maxCompleteSize, maxPartialSize+b.Program().Size())
}

const maxRepairs = 16

// reopenIllTypedFold undoes the first fold that makes the residual ill typed,
// and reports whether there is one. Driving ignores types, so a leaf can repeat
// an ancestor at another type; Hindley-Milner has no such recursion, and the
// leaf needs a function of its own.
func (a attempt) reopenIllTypedFold(b *tree.Builder) bool {
	folds := slices.DeleteFunc(slices.Clone(b.Tree.Nodes), func(n *tree.Node) bool {
		return n.Rule != drive.Fold || n.Died != tree.Never
	})
	first := sort.Search(len(folds), func(i int) bool {
		p := residual.Of(b.Tree, b.Driver, residual.Options{Unfolded: func(n *tree.Node) bool { return n.ID >= folds[i].ID }}).Program
		b.Charge(8 * p.Size())
		return types.Check(p) != nil
	}) - 1
	if first < 0 || b.Exhausted() {
		return false
	}
	b.Reopen(folds[first], "it repeats its ancestor at another type")
	b.Grow()
	return true
}
