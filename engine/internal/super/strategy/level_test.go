package strategy_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/strategy"
)

const library = ` where
append as bs = case as of { Nil -> bs; Cons a rest -> Cons a (append rest bs); };
nrev ys = case ys of { Nil -> Nil; Cons y rest -> append (nrev rest) [y]; };
twice ys = case ys of { Nil -> Nil; Cons y rest -> append (twice rest) [y, y]; };
pairs ys = case ys of { Nil -> Nil; Cons y rest -> case rest of { Nil -> [y]; Cons z more -> append (pairs more) [z, y]; }; };
snoc z ys = case ys of { Cons a rest -> Cons a (snoc z rest); Nil -> [z]; };
mirror ys = case ys of { Cons y rest -> snoc y (mirror rest); Nil -> Nil; };
plus m n = case m of { Z -> n; S k -> S (plus k n); };
size ys = case ys of { Nil -> Z; Cons y rest -> plus (size rest) 1; };
flatten t = case t of { Leaf x -> [x]; Fork l r -> append (flatten l) (flatten r); };
foldr f z ys = case ys of { Nil -> z; Cons y rest -> f y (foldr f z rest); };
foldl f z ys = case ys of { Nil -> z; Cons y rest -> foldl f (f z y) rest; };
map f ys = case ys of { Nil -> Nil; Cons y rest -> Cons (f y) (map f rest); };
length ys = case ys of { Nil -> Z; Cons y rest -> S (length rest); };
sum ys = case ys of { Nil -> Z; Cons y rest -> plus y (sum rest); };
qrev ys acc = case ys of { Nil -> acc; Cons y rest -> qrev rest (Cons y acc); };
double ys acc = case ys of { Nil -> acc; Cons y rest -> double rest (Cons y (Cons y acc)); };
positives ys = case ys of { Nil -> Nil; Cons y rest -> case y of { Z -> positives rest; S k -> Cons y (positives rest); }; };
`

func withLibrary(t *testing.T, goal string) *term.Program {
	t.Helper()
	return read(t, "data List a = Nil | Cons a (List a); data Nat = Z | S Nat; data Tree a = Leaf a | Fork (Tree a) (Tree a);\n"+goal+library)
}

func ones(n int) *term.Term {
	return list(slices.Repeat([]*term.Term{con("S", con("Z"))}, n)...)
}

// nested wraps base n times.
func nested(base *term.Term, wrap func(*term.Term) *term.Term) func(int) *term.Term {
	return func(n int) *term.Term {
		t := base
		for range n {
			t = wrap(t)
		}
		return t
	}
}

// growth returns by how much the steps grow when every input doubles.
func growth(t *testing.T, p *term.Program, input func(n int) *term.Term) float64 {
	t.Helper()
	steps := func(n int) float64 {
		r := newRunner(p)
		r.run(t, slices.Repeat([]*term.Term{input(n)}, len(p.Inputs))...)
		return float64(r.Cost.Steps)
	}
	return steps(200) / steps(100)
}

func TestLevel0IsTheProgram(t *testing.T) {
	for _, file := range []string{"nrev.hll", "map-qrev.hll", "church-add.hll"} {
		p := readCase(t, file)
		if residual := complete(t, "level-0", p); show(residual) != show(p.Reachable()) {
			t.Errorf("%s:\n%s", file, show(residual))
		}
	}
}

func TestExponentialGivesThePapersPrograms(t *testing.T) {
	p := readCase(t, "exponential.hll")
	sameProgram(t, complete(t, "level-1", p), read(t, `f x where f x = case x of { Z -> Z; S n -> f (f n); };`))
	for _, name := range []string{"level-2", "level-3", "level-5"} {
		sameProgram(t, complete(t, name, p), read(t, `f x where f x = case x of { Z -> Z; S n -> f n; };`))
	}
}

