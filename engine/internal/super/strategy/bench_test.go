package strategy_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"residua/engine/internal/super/strategy"
)

// BenchmarkKMP reports the time for each symbol in the tree's terms, which
// should not grow with the pattern.
func BenchmarkKMP(b *testing.B) {
	for _, length := range []int{10, 30, 100} {
		for _, c := range []struct{ kind, pattern string }{
			{"random", word(rand.New(rand.NewPCG(3, 3)), length, 3)},
			{"periodic", strings.Repeat("a", length-1) + "b"},
		} {
			b.Run(fmt.Sprintf("%s/%d", c.kind, length), func(b *testing.B) {
				p := matcher(b, characters, c.pattern)
				var outcome *strategy.Outcome
				for b.Loop() {
					outcome = strategy.Run("perfect", p, 100*strategy.DefaultBudget)
				}
				if outcome.Partial != "" {
					b.Fatal(outcome.Partial)
				}
				symbols := 0
				for _, n := range outcome.Tree.Nodes {
					symbols += n.Term.Size()
				}
				b.ReportMetric(float64(outcome.Work), "work")
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*symbols), "ns/symbol")
			})
		}
	}
}
