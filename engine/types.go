package engine

import "residua/engine/internal/job"

// DefaultBudget is the work that a request with no budget may do.
const DefaultBudget = job.DefaultBudget

// The statuses of a [Result], a [Row] and an [Evaluation], and the verdicts of a [Proof].
const (
	Complete = job.Complete
	Partial  = job.Partial // the budget ran out; a residual is still correct
	Failed   = job.Failed  // some part of a run's result has no value
	Proved   = job.Proved
	Refuted  = job.Refuted // an equation has a counterexample, or a residual failed its check
	Unknown  = job.Unknown
)

// What is asked.
type (
	// A Request is a program and everything else that decides its result. Only Source is required.
	Request = job.Request
	// RunOptions say what to run a program on, and how.
	RunOptions = job.RunOptions
	// A Binding gives one of a goal's inputs an expression for its value.
	Binding = job.Binding
	// A Permalink is the state of the playground that a link holds.
	Permalink = job.Permalink
	// A Strategy is a value for a Request's Strategy, and what it does.
	Strategy = job.Strategy
)

// What reading and running give.
type (
	// A Summary is what reading and typing tell about a program.
	Summary = job.Summary
	// A Name is a name and its type.
	Name = job.Name
	// A TypedRange is the type of the name at a place.
	TypedRange = job.TypedRange
	// A LibraryName is a function or a constructor of the Haskell library.
	LibraryName = job.LibraryName
	// An Evaluation is the outcome of a run.
	Evaluation = job.Evaluation
	// A Stepping is a run, as the terms that it goes through.
	Stepping = job.Stepping
	// A Moment is one of those terms.
	Moment = job.Moment
	// Cost is what a run took.
	Cost = job.Cost
)

// What transforming gives.
type (
	// A Result is a residual program, and the evidence for it. Its methods Tree
	// and DOT give the process tree.
	Result = job.Result
	// An Agreement is the outcome of a check that found no difference. It is no proof.
	Agreement = job.Agreement
	// A Branch is a part of a residual that its check did not reach.
	Branch = job.Branch
	// A Gain is the input's costs divided by the residual's.
	Gain = job.Gain
	// Growth is what the input and the residual cost as their inputs grow.
	Growth = job.Growth
	// Curves are the costs of both programs under one order of evaluation.
	Curves = job.Curves
	// A Curve is one program's costs.
	Curve = job.Curve
	// A Point is the cost at one size.
	Point = job.Point
	// A Comparison is every strategy on one program.
	Comparison = job.Comparison
	// A Row is one strategy's line in a Comparison.
	Row = job.Row
)

// What proving gives.
type (
	// A Proof is the verdict on an equation.
	Proof = job.Proof
	// A Lemma is a statement and its proof, as a calculation.
	Lemma = job.Lemma
	// A Line is one line of a Lemma's proof.
	Line = job.Line
	// Laws are the verdicts on a program's laws.
	Laws = job.Laws
	// A Derivation says how auto rewrote the input before it built the process tree.
	Derivation = job.Derivation
	// A Law is a definition that is to be True for all its arguments, and the verdict on it.
	Law = job.Law
	// A Counterexample is inputs on which two programs differ.
	Counterexample = job.Counterexample
)

// The process tree, the questions that can be put to it, and its answers.
type (
	// A Tree is the process tree of a Result, with the history of its
	// construction. Its methods are Draw, Step, Inspect and Explain.
	Tree = job.Tree
	// A View chooses what to show of a Tree. The zero View is the finished tree.
	View = job.View
	// A Drawing is a View as DOT, with a list of its boxes and the steps of its replay.
	Drawing = job.Drawing
	// An Account explains a node or a step.
	Account = job.Account
	// A Step is an Account of one moment of the replay.
	Step = job.Step
	// A Span is a piece of an Account's text.
	Span = job.Span
	// An Explanation says what was done to a program, and what each residual function computes.
	Explanation = job.Explanation
	// A Choice overrules the strategy at one node. An Account offers those that can be made.
	Choice = job.Choice
)

// What goes wrong.
type (
	// An InputError is the error for a program that cannot be read or typed.
	InputError = job.InputError
	// A Diagnostic is an error or a warning about a place in the input.
	Diagnostic = job.Diagnostic
	// A CheckError is the error for a residual that differs from its input.
	CheckError = job.CheckError
	// An InternalError is a fault in Residua, not in the request.
	InternalError = job.InternalError
)
