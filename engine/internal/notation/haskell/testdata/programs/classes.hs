{-# LANGUAGE FlexibleInstances, InstanceSigs, ScopedTypeVariables, DeriveFunctor, DeriveFoldable #-}
import qualified Data.Char as C
import Data.Monoid
import Prelude hiding (lookup)

class Eq a => Named a where
  name :: a -> String
  greeting :: a -> String
  greeting x = "hello, " ++ name x

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded)
data Day = Mon | Tue | Wed | Thu | Fri | Sat | Sun deriving (Eq, Ord, Show, Enum)
data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Show, Functor, Foldable)
data Rose a = Rose a [Rose a]
data Expr = Lit Integer | Expr :+ Expr | Expr `Times` Expr deriving (Eq, Show)
data Token = T0 | T1 Int | T2 | T3 | T4 | T5 Int Char | T6 | T7 deriving (Eq, Ord)
newtype Money = Money Int

infixl 6 :+

instance Named Colour where
  name :: Colour -> String
  name = map C.toLower . show
instance Named String where
  name = id
  greeting s = "hi, " ++ s
instance Named [Colour] where name = unwords . map name

instance Show Money where
  show (Money c) = '$' : show c

instance Foldable Rose where
  foldMap f (Rose x kids) = f x <> mconcat (map (foldMap f) kids)

instance Num Expr where
  (+) = (:+)
  (*) = Times
  fromInteger = Lit

lookup key = "mine: " ++ key

insert x Leaf = Node Leaf x Leaf
insert x t@(Node l y r) = case compare x y of
  LT -> Node (insert x l) y r
  EQ -> t
  GT -> Node l y (insert x r)

-- The monomorphism restriction makes this an Int, since take needs one.
count = 2 ^ 62
some = take (count * 4 + 2) "abc"

both = (double 2 :: Int, double 3 :: Expr)
  where double x = x + x

everything :: forall a. (Enum a, Bounded a) => [a]
everything = [minBound :: a .. maxBound]

ping :: Int -> a -> [a]
ping 0 x = [x]
ping n x = x : [x | _ <- pong (n - 1)]

pong :: Int -> [Bool]
pong n = ping n True

-- >>> (greeting Red, greeting "you", greeting [Green, Blue])
-- = ("hello, red","hi, you","hello, green blue")
-- >>> ([Red ..], [Blue, Green ..], succ Red, fromEnum Blue, everything :: [Colour])
-- = ([Red,Green,Blue],[Blue,Green,Red],Green,2,[Red,Green,Blue])
-- >>> let ts = [T0, T1 1, T1 2, T5 1 'b', T5 1 'a', T7] in [(a == b, compare a b) | a <- ts, b <- ts]
-- = [(True,EQ),(False,LT),(False,LT),(False,LT),(False,LT),(False,LT),(False,GT),(True,EQ),(False,LT),(False,LT),(False,LT),(False,LT),(False,GT),(False,GT),(True,EQ),(False,LT),(False,LT),(False,LT),(False,GT),(False,GT),(False,GT),(True,EQ),(False,GT),(False,LT),(False,GT),(False,GT),(False,GT),(False,LT),(True,EQ),(False,LT),(False,GT),(False,GT),(False,GT),(False,GT),(False,GT),(True,EQ)]
-- >>> [compare a b | a <- [Red ..], b <- [Red ..]]
-- = [EQ,LT,LT,GT,EQ,LT,GT,GT,EQ]
-- >>> pred Red
-- !
-- >>> ([Mon, Wed ..], Sat > Tue, Sun == Sun, Mon /= Fri, ['a', 'c' .. 'i'], [10, 7 .. 0])
-- = ([Mon,Wed,Fri,Sun],True,True,True,"acegi",[10,7,4,1])
-- >>> foldr insert Leaf [2, 3, -1]
-- = Node Leaf (-1) (Node (Node Leaf 2 Leaf) 3 Leaf)
-- >>> let t = fmap (* 2) (foldr insert Leaf [2, 3, 1]) in (sum t, length t, elem 4 t, foldl (flip (:)) [] t)
-- = (12,3,True,[6,4,2])
-- >>> let r = Rose 1 [Rose 2 [Rose 3 []], Rose 4 []] in (foldr (:) [] r, maximum r, getSum (foldMap Sum r))
-- = ([1,2,3,4],4,10)
-- >>> (sum [1, 2 * 3] :: Expr, 2 ^ 3 :: Expr)
-- = ((Lit 0 :+ Lit 1) :+ Lit 2 `Times` Lit 3,(Lit 2 `Times` Lit 2) `Times` Lit 2)
-- >>> abs (Lit 1)
-- !
-- >>> [Just (Money 3)]
-- = [Just $3]
-- >>> (lookup "k", some, both, ping 2 'x')
-- = ("mine: k","ab",(4,Lit 3 :+ Lit 3),"xxx")
-- >>> (maxBound + 1 :: Int, 2 ^ 64, fromIntegral (2 ^ 64 + 5) :: Int, [maxBound - 1 :: Int ..])
-- = (-9223372036854775808,18446744073709551616,5,[9223372036854775806,9223372036854775807])
-- >>> (divMod (-7) 2, quotRem (-7) 2, gcd 12 18, lcm 4 6, product [1 .. 25])
-- = ((-4,1),(-3,-1),6,12,15511210043330985984000000)
-- >>> 1 `div` 0
-- !
-- >>> (compare (1, "b") (1, "a"), Just 1 <= Nothing, [Left 1, Right 'x'], minBound :: (Bool, Char), ())
-- = (GT,False,[Left 1,Right 'x'],(False,'\NUL'),())
-- >>> ("a" <> "b", mconcat [Just [1], Nothing, Just [2]], compare 1 1 <> GT, All True <> All False)
-- = ("ab",Just [1,2],GT,All {getAll = False})
-- >>> (read "-12" + 1 :: Int, read "(1,\"a\\n\",[True])" :: (Int, String, [Bool]), reads "7 rest" :: [(Int, String)])
-- = (-11,(1,"a\n",[True]),[(7," rest")])
-- >>> ([] :: String, [] :: [Int], words " a  b ", lines "a\n\nb", unwords ["a", "b"])
-- = ("",[],["a","b"],["a","","b"],"a b")
