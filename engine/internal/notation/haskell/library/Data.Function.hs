-- | Ways to put functions together.
module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

infixl 1 &
infixl 0 `on`

-- | Application with the argument first, for pipelines that read from left to right.
(&) :: a -> (a -> b) -> b
x & f = f x

-- | Combines what a function makes of two values: ((==) `on` length) xs ys.
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine key x y = combine (key x) (key y)

-- | The least fixed point: fix f is f (f (f ...)), tied into one knot.
fix :: (a -> a) -> a
fix f = knot
  where knot = f knot
