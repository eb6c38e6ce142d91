package job

import (
	"cmp"
	"strings"
	"testing"
)

// Residua's reader forgives some of what GHC does not, so beside the value each case has what the text must say for GHC.
func TestThePrintedNamesAndTypesAreThoseOfTheTerms(t *testing.T) {
	const del = `import Data.List
del :: (a -> b -> Bool) -> a -> [b] -> [b]
del _ _ [] = []
del eq x (y : ys) = if eq x y then ys else y : del eq x ys
`
	for name, c := range map[string]struct{ source, strategy, goal, want, has, lacks string }{
		"a constructor named like a type": {
			source: "data V = Int Int | Eq V V deriving (Eq, Show)\nf :: Int -> V\nf n = Eq (Int n) (Int (n + 1))",
			goal:   "goal 3", want: "Eq (Int 3) (Int 4)", lacks: "hiding",
		},
		"a type named like a constructor": {
			source: "data Just = J (Maybe Int)\ninstance Show Just where show (J m) = show (m == Just 4)\nf :: Int -> Just\nf n = J (Just (n + 1))",
			goal:   "show (goal 3)", want: `"True"`, lacks: "hiding",
		},
		"a constructor named like a class": {
			source: "data Op = Show | Hide\ndata T = T Int\ninstance Show T where show _ = \"t\"\nf :: Int -> T\nf n = T (n + 1)",
			goal:   "show (goal 3)", want: `"t"`,
		},
		"a variable named like an idiom in its value": {
			source: "f :: Int -> (Bool, Bool)\nf n = let odd = n `rem` 2 /= 0 in (odd, odd)",
			goal:   "goal 3", want: "(True, True)",
		},
		"an input named like a field": {
			source: "data P = P {x :: Int, y :: Int}\ng p = x p\nf :: Int -> P -> [Int]\nf x p = [x, g p]",
			goal:   "goal 1 (P 2 3)", want: "[1, 2]",
		},
		"a field named like an import": {
			source: "import Data.List\nimport Data.Monoid\ndata G = G {group :: Int}\ng (G a) = a\nf :: G -> ([Int], Sum Int)\nf v = ([g v], Sum 1)",
			goal:   "fst (goal (G 2))", want: "[2]", lacks: "group v",
		},
		"a parameter that is only a message": {
			source: "go :: String -> [Int] -> Int\ngo m [] = error m\ngo m (x : xs) = if x == 0 then 1 else 2 * go m xs\nf m xs = go m xs + 1",
			goal:   `goal "m" [1, 0]`, want: "3",
		},
		"extensions that change the printed text": {
			source: "{-# LANGUAGE NoImplicitPrelude, OverloadedStrings #-}\nimport Prelude\ndata T = T Int\nf :: Int -> T\nf n = T (n + 1)",
			goal:   "goal 3", want: "T 4", lacks: "LANGUAGE",
		},
		"an extension that keeps local functions at one type": {
			source: "{-# LANGUAGE GADTs #-}\ndata T = T Int\nf :: Int -> T\nf n = T (n + 1)",
			goal:   "goal 3", want: "T 4", has: "GADTs, NoMonoLocalBinds",
		},
		"a default that an instance rests on": {
			source: "default (Int)\ndata T = T Int\ninstance Show T where show _ = show (2 ^ 64)\nf :: Int -> (T, Bool)\nf n = (T n, (2 :: Integer) ^ n > 0)",
			goal:   "let (t, b) = goal 64 in (show t, b)", want: `("0", True)`,
		},
		"an instance that deriving rests on": {
			source: "data T a = T a deriving (Foldable, Traversable)\ninstance Functor T where fmap g (T a) = T (g a)\nf :: T Int -> Int\nf t = sum t",
			goal:   "goal (T 3)", want: "3", has: "instance Functor T",
		},
		"a method of a type that is printed with other parameters": {
			source:   "data W f a = W (f a) Int deriving Functor\nf :: Int -> Int\nf n = case fmap (+ 1) (W [n] n) of W xs k -> sum xs + k",
			strategy: "level-0", goal: "goal 3", want: "7", has: "goal ::",
		},
		"a long let in a comprehension": {
			source: "[] +++ ys = ys\n(_ : xs) +++ ys = ys +++ xs\nf :: [Int] -> [Int]\n" +
				strings.ReplaceAll("f xs = [y + y | A <- xs, b <- xs +++ [3], let y = A * A + A * b + A] +++ xs", "A", strings.Repeat("a", 28)),
			strategy: "auto", goal: "goal [1, 2]", want: "[1, 2]", has: "let y = ",
		},
		"a function that is merged with the library's at another type": {
			source: del + "f :: (Int -> Int -> Bool) -> [Int] -> (Int -> Char -> Bool) -> String -> ([Int], String, Int)\nf p ns q s = (deleteBy p 1 ns, del q 1 s, sum (map (* 2) ns))",
			goal:   `goal (<) [1, 2] (\_ c -> c == 'a') "ab"`, want: `([1], "b", 6)`, has: "goal ::",
		},
		"and at a more general one": {
			source: del + "f :: (a -> b -> Bool) -> a -> [b] -> (Int -> Int -> Bool) -> [Int] -> ([b], [Int], Int)\nf q x s p ns = (del q x s, deleteBy p 1 ns, sum (map (* 2) ns))",
			goal:   `goal (\_ c -> c == 'a') True "ab" (<) [1, 2]`, want: `("b", [1], 6)`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			text := transformed(t, Request{Source: c.source, Dialect: "haskell", Strategy: cmp.Or(c.strategy, "residua"), Goal: "f"}).Residual
			if !strings.Contains(text, c.has) || c.lacks != "" && strings.Contains(text, c.lacks) {
				t.Errorf("want %q and not %q in\n%s", c.has, c.lacks, text)
			}
			got := transformed(t, Request{Source: text, Dialect: "haskell", Strategy: "residua", Goal: c.goal}).Residual
			if !strings.Contains(got, "\ngoal = "+c.want+"\n") {
				t.Errorf("%s became\n%s\nwith this residual:\n%s", c.goal, got, text)
			}
		})
	}
}
