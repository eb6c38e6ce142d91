-- | Folds over any container.
module Data.Foldable
  ( Foldable (..), foldr', foldlM, foldrM, traverse_, for_, sequenceA_, asum
  , mapM_, forM_, sequence_, msum, notElem, find, maximumBy, minimumBy
  ) where

foldr' :: Foldable t => (a -> b -> b) -> b -> t a -> b
foldr' f z t = foldl (\next x acc -> next $! f x acc) id t z

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start t = from start (toList t)
  where
    from acc [] = return acc
    from acc (x : xs) = f acc x >>= \next -> from next xs

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f start t = foldlM (flip f) start (reverse (toList t))

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = foldr (\x rest -> f x *> rest) (pure ()) t

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = foldr (*>) (pure ()) t

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = foldr (<|>) empty t
