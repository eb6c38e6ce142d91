-- | More ways to map.
module Data.Functor (Functor (..), (<$>), (<&>), ($>), void) where

infixl 1 <&>
infixl 4 $>

(<&>) :: Functor f => f a -> (a -> b) -> f b
m <&> f = fmap f m

($>) :: Functor f => f a -> b -> f b
m $> x = x <$ m
