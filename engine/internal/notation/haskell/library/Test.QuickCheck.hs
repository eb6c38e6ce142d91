-- | Enough of QuickCheck to state laws. A property is a Bool that must be True.
module Test.QuickCheck
  ( Property, (===), (=/=), (==>), (.&&.), (.||.), property
  ) where

infix 4 ===, =/=
infixr 1 .&&., .||.
infixr 0 ==>

type Property = Bool

(===) :: Eq a => a -> a -> Property
a === b = a == b

(=/=) :: Eq a => a -> a -> Property
a =/= b = not (a === b)

(==>) :: Bool -> Property -> Property
premise ==> conclusion = if premise then conclusion else True

(.&&.) :: Property -> Property -> Property
p .&&. q = p && q

(.||.) :: Property -> Property -> Property
p .||. q = p || q

property :: Bool -> Property
property p = p
