package web

var glossary = []struct{ term, meaning string }{
	{"Goal", "The expression to transform. Its free variables are the unknown inputs."},
	{"Residual program", "What a supercompiler returns: a program with the meaning of the input, less the work that could be done ahead of time."},
	{"Redex", "The part of a term that lazy evaluation must reduce next: a call, a λ with an argument, a `case` or a comparison."},
	{"Driving", "Evaluating a term that has unknowns. Where a test needs an unknown, driving follows every outcome, and each branch learns what it has assumed. See [map after map](examples/map-map/)."},
	{"Process tree", "The record of driving. A node is a term, and an edge is a step or an assumption. The residual is read off the finished tree."},
	{"Positive information", "An equation learnt from a test, such as `xs = x : rest`. It is passed on by substitution."},
	{"Negative information", "A disequation learnt from a failed test, such as `s ≠ A`. No substitution can say that, so it is kept as a constraint. See [a known table](examples/lookup/)."},
	{"Pruning", "Leaving out a branch whose constraints cannot all hold. See [three Booleans](examples/three-booleans/)."},
	{"Renaming and instance", "A term is a renaming of another if they differ only in the names of variables. It is an instance if terms may be put for those variables."},
	{"Folding", "Stopping at a leaf that is a renaming of an ancestor. The ancestor becomes a function of the residual, and the leaf a recursive call."},
	{"Embedding", "A term is homeomorphically embedded in another if striking out parts of the other leaves it. By Kruskal's theorem, every infinite sequence of terms over finitely many symbols has one that is embedded in a later one."},
	{"Whistle", "The test that stops driving before it can go on for ever. Here it blows when an ancestor is embedded in a leaf. See [a growing accumulator](examples/qrev/)."},
	{"Generalisation", "Replacing the parts in which two terms differ by variables, bound by a `let`. The most specific generalisation forgets the least. Done upwards it replaces the ancestor and throws its subtree away; done downwards it replaces the leaf. See [an infinite list](examples/iterate/)."},
	{"Split", "Taking a term apart and driving the pieces on their own, when there is nothing to generalise it with. See [Omega](examples/omega/)."},
	{"Fusion", "Joining the producer of a structure with its consumer, so that the structure is never built. It is also called deforestation."},
	{"Specialisation", "Transforming a program of which some inputs are known. An interpreter that is specialised to a program [compiles it](examples/expression-compiler/): the first Futamura projection."},
	{"Distillation", "Supercompilation that folds and generalises the process trees of terms, and not the terms. It is level 2 of Hamilton's hierarchy, in which each level compares the trees of the one below. See [the lesson](learn/reverse/)."},
	{"By name and by need", "Two orders of lazy evaluation, with the same values. By name, an argument is evaluated at every use; by need, at most once. Driving is by name, and so [can lose sharing](examples/lost-sharing/)."},
	{"Budget", "The most work that a transformation may do. When it runs out, the open leaves call the input's own functions. Such a result is called partial, and is still correct."},
	{"Check", "Running the input and the residual on generated inputs, and comparing their values. Agreement is evidence, and no proof."},
}
