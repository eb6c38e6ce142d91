package drive

import (
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/constraint"
)

// Rule names what became of a node, and so what its children are.
type Rule uint8

// The rules. Those from Unfold to Decide are deterministic steps with one
// child, which leave nothing in the residual.
const (
	Open        Rule = iota // not processed; in a finished tree, cut off by the budget
	Unfold                  // a function is replaced by its definition
	Beta                    // a λ meets its argument, or a let is put in
	Select                  // a case meets a constructor
	Compute                 // a primitive meets known operands, or a seq moves out of its context
	Reduce                  // all the deterministic steps of a run by need, or those up to its header
	Decide                  // a comparison has one possible outcome
	Variable                // a leaf
	Constructor             // children: the fields
	Lambda                  // child: the body, which binds the parameter
	Apply                   // an unknown function; children: the head, then the arguments
	Primitive               // an operation that waits for the run; children: the operands
	Case                    // a case of an unknown; children: the selector, then the branches
	Compare                 // a comparison of unknowns; children: left, right, then, else
	Let                     // children: the body, which binds the variables, then their values, which in a letrec bind them too
	Fail                    // a leaf that fails at run time, such as a missing branch or a call of error
	Fold                    // a leaf that repeats an ancestor
	Pruned                  // a branch whose assumption cannot hold; not in the residual
	Kept                    // a leaf that keeps what the level below made of it
)

// Transient reports whether the rule is a deterministic step.
func (r Rule) Transient() bool { return Unfold <= r && r <= Decide }

// An Assumption labels an edge: Left = Right, or Left ≠ Right.
type Assumption struct {
	Left, Right *term.Term
	Equal       bool
}

// A Child is one result of a driving step.
type Child struct {
	Term        *term.Term
	Constraints constraint.System // for a pruned child, those that rule out Assumption
	Binds       []*term.Term
	Assumption  *Assumption
	Pruned      bool
}
