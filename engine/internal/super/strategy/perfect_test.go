package strategy_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/strategy"
)

func TestPerfectGivesThePapersMatcher(t *testing.T) {
	want := read(t, `maab(u) where
		maab([]) = False; maab(s : ss) = if A == s then mab(ss) else maab(ss);
		mab([]) = False;  mab(s : ss) = if A == s then mb(ss) else maab(ss);
		mb([]) = False;   mb(s : ss) = if B == s then True else if A == s then mb(ss) else maab(ss);`)
	for _, file := range []string{"kmp.sll", "kmp.hll"} {
		sameProgram(t, complete(t, "perfect", readCase(t, file)), want)
	}
}

func TestPositiveKeepsTheRedundantTest(t *testing.T) {
	want := read(t, `maab(u) where
		maab([]) = False; maab(s : ss) = if A == s then mab(ss) else maab(ss);
		mab([]) = False;  mab(s : ss) = test(s, ss);
		test(s, ss) = if A == s then mb(ss) else if A == s then mab(ss) else maab(ss);
		mb([]) = False;   mb(s : ss) = if B == s then True else test(s, ss);`)
	for _, file := range []string{"kmp.sll", "kmp.hll"} {
		sameProgram(t, complete(t, "positive", readCase(t, file)), want)
	}
}

func TestAPrunedBranchHasItsReason(t *testing.T) {
	pruned := 0
	for _, n := range strategy.Run("perfect", readCase(t, "kmp.sll"), strategy.DefaultBudget).Tree.Nodes {
		if n.Rule != drive.Pruned {
			continue
		}
		pruned++
		if len(n.Conflict) != 1 || n.Conflict[0][0].Var != n.Assumption.Left || !term.Equal(n.Conflict[0][0].Value, n.Assumption.Right) {
			t.Errorf("node %d is not pruned by the negation of its assumption", n.ID)
		}
	}
	if pruned != 1 {
		t.Errorf("%d pruned branches, want the one of section 2", pruned)
	}
}

// textbook runs Knuth-Morris-Pratt with Knuth's strong failure function.
func textbook(pattern, text string) (found bool, comparisons int) {
	next := make([]int, len(pattern))
	next[0] = -1
	for j, k := 1, 0; j < len(pattern); j, k = j+1, k+1 {
		if next[j] = k; pattern[j] == pattern[k] {
			next[j] = next[k]
		}
		for k >= 0 && pattern[j] != pattern[k] {
			k = next[k]
		}
	}
	j := 0
	for i := 0; i < len(text) && j < len(pattern); i, j = i+1, j+1 {
		for ; j >= 0; j = next[j] {
			if comparisons++; pattern[j] == text[i] {
				break
			}
		}
	}
	return j == len(pattern), comparisons
}

func word(random *rand.Rand, length, letters int) string {
	w := make([]byte, length)
	for i := range w {
		w[i] = byte('a' + random.IntN(letters))
	}
	return string(w)
}

// An alphabet writes a word as a goal and as an input.
type alphabet struct {
	goal   func(pattern string) string
	letter func(r rune) *term.Term
}

var (
	letters = alphabet{
		func(pattern string) string {
			return "[" + strings.Join(strings.Split(strings.ToUpper(pattern), ""), ", ") + "]"
		},
		func(r rune) *term.Term { return con(strings.ToUpper(string(r))) },
	}
	characters = alphabet{
		func(pattern string) string { return fmt.Sprintf("%q", pattern) },
		func(r rune) *term.Term { return term.NewCon(term.Char(r)) },
	}
)

func matcher(t testing.TB, a alphabet, pattern string) *term.Program {
	t.Helper()
	return read(t, strings.Replace(caseText(t, "kmp.hll"), "(Cons A (Cons A (Cons B Nil)))", a.goal(pattern), 1))
}

func checkMatcher(t *testing.T, a alphabet, pattern string, random *rand.Rand) {
	t.Helper()
	outcome := strategy.Run("perfect", matcher(t, a, pattern), strategy.DefaultBudget)
	if outcome.Partial != "" {
		t.Fatalf("%s: %s", pattern, outcome.Partial)
	}
	if states := count(outcome.Residual, ofKind(term.Case)); states != len(pattern) || count(outcome.Residual, constructor("Cons")) > 0 {
		t.Fatalf("%s: the text is read again:\n%s", pattern, show(outcome.Residual))
	}
	r := newRunner(outcome.Residual)
	for range 12 {
		// Prefixes of the pattern lead to the deep states.
		text := ""
		for range random.IntN(6) {
			text += pattern[:random.IntN(len(pattern)+1)] + word(random, random.IntN(3), 3)
		}
		var input []*term.Term
		for _, letter := range text {
			input = append(input, a.letter(letter))
		}
		found, comparisons := textbook(pattern, text)
		if found != strings.Contains(text, pattern) || (r.run(t, list(input...)) == "True") != found {
			t.Fatalf("%s in %s: wrong answer", pattern, text)
		}
		if r.Cost.Comparisons > comparisons {
			t.Fatalf("%s in %s: %d comparisons, where KMP makes %d", pattern, text, r.Cost.Comparisons, comparisons)
		}
	}
}

