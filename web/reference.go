package web

import (
	"cmp"

	"residua/engine"
)

const (
	referenceTitle = "Language reference"
	referenceLead  = "Haskell, and the three small notations of the papers. The playground tells them apart."
)

// A topic is a part of the reference, and a whole program that shows it.
type topic struct {
	title   string
	anchor  string // if links were given out under another title
	text    []string
	program string
	dialect string // HLL if empty
	files   map[string]string
	gives   string // the goal's value, if it has no inputs

	listsModules bool
}

func (t topic) id() string { return cmp.Or(t.anchor, anchor(t.title)) }

func (t topic) notation() string { return cmp.Or(t.dialect, "hll") }

func (t topic) state() engine.Permalink {
	request := engine.Request{Source: t.program, Files: t.files}
	if t.dialect == "haskell" { // which may also be HLL
		request.Dialect = t.dialect
	}
	return engine.Permalink{Request: request}
}

func referencePages() ([]Page, error) {
	return []Page{documentPage("reference/", referenceTitle, referenceLead, referencePage())}, nil
}

var paperTopics = []topic{
	{
		title:  "HLL programs",
		anchor: "programs",
		text: []string{
			"A program is a goal and definitions. The goal is the one bare expression, or else the definition of `main`. Its free variables, here `a` and `b`, are the unknown inputs.",
			"HLL is the notation of HOSC, and is close to Haskell. Names that start with a capital are constructors. Comments start with `--` or `//`, or stand in `{- -}` or `/* */`.",
		},
		program: `data Nat = Z | S Nat;

add (add a a) b where  -- the goal

add Z n = n;
add (S m) n = S (add m n);`,
	},
	{
		title: "Clauses and patterns",
		text: []string{
			"A function may have several clauses, and the first that matches is used. A pattern is a variable, `_`, a constructor with patterns for its fields, a literal, or `name@pattern`. Guards must end in `otherwise`.",
			"A missing clause or branch is a warning, and a failure if a run reaches it.",
		},
		program: `squeeze "aabbba" where

squeeze (x : rest@(y : _))
  | x == y    = squeeze rest
  | otherwise = x : squeeze rest
squeeze short = short`,
		gives: `"aba"`,
	},
	{
		title: "Case and layout",
		text: []string{
			"The branches of a `case` stand in braces with semicolons, or each on a line of its own. Semicolons after definitions are optional too.",
		},
		program: `Pair (first [A, B]) (second [A, B]) where

first xs = case xs of { [] -> None; x : _ -> x; };

second xs = case xs of
  []       -> None
  _ : rest -> first rest`,
		gives: "Pair A B",
	},
	{
		title: "Functions",
		text: []string{
			"Functions are values, and are curried. A lambda is `\\x y -> e`, `λx → e` or `λx.e`. A constructor with too few fields is a function too.",
		},
		program: `data Nat = Z | S Nat;

twice (λn → twice S n) Z where

twice f = \x -> f (f x);`,
		gives: "4",
	},
	{
		title: "Let and laziness",
		text: []string{
			"`let` names a value, which is computed at most once. `letrec`, and a `where` after a clause, define recursive ones.",
			"Nothing is evaluated until it is needed, so a list may be infinite.",
		},
		program: `letrec wave = Up : Down : wave in
let n = 3 in take n wave
where

take Z xs = [];
take (S n) [] = [];
take (S n) (x : xs) = x : take n xs;`,
		gives: "[Up, Down, Up]",
	},
	{
		title: "Literals",
		text: []string{
			"`[]`, `x : xs` and `[a, b]` stand for `Nil` and `Cons`. A numeral stands for `Z` and `S`, or for `Zero` and `Succ` if the program uses those. `'a'` is a character, and a string is a list of them.",
			"There are no machine numbers, and no operators but `:` and `==`.",
		},
		program: `[ 2 == S (S Z),
  [A, B] == Cons A (B : Nil),
  "hi" == ['h', 'i'] ]`,
		gives: "[True, True, True]",
	},
	{
		title: "Conditions",
		text: []string{
			"`a == b` evaluates both sides fully, and is `True` or `False`. `if` takes any Boolean.",
			"A comparison with an unknown is what the strategies `positive` and `perfect` learn from.",
		},
		program: `if elem 'n' "banana" then Yes else No where

elem c [] = False;
elem c (x : xs) = if c == x then True else elem c xs;`,
		gives: "Yes",
	},
	{
		title: "Types",
		text: []string{
			"A program with a `data` declaration is typed, by Hindley-Milner inference. Its constructors must then be declared, but for those that literals and conditions bring. Type signatures are read and ignored.",
			"A program with no declaration is untyped, so that even `(\\x -> x x) (\\x -> x x)` can be written.",
			"Type classes, `do`, tuples, records and the Prelude are not part of HLL.",
		},
		program: `data Tree a = Leaf a | Fork (Tree a) (Tree a);

leftmost (Fork (Leaf 'x') (Leaf 'y')) where

leftmost :: Tree a -> a
leftmost (Leaf x) = x
leftmost (Fork l _) = leftmost l`,
		gives: "'x'",
	},
	{
		title: "SLL",
		text: []string{
			"The first-order, untyped notation of SPSC and of the paper on perfect supercompilation. Calls and constructors take all their arguments in parentheses, and `Z` is the same as `Z()`.",
			"Patterns may stand in any position. Literals, `==` and `if` are as in HLL.",
		},
		program: `length(append([A], [B, C])) where

append([], ys) = ys;
append(x : xs, ys) = x : append(xs, ys);

length([]) = Z;
length(x : xs) = S(length(xs));`,
		dialect: "sll",
		gives:   "3",
	},
	{
		title: "POT",
		text: []string{
			"The untyped notation of Hamilton's Distiller. The goal is `main`, and `;` separates definitions. Functions are curried, but a constructor takes its fields in parentheses. A `|` belongs to the innermost open `case`.",
			"`import M` reads the file `M.pot`: open or drop it together with the program. Here `Lists.pot` defines `map`.",
		},
		program: `import Lists

main = map double [1, 2];

double n = case n of
    Zero -> Zero
  | Succ(m) -> Succ(Succ(double m))`,
		dialect: "pot",
		files:   map[string]string{"Lists.pot": "map f xs = case xs of\n    Nil -> []\n  | Cons(x, rest) -> Cons(f x, map f rest)\n"},
		gives:   "[2, 4]",
	},
}
