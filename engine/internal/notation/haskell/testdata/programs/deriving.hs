{-# LANGUAGE DeriveTraversable, GeneralizedNewtypeDeriving #-}

data Tree a = Leaf | Tip Int a | Node (Tree a) a [(Bool, a)]
  deriving (Show, Functor, Foldable, Traversable)

newtype Age = Age Int deriving (Show, Eq, Ord, Num, Enum, Real, Integral)
newtype Log a = Log [a] deriving (Show, Semigroup, Monoid)

-- >>> traverse (\x -> ([x], x + 1)) (Node (Node (Tip 0 1) 2 []) 3 [(True, 4)])
-- = ([1,2,3,4],Node (Node (Tip 0 2) 3 []) 4 [(True,5)])
-- >>> sequence (Node Leaf "ab" [])
-- = [Node Leaf 'a' [],Node Leaf 'b' []]
-- >>> (Age 3 - 4, succ (Age 1), [Age 1, 3 .. 5], Age (-7) `divMod` 2, toInteger (Age 7 `quot` 2))
-- = (Age (-1),Age 2,[Age 1,Age 3,Age 5],(Age (-4),Age 1),3)
-- >>> mconcat [Log "a", mempty, Log "b"]
-- = Log "ab"
