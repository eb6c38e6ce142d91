{-# LANGUAGE TypeOperators #-}
import Control.Applicative (Const (..))
import Data.Traversable

data Rose a = Rose a [Rose a] deriving Show

instance Functor Rose where fmap = fmapDefault
instance Foldable Rose where foldMap = foldMapDefault
instance Traversable Rose where traverse f (Rose x kids) = Rose <$> f x <*> traverse (traverse f) kids

rose = Rose 1 [Rose 2 [], Rose 3 []]

data a + b = L a | R b deriving Show
data a :*: b = a :*: b deriving Show

choose :: Bool :*: Int -> Int + ()
choose (wanted :*: n) = if wanted then L n else R ()

-- >>> (mapAccumL (\n x -> (n + x, n)) 0 rose, mapAccumR (\n x -> (n + x, n)) 0 rose)
-- = ((6,Rose 0 [Rose 1 [],Rose 3 []]),(6,Rose 5 [Rose 3 [],Rose 0 []]))
-- >>> (sum (fmap (* 2) rose), traverse (\x -> Const [x]) rose)
-- = (12,Const [1,2,3])
-- >>> map choose [True :*: 1, False :*: 2]
-- = [L 1,R ()]

composes :: (Functor f, Eq (f c)) => (a -> b) -> (b -> c) -> f a -> Bool
composes f g x = fmap (g . f) x == (fmap g . fmap f) x

gather :: (Applicative f, Foldable t, Monoid (f a)) => (a -> Bool) -> t a -> f a
gather p = foldMap (\x -> if p x then pure x else mempty)

shown x = show (fmap succ x) ++ inner x
  where inner y = show (y <$ y)

-- >>> (composes succ show [1], composes not not (Just True), gather odd rose :: [Integer], gather null ["", "a"] :: Maybe String)
-- = (True,True,[1,3],Just "")
-- >>> (shown "ab", shown (Just 1))
-- = ("\"bc\"[\"ab\",\"ab\"]","Just 2Just (Just 1)")
