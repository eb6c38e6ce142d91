-- | Laws as the TIP benchmarks state them. A law is a Bool that must be True.
module Tip
  ( Equality, Prop, Property, (:=>:), And, Or, Neg
  , (===), (=/=), (==>), (.&&.), (.||.), bool, neg, question, inline
  ) where

infix 3 ===, =/=
infixr 2 .&&.
infixr 1 .||.
infixr 0 ==>

type Equality a = Bool
type Prop a = Bool
type Property = Bool
type a :=>: b = Bool
type And a b = Bool
type Or a b = Bool
type Neg a = Bool

-- | The two values are built from the same constructors.
(===) :: a -> a -> Bool
a === b = primEqual a b

(=/=) :: a -> a -> Bool
a =/= b = not (a === b)

(==>) :: Bool -> Bool -> Bool
premise ==> conclusion = if premise then conclusion else True

(.&&.) :: Bool -> Bool -> Bool
p .&&. q = p && q

(.||.) :: Bool -> Bool -> Bool
p .||. q = p || q

bool :: Bool -> Bool
bool p = p

neg :: Bool -> Bool
neg p = not p

-- | Asks for inputs on which p holds: they are the counterexamples.
question :: Bool -> Bool
question p = not p

-- | A hint to TIP's own tools.
inline :: a -> a
inline x = x
