package job

import (
	"slices"
	"strings"
	"testing"
)

// verdicts proves the laws of a text, and holds each to the verdict and scope in the comment that ends its line.
func verdicts(t *testing.T, request Request) map[string]Law {
	t.Helper()
	reports := 0
	laws, err := ProveLaws(request, func(*Laws) { reports++ })
	if err != nil {
		t.Fatal(err)
	}
	var want, got []string
	for line := range strings.Lines(request.Source) {
		if _, verdict, found := strings.Cut(line, " -- "); found {
			want = append(want, strings.Fields(line)[0]+" "+strings.TrimSpace(verdict))
		}
	}
	byName := map[string]Law{}
	for _, law := range laws.Laws {
		got, byName[law.Name] = append(got, strings.TrimSpace(law.Name+" "+law.Proof.Verdict+" "+law.Proof.Scope)), law
	}
	if !slices.Equal(got, want) || reports != len(want) || laws.Total != len(want) {
		t.Errorf("after %d reports, got\n%s\nwant\n%s", reports, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	return byName
}

func TestLawsInHaskell(t *testing.T) {
	laws := verdicts(t, Request{Budget: 2_000_000, Source: `import Test.QuickCheck

newtype Parity = Parity Int
instance Eq Parity where Parity m == Parity n = even m == even n

rev [] = []
rev (x : xs) = rev xs ++ [x]
sumTo :: Integer -> Integer
sumTo n | n <= 0 = 0 | otherwise = n + sumTo (n - 1)
fact 0 = 1
fact n = n * fact (n - 1)
times 0 a = a
times n a = times (n - 1) (n * a)
loop :: Int -> Int
loop n = loop (n + 1)
commutes f a b = f a b === f b (a :: Int)

prop_twice xs = rev (rev xs) === xs -- proved finite
prop_again xs = sum (rev (rev xs)) === sum xs -- proved finite
prop_assoc xs ys zs = (xs ++ ys) ++ zs === xs ++ (ys ++ zs) -- proved all
prop_boolean xs = xs ++ [] == xs -- proved finite
prop_streams f x = map f (iterate f x) === iterate f (f x) -- proved all
prop_premise xs = not (null xs) ==> head (rev xs) === last xs -- proved finite
prop_dollar xs = property $ length (rev xs) == length xs -- proved finite
prop_gauss n = n >= 0 ==> 2 * sumTo n === n * (n + 1) -- proved finite
prop_fact n = n >= 0 ==> fact n === times n 1 -- proved finite
prop_order a b c = a <= b ==> b <= c ==> a <= (c :: Int) -- proved finite
prop_helper = commutes max -- proved finite
prop_instance n = Parity n === Parity (n + 1) -- refuted
prop_typed :: [Bool] -> Bool
prop_typed xs = rev xs == xs -- refuted
prop_fails xs = head xs === head xs -- refuted
prop_zero n = n ` + "`div`" + ` n === (1 :: Int) -- refuted
prop_loops n = loop n == loop n -- unknown
prop_io = putStrLn "hello" -- unknown
`})
	if lines := laws["prop_again"].Proof.Lemmas[0].Lines; len(lines) != 2 || lines[1].Reason != "prop_twice" {
		t.Errorf("an earlier law was not used: %+v", lines)
	}
	if got, want := laws["prop_premise"].Statement, "not (null xs) ==> head (rev xs) = last xs"; got != want {
		t.Errorf("got the statement %s, want %s", got, want)
	}
	if got, want := laws["prop_helper"].Statement, "max n m = max m n"; got != want {
		t.Errorf("got the statement %s, want %s", got, want)
	}
	if c := laws["prop_typed"].Proof.Counterexample; c == nil || !strings.Contains(c.With[0].Value, "True") {
		t.Errorf("the counterexample %+v has not the type of the signature", c)
	}
}

func TestLawsAboutNumbers(t *testing.T) {
	laws := verdicts(t, Request{Budget: 3_000_000, Source: `import Test.QuickCheck
data Tree = Leaf | Node Tree Tree
size, height :: Tree -> Int
size Leaf = 0
size (Node l r) = size l + 1 + size r
height Leaf = 0
height (Node l r) = 1 + max (height l) (height r)
power :: Integer -> Integer -> Integer
power x 0 = 1
power x n = x * power x (n - 1)

prop_filter p xs = length (filter p xs) <= length xs -- proved finite
prop_take xs ys = take (length xs) (xs ++ ys) === xs -- proved finite
prop_height t = height t <= size t -- proved finite
prop_replicate n x = n >= 0 ==> length (replicate n x) === n -- proved finite
prop_gauss n = n >= 0 ==> sum [1 .. n] === div (n * (n + 1)) 2 -- proved finite
prop_range n = n >= 0 ==> length [1 .. n] === (n :: Int) -- proved finite
prop_power x m n = m >= 0 && n >= 0 ==> power x (m + n) === power x m * power x n -- proved finite
prop_divide a b = b /= 0 ==> div a b * b + mod a b === a -- proved finite
prop_even n = even (2 * n :: Int) -- proved finite
prop_least x xs = minimum (x : xs) <= x -- proved finite
prop_wraps xs n = length xs + n >= n -- refuted
`})
	for name, counts := range map[string]bool{"prop_filter": true, "prop_height": true, "prop_replicate": false, "prop_range": false} {
		if got := laws[name].Proof.Message; strings.Contains(got, "overflows") != counts {
			t.Errorf("%s: %s", name, got)
		}
	}
	if got := laws["prop_divide"].Statement; !strings.HasPrefix(got, "b /= 0 ==> ") {
		t.Errorf("got the statement %s", got)
	}
}

func TestQuickChecksModifiersArePremises(t *testing.T) {
	laws := verdicts(t, Request{Budget: 1_000_000, Source: `import Test.QuickCheck
import Data.List (insert)
prop_count x (NonNegative n) = length (replicate n x) === n -- proved finite
prop_two max (Positive a) (Negative b) = max || a > b -- proved finite
prop_zero (NonZero n) = n > 0 -- refuted
prop_head (NonEmpty xs) = head xs : tail xs === xs -- proved finite
prop_ordered (Ordered xs) = length xs < 2 || head xs <= xs !! 1 -- proved finite
prop_map (Fun _ f) xs = label "map" (length (map f xs) === length xs) -- proved all
prop_classify xs = classify (null xs) "empty" $ xs ++ [] === xs -- proved all
prop_inner ns = all ((> 0) . getPositive) ns -- unknown
`})
	if got, want := laws["prop_count"].Statement, "n >= 0 ==> length (replicate n x) = n"; got != want {
		t.Errorf("got the statement %s, want %s", got, want)
	}
}

func TestALawThatWrapsIsNotProved(t *testing.T) {
	laws, err := ProveLaws(Request{Budget: 500_000, Source: "prop_int n = n < n + (1 :: Int)\nprop_integer n = n < n + (1 :: Integer)\n"}, nil)
	if err != nil || laws.Laws[0].Proof.Verdict == Proved || laws.Laws[1].Proof.Verdict != Proved {
		t.Errorf("got %+v and the error %v", laws, err)
	}
}

func TestLawsInHLL(t *testing.T) {
	const text = `
prop_length xs = length (nrev xs) == length xs; -- proved finite
prop_member x xs ys = if member x xs then member x (append xs ys) else True; -- proved finite
prop_reverse xs = nrev xs == xs; -- refuted
`
	for _, types := range []string{lawTypes, ""} {
		verdicts(t, Request{Budget: 2_000_000, Source: types + laws + text})
	}
	verdicts(t, Request{Source: lawTypes + "prop_number n = S n; -- unknown\n"})
}

func TestAnUnknownVerdictSaysWhereItStuck(t *testing.T) {
	got, err := Prove(Request{Source: lawTypes + laws, Budget: 5000}, "qrev (qrev xs []) []", "xs")
	if err != nil || got.Verdict != Unknown || !strings.Contains(got.Stuck, "qrev xs [x]") {
		t.Errorf("got %+v and the error %v", got, err)
	}
}

func TestLawsAboutLoops(t *testing.T) {
	laws := verdicts(t, Request{Budget: 3_000_000, Source: `import Test.QuickCheck
data Expr = Val Int | Add Expr Expr
data Op = Push Int | Plus
eval (Val n) = n
eval (Add a b) = eval a + eval b
comp (Val n) = [Push n]
comp (Add a b) = comp a ++ comp b ++ [Plus]
run [] [v] = v
run (Push n : c) s = run c (n : s)
run (Plus : c) (m : n : s) = run c (n + m : s)
data Tree = L | N Tree Tree deriving (Eq, Show)
bits L = [False]
bits (N a b) = True : bits a ++ bits b
parse (False : r) = (L, r)
parse (True : r) = let (a, s) = parse r; (b, t) = parse s in (N a b, t)
fib :: Integer -> Integer
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)
fast :: Integer -> Integer -> Integer -> Integer
fast a b n = if n <= 0 then a else fast b (a + b) (n - 1)
data Heap = Empty | Heap Int Heap Heap
meld Empty h = h
meld h Empty = h
meld a@(Heap x l r) b@(Heap y s t) = if x <= y then Heap x (meld r b) l else Heap y (meld t a) s
size Empty = 0
size (Heap _ l r) = 1 + size l + size r
data Queue = Queue [Int] [Int]
push (Queue [] b) x = Queue (reverse (x : b)) []
push (Queue f b) x = Queue f (x : b)
list (Queue f b) = f ++ reverse b

prop_compiler e = run (comp e) [] === eval e -- proved finite
prop_parser t = parse (bits t) === (t, []) -- proved finite
prop_fast n = n >= 0 ==> fast 0 1 n === fib n -- proved finite
prop_meld a b = size (meld a b) === size a + size b -- proved finite
prop_queue xs = list (foldl push (Queue [] []) xs) === xs -- proved finite
prop_parts n xs = length [x | x <- xs, x < n] + length [x | x <- xs, x >= n] === length xs -- proved finite
prop_continued e = go e id === eval e where { go (Val n) k = k n; go (Add a b) k = go a (\x -> go b (\y -> k (x + y))) } -- proved finite
prop_grouped xs ys zs = (xs ++ ys) ++ zs === xs ++ ys ++ zs -- proved all
`})
	for name, want := range map[string]string{
		"prop_parts":     "length [x | x <- xs, x < n] + length [x | x <- xs, x >= n] = length xs",
		"prop_continued": "go e id = eval e",
		"prop_grouped":   "(xs ++ ys) ++ zs = xs ++ (ys ++ zs)",
	} {
		if got := laws[name].Statement; got != want {
			t.Errorf("got the statement %s, want %s", got, want)
		}
	}
}

func TestThePremisesOfAnEarlierLawGetTheirOwnLemmas(t *testing.T) {
	verdicts(t, Request{Source: `import Test.QuickCheck
sorted :: [Int] -> Bool
sorted (x : y : r) = x <= y && sorted (y : r)
sorted _ = True
qsort :: [Int] -> [Int]
qsort [] = []
qsort (p : xs) = qsort [x | x <- xs, x < p] ++ [p] ++ qsort [x | x <- xs, x >= p]

prop_join x xs ys = sorted xs && sorted ys && all (<= x) xs && all (>= x) ys ==> sorted (xs ++ x : ys) -- proved finite
prop_keeps p xs = all p xs ==> all p (qsort xs) -- proved finite
prop_sorts xs = sorted (qsort xs) -- proved finite
`})
}

func TestALawMayFollowWhereOnItsLine(t *testing.T) {
	for _, gap := range []string{" ", "\t"} {
		laws, err := ProveLaws(Request{Source: "module Laws where" + gap + "prop_one xs = xs ++ [] == xs\n"}, nil)
		if err != nil || laws.Total != 1 {
			t.Errorf("after %q: got %+v and the error %v", gap, laws, err)
		}
	}
}
