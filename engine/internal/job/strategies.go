package job

import "residua/engine/internal/super/strategy"

// DefaultBudget is the work that a request with no budget may do.
const DefaultBudget = strategy.DefaultBudget

// A Strategy is a value for [Request.Strategy], and what it does.
type Strategy struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
}

// Strategies returns auto and then the others, the cheapest first. A request may
// also name any higher level, and the aliases hosc and distill.
func Strategies() []Strategy {
	strategies := []Strategy{{auto, "The best checked result of all the others"}}
	for _, name := range strategy.Names() {
		strategies = append(strategies, Strategy{name, summaries[name]})
	}
	return strategies
}

var summaries = map[string]string{
	"residua":        "Supercompiles by need, so it never repeats work",
	"omega":          "Memoises only calls, and splits self-duplicators",
	"omega-memo-all": "Omega with every non-trivial node memoised, for contrast",
	"hosc-1.0":       "Higher-order supercompilation as first published",
	"hosc-1.1":       "HOSC with size-aware trivial nodes, which terminates",
	"hosc-1.5":       "HOSC with global and local control; the best for proofs",
	"positive":       "Perfect supercompilation without its negative information",
	"perfect":        "Propagates what is equal and what is not",
	"level-0":        "The program's own tree, with nothing reduced",
	"level-1":        "Positive supercompilation, the first level of the hierarchy",
	"level-2":        "Distillation: compares and generalises level-1 trees",
	"level-3":        "Compares and generalises level-2 trees",
}
