package generate

// A Mode is a kind of program.
type Mode struct {
	Name string // typed, untyped or haskell, a slash, and what the programs are rich in

	untyped, haskell bool

	functions int // at most so many besides the library
	depth     int
	borrowed  int // the percentage of the library that a program may call
	missing   int // the percentage of branches that are left out
	wild      int // the percentage of functions whose recursion is unrestricted
	elements  []*typ
	weights   weights
	shapes    []shape // if there are any, the goal has one of them
}

// The constructs that an expression may start with.
const (
	variable = iota
	recursion
	call
	constructor
	caseOf
	comparison
	let
	localFunction
	redex
	sharing
	circular
	selfApplication // only untyped
	arithmetic      // this and the rest only in Haskell
	order
	strictness
	constructs
)

type weights [constructs]int

var (
	general = Mode{
		functions: 3, depth: 3, borrowed: 30, missing: 4, wild: 8, elements: []*typ{nat, nat, boolean, colour, char},
		weights: weights{variable: 5, recursion: 9, call: 8, constructor: 4, caseOf: 4, comparison: 1, let: 2, localFunction: 1, redex: 1, sharing: 1},
	}
	lazy = Mode{
		functions: 3, depth: 3, borrowed: 30, missing: 6, wild: 15, elements: []*typ{nat, nat, boolean},
		weights: weights{variable: 5, recursion: 9, call: 8, constructor: 5, caseOf: 4, let: 2, localFunction: 2, redex: 2, sharing: 1, circular: 2},
	}
	comparing = Mode{
		functions: 2, depth: 3, borrowed: 25, missing: 2, wild: 2, elements: []*typ{boolean, boolean, colour, colour, char, nat},
		weights: weights{variable: 5, recursion: 9, call: 5, constructor: 3, caseOf: 2, comparison: 8, let: 1},
	}
	loops = Mode{
		functions: 3, depth: 2, borrowed: 50, elements: []*typ{nat},
		weights: weights{variable: 4, recursion: 16, call: 10, constructor: 5, caseOf: 1},
	}
	shaped = Mode{
		functions: 1, depth: 2, borrowed: 70, elements: []*typ{nat, nat, nat, boolean},
		weights: weights{variable: 8, recursion: 16, call: 5, constructor: 5, caseOf: 1},
		shapes:  []shape{pipeline, pipeline, twoWalks, doubleRecursion, nestedAppends, nestedWalk, stackMachine, twoTypes, continuation, accumulator, accumulator, accumulator},
	}
)

// Modes are the kinds of program in HLL.
var Modes = []Mode{
	general.typed("general"),
	lazy.typed("lazy"),
	comparing.typed("comparing"),
	loops.typed("loops"),
	shaped.typed("shapes"),
	shaped.of(riddle).typed("riddles"),
	general.withoutTypes("general", 2),
	comparing.withoutTypes("comparing", 0),
	shaped.of(riddle).withoutTypes("riddles", 0),
	shaped.withoutTypes("shapes", 0),
	shaped.of(shiftingAccumulator).withoutTypes("shifting", 0),
}

// HaskellModes are the kinds of program in Haskell. All have numbers.
var HaskellModes = []Mode{
	general.inHaskell("general"),
	lazy.inHaskell("lazy"),
	loops.inHaskell("loops"),
	shaped.inHaskell("shapes"),
	shaped.of(riddle).inHaskell("riddles"),
}

// Rewrites is the kind of program in Haskell that only lemmas and tupling speed up.
var Rewrites = shaped.of(foldWithin, foldWithin, growingAtTheEnd, nestedWalk, doubleRecursion).inHaskell("rewrites")

// Dialect returns the notation of the mode's programs.
func (m Mode) Dialect() string {
	if m.haskell {
		return "haskell"
	}
	return "hll"
}

func (m Mode) of(shapes ...shape) Mode {
	m.shapes = shapes
	return m
}

func (m Mode) typed(name string) Mode {
	m.Name = "typed/" + name
	return m
}

func (m Mode) withoutTypes(name string, selfApplications int) Mode {
	m.Name, m.untyped, m.weights[selfApplication] = "untyped/"+name, true, selfApplications
	return m
}

func (m Mode) inHaskell(name string) Mode {
	m.Name, m.haskell = "haskell/"+name, true
	m.elements = []*typ{machineInt, machineInt, machineInt, machineInt, integer, integer, char, boolean}
	m.weights[arithmetic], m.weights[order], m.weights[strictness] = 14, m.weights[caseOf], 1
	m.weights[comparison], m.weights[caseOf] = 1, (m.weights[caseOf]+1)/2
	return m
}
