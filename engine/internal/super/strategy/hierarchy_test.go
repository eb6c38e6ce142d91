package strategy_test

import (
	"strings"
	"testing"

	"residua/engine/internal/super/form"
	"residua/engine/internal/super/strategy"
)

func TestALevelSaysWhyItKeepsTheTreeBelow(t *testing.T) {
	const more = `
		times m n = case m of { Z -> Z; S k -> plus n (times k n); };
		walk w p = case w of { Nil -> p; Cons o r -> walk r (Cons Z (walk r p)); };
		second m n = case m of { Z -> n; S k -> second k n; };`
	for reason, goal := range map[string]string{
		"no nested calls to fuse": "append xs ys",
		"only unrolls":            "qrev (walk xs ys) ys",
		"keep growing":            "plus (times n n) n",
		"without doing any work":  `foldl (case xs of { Nil -> \k y -> k; Cons y r -> f; }) z (Cons second xs)`,
		"too large to compare":    "P (nrev xs) [" + strings.Repeat("W y y y y y y y y y y, ", form.MaxSize/10) + "y]",
	} {
		p := read(t, goal+library+more)
		outcome := strategy.Run("level-2", p, strategy.DefaultBudget)
		if outcome.Partial != "" || !strings.Contains(strings.Join(outcome.Notes, " "), reason) {
			t.Errorf("want %q, but the notes are %q, and the reason for stopping is %q", reason, outcome.Notes, outcome.Partial)
		}
		agree(t, p, outcome.Residual)
	}
}

func TestLevel3LeavesAnAccumulatorThatItCannotFuse(t *testing.T) {
	for _, goal := range []string{
		"qrev (qrev xs Nil) Nil", // the consumer has an accumulator of its own
		"append (qrev xs Nil) xs",
		"let ys = qrev xs Nil in append (map S ys) ys",
	} {
		complete(t, "level-3", withLibrary(t, goal))
	}
}
