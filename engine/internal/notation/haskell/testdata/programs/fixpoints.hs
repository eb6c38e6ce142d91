{-# LANGUAGE DeriveFunctor #-}
import Control.Monad (ap, liftM)

newtype Fix f = In (f (Fix f))
data ListF a r = Nil | Cons a r deriving Functor

cata :: Functor f => (f a -> a) -> Fix f -> a
cata algebra (In x) = algebra (fmap (cata algebra) x)

fromList :: [a] -> Fix (ListF a)
fromList = foldr (\x r -> In (Cons x r)) (In Nil)

size Nil = 0
size (Cons _ n) = n + 1

data Free f a = Pure a | Free (f (Free f a))
data Step next = Say String next | Ask (Int -> next) deriving Functor

instance Functor f => Functor (Free f) where fmap = liftM
instance Functor f => Applicative (Free f) where { pure = Pure; (<*>) = ap }
instance Functor f => Monad (Free f) where
  Pure x >>= k = k x
  Free m >>= k = Free (fmap (>>= k) m)

script :: Free Step Int
script = do
  n <- Free (Ask Pure)
  Free (Say (show n) (Pure ()))
  return (n + 1)

play n (Pure x) = ([], x)
play n (Free (Ask k)) = play n (k n)
play n (Free (Say s next)) = let (said, x) = play n next in (s : said, x)

-- >>> (cata size (fromList "abc"), cata size (fromList [True]))
-- = (3,1)
-- >>> play 4 script
-- = (["4"],5)
