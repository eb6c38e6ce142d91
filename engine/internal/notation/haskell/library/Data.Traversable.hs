-- | Containers that an action can be run through.
module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR) where

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t
