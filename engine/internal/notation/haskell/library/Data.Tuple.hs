-- | Pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap) where

-- | A pair the other way round.
swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
