package job

import (
	"strings"
	"testing"
)

// The check runs a residual's terms, in which a function of the library means its body. In the text it means its name.
func TestAResidualMeansTheSameOnceItIsPrinted(t *testing.T) {
	const upto = "upto :: Int -> Int -> [Int]\nupto i n = if i > n then [] else i : upto (i + 1) n\n"
	const wraps, wrapped = "take 2 (fst (goal maxBound maxBound))", "[9223372036854775807, -9223372036854775808]"
	for name, c := range map[string]struct{ source, goal, want string }{
		"a loop like a range's": {
			upto + "f a b = (map id (upto a b), sum (map (* 2) [1 .. b `mod` 9]))", wraps, wrapped,
		},
		"a pipeline that becomes one": {
			"f :: Int -> Int -> ([Int], Int)\nf a b = (takeWhile (\\i -> not (i > b)) (iterate (+ 1) a), sum (map (* 2) [1 .. b `mod` 9]))", wraps, wrapped,
		},
		"a loop that is merged with a range's": {
			"f :: Int -> Int -> ([Int], [Int])\nf a b = (map id (iterate (+ 1) a), map id [1 ..] ++ [b])", wraps, wrapped,
		},
		"an instance that GHC lacks": {
			"import Data.List\nf :: Int -> (Int, Maybe Int)\nf n = mapAccumL (\\s x -> (s + x, s)) 1 (Just n)", "goal 4", "(5, Just 1)",
		},
		"an answer whose text has another type in the test": {
			`none :: [Int] -> [b]
none [] = []
none (_ : r) = none r
go :: [Int] -> (Int -> [Int]) -> [Int]
go [] r = r 0 ++ r 1
go (x : xs) r = r x ++ go xs (let n = length xs in \y -> if (if y > n then none xs else "a") == "a" then none xs else r y)
f xs = go xs (: [])`, "goal [3, 5]", "[3, 5]",
		},
	} {
		t.Run(name, func(t *testing.T) {
			result := transformed(t, Request{Source: c.source, Dialect: "haskell", Strategy: "residua"})
			got := transformed(t, Request{Source: result.Residual, Dialect: "haskell", Strategy: "residua", Goal: c.goal}).Residual
			if result.Status != Complete || !strings.HasSuffix(got, " = "+c.want+"\n") {
				t.Errorf("%s became\n%s\nwith this residual, which is %s:\n%s", c.goal, got, result.Status, result.Residual)
			}
		})
	}
}
