-- | Control structures for any monad: lists, Maybe, Either, functions, or one's own.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..), (<$>), (=<<)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (>=>), (<=<), forever, void, join
  , guard, when, unless, msum, mfilter, filterM, foldM, foldM_, replicateM, replicateM_
  , zipWithM, zipWithM_, mapAndUnzipM, liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>)
  ) where

infixl 4 <$!>
infixr 1 >=>, <=<

-- * Joining actions

-- | Runs an action, and then the action that it gives.
join :: Monad m => m (m a) -> m a
join outer = outer >>= \inner -> inner

-- | Composes two functions with effects, the left one first.
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(f >=> g) x = f x >>= g

-- | Composes two functions with effects, the right one first.
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
(g <=< f) x = f x >>= g

-- | Keeps an action's effect, and forgets its result.
void :: Functor f => f a -> f ()
void action = () <$ action

-- | Repeats an action until it fails.
forever :: Applicative f => f a -> f b
forever action = again
  where again = action *> again

-- * Conditions

-- | Runs an action if the condition holds.
when :: Applicative f => Bool -> f () -> f ()
when True action = action
when False _ = pure ()

-- | Runs an action if the condition does not hold.
unless :: Applicative f => Bool -> f () -> f ()
unless True _ = pure ()
unless False action = action

-- | Fails unless the condition holds.
guard :: Alternative f => Bool -> f ()
guard True = pure ()
guard False = empty

-- | Fails where a result does not pass the test.
mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p action = action >>= \x -> if p x then return x else mzero

-- | The choice among some actions.
msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum actions = foldr (<|>) empty actions

-- * Loops

-- | mapM with the structure first.
forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM xs f = mapM f xs

-- | mapM_ with the structure first.
forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ xs f = mapM_ f xs

-- | filter, with a test that has effects.
filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM _ [] = pure []
filterM p (x : xs) = liftA2 keepIf (p x) (filterM p xs)
  where keepIf wanted rest = if wanted then x : rest else rest

-- | foldl, with a step that has effects.
foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f start xs = steps start (toList xs)
  where
    steps acc [] = return acc
    steps acc (y : ys) = f acc y >>= \next -> steps next ys

-- | foldM, for its effects alone.
foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f start xs = foldM f start xs >> return ()

-- | Runs an action n times, and lists the results.
replicateM :: Applicative m => Int -> m a -> m [a]
replicateM n action = if n <= 0 then pure [] else liftA2 (:) action (replicateM (n - 1) action)

-- | Runs an action n times.
replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ n action = if n <= 0 then pure () else action *> replicateM_ (n - 1) action

-- | zipWith, with a function that has effects.
zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f (x : xs) (y : ys) = liftA2 (:) (f x y) (zipWithM f xs ys)
zipWithM _ _ _ = pure []

-- | zipWithM, for its effects alone.
zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f (x : xs) (y : ys) = f x y *> zipWithM_ f xs ys
zipWithM_ _ _ _ = pure ()

-- | Maps a function that has effects and gives pairs, and takes the pairs apart.
mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = fmap unzip (traverse f xs)

-- * Lifting
--
-- These use only >>= and return, so a monad's fmap and <*> may be defined by them.

-- | Applies a function to an action's result.
liftM :: Monad m => (a -> r) -> m a -> m r
liftM f ma = ma >>= \a -> return (f a)

-- | liftM, but the function's result is evaluated before it is returned.
(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> ma = ma >>= \a -> return $! f a

-- | Applies a function to the results of two actions, run from left to right.
liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f ma mb = ma >>= \a -> liftM (f a) mb

-- | liftM2 for three actions.
liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma mb mc = ma >>= \a -> liftM2 (f a) mb mc

-- | liftM2 for four actions.
liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma mb mc md = ma >>= \a -> liftM3 (f a) mb mc md

-- | liftM2 for five actions.
liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma mb mc md me = ma >>= \a -> liftM4 (f a) mb mc md me

-- | Applies the function that one action gives to the result of the next.
ap :: Monad m => m (a -> b) -> m a -> m b
ap mf ma = mf >>= \f -> liftM f ma
