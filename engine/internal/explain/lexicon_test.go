package explain

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/super/strategy"
)

// replayText returns all that the replay says, and the names that it leads on from.
func replayText(g *Guide, lower ...int) (text string, names []Reference) {
	var all strings.Builder
	for number := 1; number <= min(g.descend(lower).lastStep(), 50); number++ {
		step := g.Step(View{Lower: lower, Step: number, Expanded: true})
		all.WriteString(flat(step.Text) + "\n")
		for _, e := range step.Exhibits {
			all.WriteString(flat(e.Code) + "\n")
		}
		names = append(names, step.Names...)
	}
	return all.String(), names
}

func TestANumberedNameIsTheResiduals(t *testing.T) {
	g := guideToCase(t, "nrev.hll", "level-2")
	text, names := replayText(g)
	for _, name := range regexp.MustCompile(`\b(append|nrev)['\d]*`).FindAllString(text, -1) {
		i := slices.IndexFunc(names, func(r Reference) bool { return r.Name == name })
		if regexp.MustCompile(`[a-z]\d`).MatchString(name) {
			if name != "nrev1" {
				t.Fatalf("%s is in neither program", name)
			}
		} else if !strings.Contains(text, "letrec "+name+" ") && (i < 0 || names[i].Place == nil && names[i].Code == "") {
			t.Fatalf("%s leads to no definition", name)
		}
	}
}

func TestHaskellReadsAsItWasWritten(t *testing.T) {
	for _, goal := range []string{
		"sum [x * x | x <- [1 .. n], odd x]",
		"length (xs ++ [(a, b) | Just a <- ys, b <- take 3 zs])",
		"[y | (a, b) <- ps, let y = a + b, y /= 0]",
	} {
		for _, name := range []string{"residua", "hosc-1.5", "perfect"} {
			g := guideTo(t, goal, name, strategy.DefaultBudget/200)
			if got := exhibited(g.Step(View{Step: 1}).Account, "Goal"); got != goal {
				t.Errorf("under %s the goal %s reads %s", name, goal, got)
			}
			if text, _ := replayText(g); regexp.MustCompile(`\beach['\d]* [^b-z]|each\d`).MatchString(text) {
				t.Errorf("under %s the replay of %s names a loop", name, goal)
			}
		}
	}
}

func TestSentencesAboutPrimitives(t *testing.T) {
	for _, c := range []struct{ goal, strategy, says string }{
		{`1 + error "no" + n`, "residua", "Evaluation reaches `error \"no\"`"},
		{`length (error "no") + n`, "hosc-1.5", "Evaluation reaches `error \"no\"`"},
		{"n + 1 `div` 0", "hosc-1.5", "fails, or is too large"},
		{"n `seq` m + 1", "residua", "`n` has no value yet"},
		{"let y = f x in y + y + 1", "residua", "stays shared"},
	} {
		text, _ := replayText(guideTo(t, c.goal, c.strategy, strategy.DefaultBudget))
		wantContains(t, text, c.says)
	}
}
