{-# LANGUAGE BangPatterns, NamedFieldPuns, RecordWildCards, ViewPatterns #-}
import Data.List (foldl')

data Shape = Square { side :: Int } | Box { side, height :: Int } | Dot
  deriving (Eq, Ord, Show, Read)
data Pair a = !a :& a deriving Show
data Cell a = Cell { content :: a, tag :: String } deriving Show
newtype Age = Age Int deriving (Eq, Ord, Show)

infix 5 :&

area Square{side} = side * side
area Box{..} = side * height
area Dot{} = 0

merge [] ys = ys
merge xs [] = xs
merge l@(x:xs) r@(y:ys)
  | x <= y = x : merge xs r
  | otherwise = y : merge l ys

leftFirst True False = 1
leftFirst _ True = 2
leftFirst _ _ = 3

keyword "let" = 1
keyword ('l':_) = 2
keyword "" = 3
keyword _ = 4

literal (-1) = "minus one"
literal 0 = "zero"
literal _ = "other"

lazy ~(a, b) = 0 : [a, b]
strict !x = 0
unwrapped (Age _) = "no need to look"
lastOf (reverse -> x : _) = x

(low, high) = span (< 3) [1 .. 5]
evens@(first : _) = 0 : map (+ 1) odds
odds = map (+ 1) evens

balance (Just (Just a)) _ (Left b) = show (a + b) ++ " is a long right side, reached in several ways"
balance _ (Just True) (Left b) = show b
balance x y z = concat [show x, show y, either show id z]

-- >>> map area [Square 2, Box { height = 3, side = 2 }, Dot]
-- = [4,6,0]
-- >>> ((Box 1 2) { side = -5 }, (Cell 1 "t") { content = "changed" }, Just (Square 1))
-- = (Box {side = -5, height = 2},Cell {content = "changed", tag = "t"},Just (Square {side = 1}))
-- >>> height (Square 1)
-- !
-- >>> side (Box { side = 1 })
-- = 1
-- >>> (Square 2 < Box 1 1, compare Dot Dot, maximum [Box 1 2, Box 1 3, Square 9])
-- = (True,EQ,Box {side = 1, height = 3})
-- >>> read " [Box {side = 1, height = -2}, (Dot)] " :: [Shape]
-- = [Box {side = 1, height = -2},Dot]
-- >>> merge [1, 4, 5] [2, 3, 9]
-- = [1,2,3,4,5,9]
-- >>> (leftFirst False True, leftFirst True True, leftFirst False False)
-- = (2,2,3)
-- >>> leftFirst undefined True
-- !
-- >>> (map keyword ["let", "le", "", "x"], map literal [-1, 0, 1])
-- = ([1,2,3,4],["minus one","zero","other"])
-- >>> (head (lazy undefined), unwrapped undefined, lastOf "abc")
-- = (0,"no need to look",'c')
-- >>> strict undefined
-- !
-- >>> case 1 :& undefined of a :& _ -> Just (a :& (-a))
-- = Just (1 :& -1)
-- >>> case undefined :& 1 of _ :& b -> b
-- !
-- >>> Age undefined `seq` 1
-- !
-- >>> let !x = undefined in 1
-- !
-- >>> let (a, Just b) = (1, Nothing) in 2
-- = 2
-- >>> (low, high, first, take 3 odds)
-- = ([1,2],[3,4,5],0,[1,3,5])
-- >>> [balance x y z | x <- [Nothing, Just (Just 1)], y <- [Just True, Just False], z <- [Left 2, Right "r"]]
-- = ["2","NothingJust Truer","NothingJust False2","NothingJust Falser","3 is a long right side, reached in several ways","Just (Just 1)Just Truer","3 is a long right side, reached in several ways","Just (Just 1)Just Falser"]
-- >>> [x | Just x <- [Just 1, Nothing, Just 3]]
-- = [1,3]
-- >>> foldl' (+) 0 [1 .. 10000]
-- = 50005000
