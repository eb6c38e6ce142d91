package examples

// contents lists the programs in gallery/, in reading order.
var contents = []struct{ title, summary, files string }{
	{
		"Haskell",
		"Programs as a textbook writes them, with numbers, classes and the Prelude. Each residual is Haskell too, and GHC compiles it.",
		"pipeline.hs reverse-list.hs kmp-search.hs state-monad.hs interpreter.hs",
	},
	{
		"Fusion",
		"One function builds a structure only for the next to take it apart. Driving the two together removes it.",
		"map-map.hll compose-maps.hll append-append.sll count-filter.hll zip-with.hll take-repeat.hll mirror.pot",
	},
	{
		"Specialisation",
		"Part of the input is known. Whatever depends on that part alone is done once, ahead of time.",
		"power.hll foldr.hll maybe-monad.hll lookup.hll ackermann.sll",
	},
	{
		"KMP and negative information",
		"Each branch remembers the outcome of its tests, so that no question is asked twice.",
		"kmp.sll kmp-string.hll kmp-patterns.sll three-booleans.hll",
	},
	{
		"Distillation",
		"Comparing what terms supercompile to, and not the terms themselves, can change how a program's cost grows.",
		"nrev.hll snoc-snoc.hll length-add.hll reverse-append.pot flatten.pot exponential.hll map-qrev.hll",
	},
	{
		"Termination",
		"Left alone, driving would go on for ever. These programs show what stops it.",
		"qrev.hll iterate.hll iterate-partial.hll omega.hll omega-case.hll omega-typed.hll fix-global.hll fix-inline.hll",
	},
	{
		"Proofs",
		"Two expressions with the same residual are equal, and a test whose residual cannot say False never does.",
		"append-assoc.hll map-append.hll add-zero.sll even-double.hll church-add.hll mutex.hll append-commutes.hll",
	},
	{
		"From interpreter to compiler",
		"Specialise an interpreter to a program, and what remains is that program, compiled.",
		"expression-compiler.hll stack-machine.hll automaton.sll regex.hll",
	},
	{
		"Where supercompilation fails",
		"It invents no lemma and no algorithm, and it can make a lazy program slower.",
		"reverse-reverse.hll add-commutes.hll fibonacci.hll insertion-sort.hll lost-sharing.hll",
	},
}
