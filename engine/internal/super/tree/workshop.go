package tree

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/whistle"
)

// A Workshop is the tools and the budget of one run. In the hierarchy, the
// trees of all levels share it.
type Workshop struct {
	*drive.Driver
	Whistle whistle.Whistle
	Budget  int
	Wheel   *Wheel // for the trees that are begun while it is set

	charged int
}

// What things cost, in steps of a comparison. The weights follow memory, so
// that a budget bounds it as well as time.
const (
	termCost = 8
	nodeCost = 40

	symbolsPerStep = 32 // for the walks over a node's term that build nothing
)

// NewWorkshop returns a workshop for p, and p's goal.
func NewWorkshop(p *term.Program, budget int) (*Workshop, *term.Term) {
	driver, goal := drive.NewDriver(p)
	return &Workshop{Driver: driver, Budget: budget, Whistle: whistle.Whistle{Limit: budget}}, goal
}

// Charge counts work that the tools have not counted: a walk over so many term nodes.
func (w *Workshop) Charge(nodes int) { w.charged += nodes }

// Spent returns the work done so far.
func (w *Workshop) Spent() int {
	spent := w.charged + termCost*w.Built + w.Whistle.Steps
	if w.Solver != nil {
		spent += termCost * w.Solver.Steps
	}
	return spent
}

// Exhausted reports whether the budget has run out.
func (w *Workshop) Exhausted() bool { return w.Spent() >= w.Budget }

// Generaliser returns the most specific generalisation, HOSC's if coupled.
func (w *Workshop) Generaliser(coupled bool) whistle.Generaliser {
	return whistle.Generaliser{Whistle: &w.Whistle, Rewriter: &w.Rewriter, Hint: w.Hint, Coupled: coupled, Apart: w.Unshared}
}