func TestLevel2RemovesNestedAppends(t *testing.T) {
	stack := read(t, `data Stack a = Push (Stack a) a | Empty;
		flip s where
		glue back front = case front of { Push under top -> Push (glue back under) top; Empty -> back; };
		flip s = case s of { Push under top -> glue (Push Empty top) (flip under); Empty -> Empty; };`)
	leaf := con("Leaf", con("Z"))
	for name, c := range map[string]struct {
		p     *term.Program
		input func(int) *term.Term
	}{
		"naive reverse":     {readCase(t, "nrev.hll"), ones},
		"other orders":      {stack, nested(con("Empty"), func(s *term.Term) *term.Term { return con("Push", s, con("Z")) })},
		"snoc":              {withLibrary(t, "mirror xs"), ones},
		"two copies":        {withLibrary(t, "twice xs"), ones},
		"two at a time":     {withLibrary(t, "pairs xs"), ones},
		"then append":       {withLibrary(t, "append (nrev xs) ys"), ones},
		"after append":      {withLibrary(t, "nrev (append xs ys)"), ones},
		"then map":          {withLibrary(t, "map S (nrev xs)"), ones},
		"by folds":          {withLibrary(t, `foldr (\x r -> foldr Cons [x] r) Nil xs`), ones},
		"length":            {withLibrary(t, "size xs"), ones},
		"flattening a tree": {withLibrary(t, "flatten t"), nested(leaf, func(l *term.Term) *term.Term { return con("Fork", l, leaf) })},
	} {
		t.Run(name, func(t *testing.T) {
			if g := growth(t, complete(t, "level-1", c.p), c.input); g < 3.5 {
				t.Errorf("level 1 grows by %.2f, want quadratic", g)
			}
			for _, level := range []string{"level-2", "level-3"} {
				if residual := complete(t, level, c.p); growth(t, residual, c.input) > 2.1 {
					t.Errorf("%s is not linear:\n%s", level, show(residual))
				}
			}
		})
	}
}

func TestLevel3FusesAnAccumulatorWithItsConsumer(t *testing.T) {
	const n = 50
	for name, c := range map[string]struct {
		p     *term.Program
		cells int // for each element
	}{
		"example 8":     {readCase(t, "map-qrev.hll"), 1},
		"another map":   {withLibrary(t, `map (\x -> Leaf x) (qrev xs Nil)`), 1},
		"another loop":  {withLibrary(t, `map S (double xs Nil)`), 2},
		"a fold":        {withLibrary(t, `map S (foldl (\a x -> Cons x a) Nil xs)`), 1},
		"length":        {withLibrary(t, `length (double xs Nil)`), 0},
		"sum":           {withLibrary(t, `sum (qrev xs Nil)`), 0},
		"filter":        {withLibrary(t, `positives (qrev xs Nil)`), 1},
		"two consumers": {withLibrary(t, `length (map S (qrev xs Nil))`), 0},
	} {
		t.Run(name, func(t *testing.T) {
			cells := func(level string) int {
				r := newRunner(complete(t, level, c.p))
				r.run(t, ones(n))
				return r.Cells(term.Intern("Cons"))
			}
			if before, after := cells("level-2"), cells("level-3"); before <= after || after != c.cells*n {
				t.Errorf("%d cells at level 2 and %d at level 3, want %d", before, after, c.cells*n)
			}
		})
	}
}

func TestEqualTreesDoNotFoldWithoutWork(t *testing.T) {
	// Each call has the lower tree of the first, and no case lies between them.
	p := withLibrary(t, `let id x = x in id (id (append (id xs) (id ys)))`)
	for _, level := range []string{"level-2", "level-3"} {
		if got := newRunner(complete(t, level, p)).run(t, ones(2), ones(1)); got != "Cons" {
			t.Errorf("%s gives %s", level, got)
		}
	}
}

func TestALevelThatCannotGoOnKeepsTheOneBelow(t *testing.T) {
	sorting := read(t, `sort xs where
		sort ys = case ys of { Nil -> Nil; Cons y r -> insert y (sort r); };
		insert z ys = case ys of { Nil -> [z]; Cons y r -> case less z y of { True -> Cons z ys; False -> Cons y (insert z r); }; };
		less m n = case n of { Z -> False; S k -> case m of { Z -> True; S j -> less j k; }; };`)
	nrev := readCase(t, "nrev.hll")
	for name, c := range map[string]struct {
		p       *term.Program
		budget  int
		partial bool
	}{
		"no progress": {sorting, strategy.DefaultBudget, false},
		"no budget":   {nrev, 3 * strategy.Run("level-1", nrev, strategy.DefaultBudget).Work, true},
	} {
		outcome := strategy.Run("level-2", c.p, c.budget)
		if root := outcome.Tree.Root; root.Rule != drive.Kept || root.Lower == nil || (outcome.Partial != "") != c.partial {
			t.Errorf("%s: root rule %d, partial %q", name, root.Rule, outcome.Partial)
		}
		if !strings.Contains(strings.Join(outcome.Notes, " "), "keeps the tree from the level below") {
			t.Errorf("%s: notes %q", name, outcome.Notes)
		}
		sameProgram(t, outcome.Residual, complete(t, "level-1", c.p))
	}
}

func TestHigherLevelsCostNoPowerOfLevel1(t *testing.T) {
	p := readCase(t, "nrev.hll")
	work := func(k int) int { return strategy.Run(fmt.Sprint("level-", k), p, strategy.DefaultBudget).Work }
	if work(16) > 4*work(8) {
		t.Errorf("level 8 does %d units of work, and level 16 does %d", work(8), work(16))
	}
	agree(t, p, strategy.Run("level-1000000", p, 200_000).Residual)
}
