-- | Values of one of two types.
module Data.Either
  ( Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight
  ) where

-- | The values under Left.
lefts :: [Either a b] -> [a]
lefts [] = []
lefts (Left x : es) = x : lefts es
lefts (Right _ : es) = lefts es

-- | The values under Right.
rights :: [Either a b] -> [b]
rights [] = []
rights (Left _ : es) = rights es
rights (Right y : es) = y : rights es

-- | The lefts and the rights, in one pass.
partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (e : es) = case e of
    Left x -> (x : xs, ys)
    Right y -> (xs, y : ys)
  where (xs, ys) = partitionEithers es

-- | Whether it is a Left.
isLeft :: Either a b -> Bool
isLeft (Left _) = True
isLeft (Right _) = False

-- | Whether it is a Right.
isRight :: Either a b -> Bool
isRight (Left _) = False
isRight (Right _) = True

-- | The value under Left, or a default.
fromLeft :: a -> Either a b -> a
fromLeft _ (Left x) = x
fromLeft fallback (Right _) = fallback

-- | The value under Right, or a default.
fromRight :: b -> Either a b -> b
fromRight fallback (Left _) = fallback
fromRight _ (Right y) = y
