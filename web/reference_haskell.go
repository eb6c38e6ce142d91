package web

var haskellTopics = []topic{
	{
		title: "Haskell programs",
		text: []string{
			"Residua reads the pure part of Haskell 2010, and gives the values that GHC gives. Paste a file, or open a `.hs` or `.lhs` file with the modules that it imports.",
			"Floating point, IO, other libraries and extensions of the type system are left out. A definition that needs one is an error only if the goal reaches it.",
			"A text that is also HLL, such as `map f (map g xs)` alone, is read as HLL. A warning then offers Haskell in one click.",
		},
		program: `oddSquares :: Int -> Int
oddSquares n = sum [x * x | x <- [1 .. n], odd x]`,
		dialect: "haskell",
	},
	{
		title: "The goal",
		text: []string{
			"The goal is what gets transformed, and its free variables are the unknown inputs. It is the first of these: the one chosen on the page; a bare expression; `e` in `main = print e`; the last function that no other calls.",
			"A function's name alone stands for that function applied to its parameters.",
		},
		program: `power :: Int -> Int -> Int
power 0 _ = 1
power n x = x * power (n - 1) x

cube x = power 3 x`,
		dialect: "haskell",
	},
	{
		title: "Definitions",
		text: []string{
			"Layout, clauses, guards, `where`, operators with their fixities, sections, tuples, ranges and comprehensions are as in the Report. So are as-patterns and lazy patterns, and bang patterns work too.",
			"Signatures are checked, and decide overloading.",
		},
		program: `main = print (runs "aabbbc")

runs :: Eq a => [a] -> [(a, Int)]
runs [] = []
runs xs@(x : _) = (x, length same) : runs rest
  where
    (same, rest) = span (== x) xs`,
		dialect: "haskell",
		gives:   "[('a',2),('b',3),('c',1)]",
	},
	{
		title: "Numbers",
		text: []string{
			"`Int` has 64 bits and wraps, `Integer` is unbounded, and `Char` has its order and codes. An input that could be any number is an `Integer`.",
			"Known arithmetic is done ahead of time. A test on an unknown number branches, and `perfect` remembers the outcome.",
		},
		program: `(2 ^ 64, 2 ^ 64 :: Int, (-7) ` + "`div`" + ` 2, succ 'a')`,
		dialect: "haskell",
		gives:   "(18446744073709551616,0,-4,'b')",
	},
	{
		title: "Data and classes",
		text: []string{
			"`data`, `newtype`, `type` and records declare types. `Eq`, `Ord`, `Show`, `Enum` and `Bounded` can be derived.",
			"Classes have superclasses and default methods. They are resolved before driving, so no dictionary appears in a tree or a residual.",
		},
		program: `data Shape = Square Int | Box {width, height :: Int}
  deriving (Eq, Show)

class Sized a where
  size :: a -> Int

instance Sized Shape where
  size (Square s) = s * s
  size box = width box * height box

main = print (map size [Square 3, Box 2 5])`,
		dialect: "haskell",
		gives:   "[9,10]",
	},
	{
		title: "Monads",
		text: []string{
			"`Functor`, `Applicative` and `Monad`, with `do`, work for lists, `Maybe`, `Either`, functions and types of your own.",
			"`error`, `undefined`, a missing clause and division by zero are failures, and `seq` forces. A residual keeps them.",
		},
		program: `main = print (total [(1, 10), (2, 20)])

total table = do
  a <- lookup 1 table
  b <- lookup 2 table
  return (a + b)`,
		dialect: "haskell",
		gives:   "Just 30",
	},
	{
		title: "The library",
		text: []string{
			"The library is written in Haskell, and is driven like the program itself. A definition of your own wins over the library's. Imports may have lists, `hiding` and `qualified`.",
			"In the editor, hovering over a library name shows its type and leads to its source.",
		},
		listsModules: true,
		program: `import Data.Char (toUpper)
import qualified Data.List as List

main = print (map toUpper (List.sort "fusion"))`,
		dialect: "haskell",
		gives:   `"FINOSU"`,
	},
}
