-- | Enough of QuickCheck to state laws. A property is a Bool that must be True.
module Test.QuickCheck
  ( Property, (===), (=/=), (==>), (.&&.), (.||.), property
  , conjoin, disjoin, label, collect, classify, counterexample, withMaxSuccess
  , Positive (..), Negative (..), NonNegative (..), NonZero (..), NonEmptyList (..), OrderedList (..)
  , Fun (..), applyFun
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

conjoin :: [Property] -> Property
conjoin ps = and ps

disjoin :: [Property] -> Property
disjoin ps = or ps

-- These say how to test a law and to report on it, which a proof has no use for.
label :: String -> Property -> Property
label _ p = p

counterexample :: String -> Property -> Property
counterexample _ p = p

collect :: a -> Property -> Property
collect _ p = p

classify :: Bool -> String -> Property -> Property
classify _ _ p = p

withMaxSuccess :: Int -> Property -> Property
withMaxSuccess _ p = p

-- As the type of a law's parameter, each of these adds a premise.
newtype Positive a = Positive { getPositive :: a }
newtype Negative a = Negative { getNegative :: a }
newtype NonNegative a = NonNegative { getNonNegative :: a }
newtype NonZero a = NonZero { getNonZero :: a }
newtype NonEmptyList a = NonEmpty { getNonEmpty :: [a] }
newtype OrderedList a = Ordered { getOrdered :: [a] }

data Fun a b = Fun () (a -> b)

applyFun :: Fun a b -> a -> b
applyFun (Fun _ f) = f
