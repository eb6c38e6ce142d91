-- | Plumbing for pairs. The only arrows here are functions.
module Control.Arrow (first, second, (***), (&&&), (>>>), (<<<)) where

infixr 3 ***, &&&
infixr 1 >>>, <<<

first :: (a -> b) -> (a, c) -> (b, c)
first f ~(x, y) = (f x, y)

second :: (a -> b) -> (c, a) -> (c, b)
second g ~(x, y) = (x, g y)

(***) :: (a -> b) -> (c -> d) -> (a, c) -> (b, d)
(f *** g) ~(x, y) = (f x, g y)

(&&&) :: (a -> b) -> (a -> c) -> a -> (b, c)
(f &&& g) x = (f x, g x)

(>>>) :: (a -> b) -> (b -> c) -> a -> c
(f >>> g) x = g (f x)

(<<<) :: (b -> c) -> (a -> b) -> a -> c
(g <<< f) x = g (f x)
