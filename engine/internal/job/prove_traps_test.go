package job

import (
	"strings"
	"testing"
)

// These laws are false where tests do not reach, or look alike without being so.
func TestLawsThatOnlyLookTrue(t *testing.T) {
	verdicts(t, Request{Budget: 100_000, Source: `import Test.QuickCheck
data N = Z | S N
data Tree = Leaf | Node Tree Tree
rare n = n * n - n == (99999990000000 :: Integer)
fib :: [a] -> Int
fib [] = 1
fib (_ : xs) = fib xs + (case xs of { [] -> 0; _ : ys -> fib ys })
regrow :: Tree -> N -> Int
regrow (Node l r) n = regrow l n + regrow r n
regrow Leaf Z = 1
regrow Leaf (S n) = regrow (Node Leaf Leaf) n
leaves :: a -> Tree -> Int
leaves _ Leaf = 1
leaves a (Node l r) = leaves a l + leaves a r
first a b xs = go xs where { go [] = []; go (y : ys) = (if rare y then a else y) : go ys }
second a b xs = go xs where { go [] = []; go (y : ys) = (if rare y then b else y) : go ys }
stay n | n <= 0 = 0 | rare n = stay n | otherwise = stay (n - 1) :: Integer

prop_fib xs = fib xs >= 0 -- unknown
prop_regrow t n = regrow t n >= 0 -- unknown
prop_leaves a t = leaves a t >= 0 -- proved finite
prop_captures a b xs = first a b xs === second a b xs -- unknown
prop_crossed a b xs = first a b xs === second b a xs -- proved finite
prop_stays n = stay n * 0 === 0 -- unknown
`})
}

func TestLocalFunctionsAreToldApartInACalculation(t *testing.T) {
	laws := verdicts(t, Request{Budget: 400_000, Source: `import Test.QuickCheck
one xs = go xs where { go [] = []; go (y : ys) = id y : go ys }
two xs = go xs where { go [] = []; go (y : ys) = y : go ys }
three xs = walk xs where { walk [] = []; walk (y : ys) = y : walk ys }
prop_alike xs = one xs === two xs -- proved all
prop_named xs = three xs === xs -- proved all
`})
	for name, want := range map[string]string{"prop_alike": "go xs = go' xs", "prop_named": "walk xs = xs"} {
		var text strings.Builder
		for _, line := range laws[name].Proof.Lemmas[0].Lines {
			text.WriteString(line.Text + "\n")
		}
		if !strings.Contains(text.String(), want) {
			t.Errorf("%s lacks %q:\n%s", name, want, &text)
		}
	}
}

func TestCounterexamplesAreHaskells(t *testing.T) {
	request := Request{Budget: 100_000, Source: `import Test.QuickCheck
data N = Zero | Succ N deriving (Eq, Show)
newtype New = New Int deriving (Eq, Show)
data Box = Box Int deriving (Eq, Show)
double Zero = Zero
double (Succ n) = Succ (Succ (double n))
prop_double n = double n === n -- refuted
prop_new w = (case w of New x -> New x) === w -- proved finite
`}
	laws := verdicts(t, request)
	if c := laws["prop_double"].Proof.Counterexample; c == nil || c.With[0].Value != "Succ Zero" || c.Right != "Succ Zero" {
		t.Errorf("an input and a result are written differently: %+v", c)
	}
	if notes := laws["prop_new"].Proof.Notes; len(notes) > 0 {
		t.Errorf("a newtype's constructor was told from its field: %q", notes)
	}
	for left, refuted := range map[string]bool{"New undefined": false, "New 1": true, "Box undefined": true} {
		if proof, err := Prove(request, left, "undefined"); err != nil || (proof.Verdict == Refuted) != refuted {
			t.Errorf("%s = undefined: %+v, %v", left, proof, err)
		}
	}
}
