-- | Applicative functors, and choice between them.
module Control.Applicative
  ( Applicative (..), Alternative (..), ZipList (..), Const (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional
  ) where

infixl 4 <**>

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
mx <**> mf = liftA2 (\x f -> f x) mx mf

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f m = pure f <*> m

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f mx my mz = liftA2 f mx my <*> mz

optional :: Alternative f => f a -> f (Maybe a)
optional m = fmap Just m <|> pure Nothing

newtype ZipList a = ZipList { getZipList :: [a] }
  deriving (Eq, Ord, Show, Functor, Foldable)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

-- | A functor that holds no value of its last parameter.
newtype Const m a = Const { getConst :: m }
  deriving (Eq, Ord, Functor)

instance Show m => Show (Const m a) where
  showsPrec d (Const x) = showParen (d > 10) (showString "Const " . showsPrec 11 x)

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
