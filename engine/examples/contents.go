package examples

var contents = []struct{ title, summary, files string }{
	{
		"Fusion",
		"One function builds a structure only for the next to take it apart. Driving them together removes it.",
		"map-map.hll append-append.sll",
	},
	{
		"Knuth-Morris-Pratt",
		"A naive string matcher, specialised to a pattern, becomes one that never reads the text twice.",
		"kmp.sll three-booleans.hll",
	},
	{
		"Distillation",
		"Comparing the results of supercompilation, and not the terms themselves, changes how a program's cost grows.",
		"nrev.hll exponential.hll map-qrev.hll",
	},
	{
		"Termination",
		"Driving would go on for ever. These programs show what stops it.",
		"iterate.hll omega.hll omega-case.hll fix-inline.hll",
	},
	{
		"Proofs",
		"Two expressions with the same residual are equal, and a test whose residual cannot fail always passes.",
		"church-add.hll",
	},
}