func TestEveryShortPatternGivesKMP(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for patterns := []string{"a", "b", "c"}; len(patterns) > 0; patterns = patterns[1:] {
		checkMatcher(t, letters, patterns[0], random)
		if p := patterns[0]; len(p) < 6 {
			patterns = append(patterns, p+"a", p+"b", p+"c")
		}
	}
}

func TestLongPatternsGiveKMP(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	patterns := []string{"abacabab", strings.Repeat("a", 24), strings.Repeat("a", 23) + "b", strings.Repeat("ab", 12), "abaababaabaababaababaaba"}
	for range 40 {
		patterns = append(patterns, word(random, 7+random.IntN(18), 2+random.IntN(2)))
	}
	for _, pattern := range patterns {
		checkMatcher(t, letters, pattern, random)
		checkMatcher(t, characters, pattern, random)
	}
}

func TestAMatcherWithoutComparisonsStopsRereading(t *testing.T) {
	p := read(t, `find([A, B, A, B], text) where
		find(p, s) = step(p, s, p, s);
		step([], s, p, from) = True;
		step(c : cs, s, p, from) = peek(s, c, cs, p, from);
		peek([], c, cs, p, from) = False;
		peek(d : ds, c, cs, p, from) = choose(same(c, d), step(cs, ds, p, from), shift(from, p));
		shift(d : ds, p) = step(p, ds, p, ds);
		choose(True, x, y) = x; choose(False, x, y) = y;
		same(A, d) = isA(d); same(B, d) = isB(d);
		isA(A) = True; isA(B) = False; isB(A) = False; isB(B) = True;`)
	for _, name := range []string{"positive", "perfect"} {
		if residual := complete(t, name, p); count(residual, constructor("Cons")) > 0 {
			t.Errorf("%s rebuilds the text:\n%s", name, show(residual))
		}
	}
}

func TestFiniteTypesPrune(t *testing.T) {
	booleans := caseText(t, "three-booleans.hll")
	differ := `differ a b c = if a == b then Repeats else if b == c then Repeats else if c == a then Repeats else Distinct;`
	data := `data Bool = False | True; data Answer = Repeats | Distinct; data Nat = Z | S Nat; data Box = Box Bool Bool Bool; data P = P Answer Answer;`
	for _, c := range []struct {
		name, strategy, source string
		distinct               bool
	}{
		{"booleans", "perfect", booleans, false},
		{"no negative information", "positive", booleans, true},
		{"three values", "perfect", strings.Replace(booleans, "data Flags = Flags Bool Bool Bool;", "data T = A | B | C; data Flags = Flags T T T;", 1), true},
		{"untyped", "perfect", "differ x y z where " + differ, true},
		{"fields", "perfect", data + "case box of { Box a b c -> differ a b c; } where " + differ, false},
		{"parameters", "perfect", data + `\a b c -> case Box a b c of { Box d e f -> differ d e f; } where ` + differ, false},
		{"an unknown function's fields", "perfect", data + "case g x of { Box a b c -> differ a b c; } where " + differ, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			residual := complete(t, c.strategy, read(t, c.source))
			if got := count(residual, constructor("Distinct")) > 0; got != c.distinct {
				t.Errorf("Distinct stays: %v\n%s", got, show(residual))
			}
		})
	}
}

func TestAFoldNeedsTheAncestorsConstraints(t *testing.T) {
	// The first round knows x ≠ A and drops that test; later rounds do not.
	complete(t, "perfect", read(t, `data L = A | B | C; data List a = Nil | Cons a (List a);
		if x == A then Nil else walk x xs where
		walk y ys = case ys of { Nil -> Nil; Cons z zs -> if y == A then Cons B (walk z zs) else Cons C (walk z zs); };`))
}

func TestAFoldNeedsTheAncestorsTypes(t *testing.T) {
	// Both calls of differ are one term, but only the first is about Booleans.
	residual := complete(t, "perfect", read(t, `data Bool = False | True; data Nat = Z | S Nat; data R = Same | Distinct | Next R;
		data B = B Bool Bool Bool; data N = N Nat Nat Nat;
		case bs of { B a b c -> differ a b c (case ns of { N i j k -> differ i j k Same; }); } where
		differ a b c rest = if a == b then Next rest else if b == c then Same else if c == a then Same else Distinct;`))
	if count(residual, constructor("Distinct")) != 1 {
		t.Errorf("want one Distinct:\n%s", show(residual))
	}
}
