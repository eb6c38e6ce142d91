-- | What every program may use without an import.
--
-- The functions give the values that GHC's do, and are as lazy. Where there is a
-- choice they are written by plain recursion, which a supercompiler sees through.
--
-- Lists, tuples, Int, Integer and Char are built in.
module Prelude
  ( Bool (..), (&&), (||), not, otherwise
  , Maybe (..), maybe, Either (..), either, Ordering (..), Char, String, Int, Integer
  , fst, snd, curry, uncurry, id, const, (.), flip, ($), ($!), seq, until, asTypeOf
  , error, errorWithoutStackTrace, undefined
  , Eq (..), Ord (..), Enum (..), Bounded (..)
  , Num ((+), (-), (*), negate, abs, signum, fromInteger), Real, Integral (..)
  , subtract, even, odd, gcd, lcm, (^), fromIntegral
  , Semigroup (..), Monoid (..), Functor (..), (<$>)
  , Applicative (pure, (<*>), (*>), (<*)), Monad (..), MonadFail (..), (=<<), mapM_, sequence_
  , Foldable (foldMap, foldr, foldl, foldr1, foldl1, null, length, elem, maximum, minimum, sum, product)
  , Traversable (traverse, sequenceA, mapM, sequence), and, or, any, all, concat, concatMap, notElem
  , map, (++), filter, head, last, tail, init, (!!), reverse, scanl, scanl1, scanr, scanr1
  , iterate, repeat, replicate, cycle, take, drop, splitAt, takeWhile, dropWhile, span, break
  , lookup, zip, zip3, zipWith, zipWith3, unzip, unzip3, lines, words, unlines, unwords
  , ShowS, Show (..), shows, showChar, showString, showParen
  , ReadS, Read (..), reads, read, readParen, lex
  ) where

infixr 9 .
infixl 9 !!
infixr 8 ^
infixl 7 *, `quot`, `rem`, `div`, `mod`
infixl 6 +, -
infixr 6 <>
infixr 5 ++
infix 4 ==, /=, <, <=, >=, >, `elem`, `notElem`
infixl 4 <$>, <$, <*>, *>, <*
infixl 3 <|>
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!, `seq`

-- * Basic types

data Bool = False | True
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data Maybe a = Nothing | Just a
  deriving (Eq, Ord, Show, Read)

data Either a b = Left a | Right b
  deriving (Eq, Ord, Show, Read)

data Ordering = LT | EQ | GT
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

type String = [Char]

(&&) :: Bool -> Bool -> Bool
False && _ = False
True && b = b

(||) :: Bool -> Bool -> Bool
False || b = b
True || _ = True

not :: Bool -> Bool
not False = True
not True = False

otherwise :: Bool
otherwise = True

maybe :: b -> (a -> b) -> Maybe a -> b
maybe d _ Nothing = d
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

-- * Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(f . g) x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f p = f (fst p) (snd p)

until :: (a -> Bool) -> (a -> a) -> a -> a
until p f x = if p x then x else until p f (f x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- * Primitives
--
-- A signature without equations is an operation of Residua's core.

-- | Evaluates its first argument as far as the outermost constructor, and is then the second.
seq :: a -> b -> b

error :: [Char] -> a

errorWithoutStackTrace :: [Char] -> a
errorWithoutStackTrace message = error message

undefined :: a
undefined = error "Prelude.undefined"

primEqual :: a -> a -> Bool
primUnequal :: a -> a -> Bool
primLess :: a -> a -> Bool
primAtMost :: a -> a -> Bool
primGreater :: a -> a -> Bool
primAtLeast :: a -> a -> Bool
primAdd :: a -> a -> a
primSubtract :: a -> a -> a
primMultiply :: a -> a -> a
primQuot :: a -> a -> a
primRem :: a -> a -> a
primDiv :: a -> a -> a
primMod :: a -> a -> a
primNegate :: a -> a
primIsSpace :: a -> Int

-- | Between Int and Integer, and between Int and Char.
primConvert :: a -> b

-- * Equality and order

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

instance Eq Int where
  (==) = primEqual
  (/=) = primUnequal

instance Ord Int where
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast

instance Eq Integer where
  (==) = primEqual
  (/=) = primUnequal

instance Ord Integer where
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast

instance Eq Char where
  (==) = primEqual
  (/=) = primUnequal

instance Ord Char where
  (<) = primLess
  (<=) = primAtMost
  (>) = primGreater
  (>=) = primAtLeast

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    LT -> LT
    EQ -> compare xs ys
    GT -> GT

-- * Numbers

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  -- A list is added from the left. Int and Integer, where the order cannot show, need no accumulator.
  sumList, productList :: [a] -> a
  -- The first if sums and products may be taken in any order, and otherwise the second.
  regrouped :: a -> a -> a
  x - y = x + negate y
  negate x = 0 - x
  sumList xs = foldl (+) 0 xs
  productList xs = foldl (*) 1 xs
  regrouped _ y = y

class (Num a, Ord a) => Real a

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = if signum r == negate (signum d) then (q - 1, r + d) else (q, r)
    where (q, r) = quotRem n d

instance Num Int where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  negate = primNegate
  fromInteger = primConvert
  abs n = if n < 0 then negate n else n
  signum n
    | n < 0 = -1
    | n == 0 = 0
    | otherwise = 1
  sumList [] = 0
  sumList (x : xs) = x + sumList xs
  productList [] = 1
  productList (x : xs) = x * productList xs
  regrouped x _ = x

instance Real Int

instance Integral Int where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  toInteger = primConvert
  quotRem n d = let !q = quot n d in (q, rem n d)
  divMod n d = let !q = div n d in (q, mod n d)

instance Num Integer where
  (+) = primAdd
  (-) = primSubtract
  (*) = primMultiply
  negate = primNegate
  fromInteger = primConvert
  abs n = if n < 0 then negate n else n
  signum n
    | n < 0 = -1
    | n == 0 = 0
    | otherwise = 1
  sumList [] = 0
  sumList (x : xs) = x + sumList xs
  productList [] = 1
  productList (x : xs) = x * productList xs
  regrouped x _ = x

instance Real Integer

instance Integral Integer where
  quot = primQuot
  rem = primRem
  div = primDiv
  mod = primMod
  toInteger = primConvert
  quotRem n d = let !q = quot n d in (q, rem n d)
  divMod n d = let !q = div n d in (q, mod n d)

subtract :: Num a => a -> a -> a
subtract x y = y - x

even :: Integral a => a -> Bool
even n = n `rem` 2 == 0

odd :: Integral a => a -> Bool
odd n = n `rem` 2 /= 0

gcd :: Integral a => a -> a -> a
gcd x y = euclid (abs x) (abs y)
  where euclid a b = if b == 0 then a else euclid b (a `rem` b)

lcm :: Integral a => a -> a -> a
lcm _ 0 = 0
lcm 0 _ = 0
lcm x y = abs (x `quot` gcd x y * y)

-- | By repeated squaring.
(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n < 0 = error "Negative exponent"
  | n == 0 = 1
  | otherwise = power x n
  where
    power b e
      | even e = power (b * b) (e `quot` 2)
      | e == 1 = b
      | otherwise = powerTimes (b * b) (e `quot` 2) b
    powerTimes b e c
      | even e = powerTimes (b * b) (e `quot` 2) c
      | e == 1 = b * c
      | otherwise = powerTimes (b * b) (e `quot` 2) (b * c)

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

-- * Enumerations

class Bounded a where
  minBound, maxBound :: a

instance Bounded Int where
  minBound = -9223372036854775808
  maxBound = 9223372036854775807

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum [fromEnum x ..]
  enumFromThen x y = map toEnum [fromEnum x, fromEnum y ..]
  enumFromTo x y = map toEnum [fromEnum x .. fromEnum y]
  enumFromThenTo x y z = map toEnum [fromEnum x, fromEnum y .. fromEnum z]

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = primConvert
  fromEnum = primConvert
  enumFrom !i = i : enumFrom (i + 1)
  enumFromThen m next = from m
    where
      step = next - m
      from !i = i : from (i + step)
  enumFromTo = countFromTo
  enumFromThenTo = countFromThenTo

-- The ranges that start at a small literal, which neither wraps nor fails.
countFrom :: Num a => a -> [a]
countFrom i = i : countFrom (i + 1)

countFromThen :: Num a => a -> a -> [a]
countFromThen m next = iterate (+ (next - m)) m

countFromTo :: (Num a, Ord a) => a -> a -> [a]
countFromTo i n = if i > n then [] else i : countFromTo (i + 1) n

countFromThenTo :: (Num a, Ord a) => a -> a -> a -> [a]
countFromThenTo m next n = if step >= 0 then up m else down m
  where
    step = next - m
    up i = if i > n then [] else i : up (i + step)
    down i = if i < n then [] else i : down (i + step)

-- The ranges whose step is a literal, as in [n, n - 1 .. 1].
countUp :: (Num a, Ord a) => a -> a -> a -> [a]
countUp step i n = if i > n then [] else i : countUp step (i + step) n

countDown :: (Num a, Ord a) => a -> a -> a -> [a]
countDown step i n = if i < n then [] else i : countDown step (i + step) n

-- For an end near 0. If the second element has wrapped, the range runs the other way, and ends at once.
countUpInt :: Int -> Int -> Int -> [Int]
countUpInt step m n = if m > maxBound - step then [m] else countUp step m n

countDownInt :: Int -> Int -> Int -> [Int]
countDownInt step m n = if m < minBound - step then [m] else countDown step m n

-- An Int wraps, so no range may step past its end.
instance Enum Int where
  succ n = if n == 9223372036854775807 then error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound" else n + 1
  pred n = if n == -9223372036854775808 then error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound" else n - 1
  toEnum = primConvert
  fromEnum = primConvert
  enumFrom !i = i : (if i == 9223372036854775807 then [] else enumFrom (i + 1))
  enumFromThen m n = enumFromThenTo m n (if n >= m then maxBound else minBound)
  enumFromTo i n = if i > n then [] else i : (if i == n then [] else enumFromTo (i + 1) n)
  enumFromThenTo m next n = if next >= m then (if m > n then [] else up m) else if m < n then [] else down m
    where
      step = next - m
      up i = i : (let j = i + step in if j > n || j < i then [] else up j)
      down i = i : (let j = i + step in if j < n || j > i then [] else down j)

instance Enum Char where
  toEnum = primConvert
  fromEnum = primConvert
  enumFrom c = enumFromTo c maxBound
  enumFromThen c d = enumFromThenTo c d (if d >= c then maxBound else minBound)

-- * Lists

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

head :: [a] -> a
head [] = error "Prelude.head: empty list"
head (x : _) = x

tail :: [a] -> [a]
tail [] = error "Prelude.tail: empty list"
tail (_ : xs) = xs

last :: [a] -> a
last [] = error "Prelude.last: empty list"
last [x] = x
last (_ : xs) = last xs

init :: [a] -> [a]
init [] = error "Prelude.init: empty list"
init [_] = []
init (x : xs) = x : init xs

(!!) :: [a] -> Int -> a
xs !! n = if n < 0 then error "Prelude.!!: negative index" else index xs n
  where
    index [] _ = error "Prelude.!!: index too large"
    index (y : ys) i = if i == 0 then y else index ys (i - 1)

reverse :: [a] -> [a]
reverse xs = onto xs []
  where
    onto [] acc = acc
    onto (y : ys) acc = onto ys (y : acc)

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z xs = z : case xs of
  [] -> []
  y : ys -> scanl f (f z y) ys

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = f x (head ys) : ys
  where ys = scanr f z xs

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = f x (head ys) : ys
  where ys = scanr1 f xs

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = x : repeat x

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

cycle :: [a] -> [a]
cycle [] = error "Prelude.cycle: empty list"
cycle xs = xs ++ cycle xs

take :: Int -> [a] -> [a]
take n _ | n <= 0 = []
take _ [] = []
take n (x : xs) = x : take (n - 1) xs

drop :: Int -> [a] -> [a]
drop n xs | n <= 0 = xs
drop _ [] = []
drop n (_ : xs) = drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs | n <= 0 = ([], xs)
splitAt _ [] = ([], [])
splitAt n (x : xs) = (x : ys, zs)
  where (ys, zs) = splitAt (n - 1) xs

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x : xs)
  | p x = let (ys, zs) = span p xs in (x : ys, zs)
  | otherwise = ([], list)

break :: (a -> Bool) -> [a] -> ([a], [a])
break p xs = span (\x -> not (p x)) xs

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup key ((k, v) : rest) = if key == k then Just v else lookup key rest

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = (x : xs, y : ys)
  where (xs, ys) = unzip rest

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = (x : xs, y : ys, z : zs)
  where (xs, ys, zs) = unzip3 rest

-- * Text

-- A line or a word is passed twice: to take it, and to get past it. With break's pair in between, nothing could be fused.
lines :: String -> [String]
lines [] = []
lines (c : cs) = takeWhile (/= '\n') (c : cs) : past (c : cs)
  where
    past [] = []
    past (d : ds) = if d == '\n' then lines ds else past ds

unlines :: [String] -> String
unlines [] = []
unlines (l : ls) = l ++ '\n' : unlines ls

words :: String -> [String]
words [] = []
words (c : cs) = if isBlank c then words cs else (c : word cs) : past cs
  where
    word [] = []
    word (d : ds) = if isBlank d then [] else d : word ds
    past [] = []
    past (d : ds) = if isBlank d then words ds else past ds

unwords :: [String] -> String
unwords [] = []
unwords (w : ws) = w ++ spaced ws
  where
    spaced [] = []
    spaced (v : vs) = ' ' : v ++ spaced vs

isBlank :: Char -> Bool
isBlank c = primIsSpace c == 1

-- * Monoids

class Semigroup a where
  (<>) :: a -> a -> a

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend x y = x <> y
  mconcat xs = foldr mappend mempty xs

instance Semigroup [a] where
  xs <> ys = xs ++ ys

instance Monoid [a] where
  mempty = []

instance Semigroup Ordering where
  LT <> _ = LT
  EQ <> y = y
  GT <> _ = GT

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Semigroup b => Semigroup (a -> b) where
  (f <> g) x = f x <> g x

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Semigroup () where
  _ <> _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (x, y) = (a <> x, b <> y)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (x, y, z) = (a <> x, b <> y, c <> z)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

-- * Folds

-- Everything follows from foldr. Each function is a method so that lists can have it by plain recursion.
class Foldable t where
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldMap :: Monoid m => (a -> m) -> t a -> m
  fold :: Monoid m => t m -> m
  toList :: t a -> [a]
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  and, or :: t Bool -> Bool
  any, all :: (a -> Bool) -> t a -> Bool
  concat :: t [a] -> [a]
  concatMap :: (a -> [b]) -> t a -> [b]
  foldr f z t = runSteps (foldMap (\x -> Steps (f x)) t) z
  foldMap f t = foldr (\x rest -> f x `mappend` rest) mempty t
  fold t = foldMap id t
  toList t = foldr (:) [] t
  foldl f z t = foldl f z (toList t)
  foldl' f z t = foldl' f z (toList t)
  foldr1 f t = foldr1 f (toList t)
  foldl1 f t = foldl1 f (toList t)
  null t = null (toList t)
  length t = foldr (\_ n -> 1 + n) 0 t
  elem x t = any (x ==) t
  maximum t = maximum (toList t)
  minimum t = minimum (toList t)
  sum t = regrouped (foldr (+) 0 t) (sum (toList t))
  product t = regrouped (foldr (*) 1 t) (product (toList t))
  and t = foldr (&&) True t
  or t = foldr (||) False t
  any p t = foldr (\x rest -> p x || rest) False t
  all p t = foldr (\x rest -> p x && rest) True t
  concat t = foldr (++) [] t
  concatMap f t = foldr (\x rest -> f x ++ rest) [] t

newtype Steps a = Steps { runSteps :: a -> a }

instance Semigroup (Steps a) where
  f <> g = Steps (\x -> runSteps f (runSteps g x))

instance Monoid (Steps a) where
  mempty = Steps id

instance Foldable [] where
  foldr _ z [] = z
  foldr f z (x : xs) = f x (foldr f z xs)

  toList xs = xs

  foldl _ z [] = z
  foldl f z (x : xs) = foldl f (f z x) xs

  foldl' _ !z [] = z
  foldl' f !z (x : xs) = foldl' f (f z x) xs

  foldr1 _ [] = error "Prelude.foldr1: empty list"
  foldr1 _ [x] = x
  foldr1 f (x : xs) = f x (foldr1 f xs)

  foldl1 _ [] = error "Prelude.foldl1: empty list"
  foldl1 f (x : xs) = foldl f x xs

  null [] = True
  null (_ : _) = False

  length [] = 0
  length (_ : xs) = 1 + length xs

  elem _ [] = False
  elem x (y : ys) = x == y || elem x ys

  maximum [] = error "Prelude.maximum: empty list"
  maximum (x : xs) = foldl' max x xs

  minimum [] = error "Prelude.minimum: empty list"
  minimum (x : xs) = foldl' min x xs

  sum = sumList

  product = productList

  and [] = True
  and (x : xs) = x && and xs

  or [] = False
  or (x : xs) = x || or xs

  any _ [] = False
  any p (x : xs) = p x || any p xs

  all _ [] = True
  all p (x : xs) = p x && all p xs

  concat [] = []
  concat (xs : xss) = xs ++ concat xss

  concatMap _ [] = []
  concatMap f (x : xs) = f x ++ concatMap f xs

instance Foldable Maybe where
  foldr _ z Nothing = z
  foldr f z (Just x) = f x z

instance Foldable (Either e) where
  foldr _ z (Left _) = z
  foldr f z (Right x) = f x z

instance Foldable ((,) c) where
  foldr f z (_, x) = f x z

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x xs = not (elem x xs)

-- * Functors and monads

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ m = fmap (const x) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  mf <*> mx = liftA2 id mf mx
  liftA2 f mx my = fmap f mx <*> my
  mx *> my = (id <$ mx) <*> my
  mx <* my = liftA2 const mx my

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  m >> next = m >>= \_ -> next
  return x = pure x

class Monad m => MonadFail m where
  fail :: String -> m a

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some p = liftA2 (:) p (many p)
  many p = liftA2 (:) p (many p) <|> pure []

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus m n = m <|> n

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  -- Maps from the left or from the right, passing a state along. As methods, lists can have them by plain recursion.
  mapAccumL, mapAccumR :: (s -> a -> (s, b)) -> s -> t a -> (s, t b)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM f t = traverse f t
  sequence t = sequenceA t
  mapAccumL f s t = thread (traverse (\x -> Threaded (\_ r -> f r x)) t) True s
  mapAccumR f s t = thread (traverse (\x -> Threaded (\_ r -> f r x)) t) False s

-- | A step that passes a state along: from the left, if it is given True.
newtype Threaded s a = Threaded { thread :: Bool -> s -> (s, a) }

instance Functor (Threaded s) where
  fmap f m = pure f <*> m

instance Applicative (Threaded s) where
  pure x = Threaded (\_ s -> (s, x))
  mf <*> mx = Threaded both
    where
      both True s = let { (t, f) = thread mf True s; (u, x) = thread mx True t } in (u, f x)
      both False s = let { (t, x) = thread mx False s; (u, f) = thread mf False t } in (u, f x)

(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> m = fmap f m

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = foldr (\x rest -> f x >> rest) (return ()) t

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = foldr (>>) (return ()) t

instance Functor [] where
  fmap f xs = map f xs

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  xs *> ys = [y | _ <- xs, y <- ys]

instance Monad [] where
  [] >>= _ = []
  (x : xs) >>= f = f x ++ (xs >>= f)

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  xs <|> ys = xs ++ ys

instance MonadPlus []

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (x : xs) = liftA2 (:) (f x) (traverse f xs)

  mapAccumL _ state [] = (state, [])
  mapAccumL f state (x : xs) = (final, y : ys)
    where
      (next, y) = f state x
      (final, ys) = mapAccumL f next xs

  mapAccumR _ state [] = (state, [])
  mapAccumR f state (x : xs) = (final, y : ys)
    where
      (next, ys) = mapAccumR f state xs
      (final, y) = f next x

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure x = Just x
  Nothing <*> _ = Nothing
  Just f <*> m = fmap f m

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= f = f x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> n = n
  m <|> _ = m

instance MonadPlus Maybe

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure x = Right x
  Left e <*> _ = Left e
  Right f <*> m = fmap f m

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= f = f x

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Functor ((->) r) where
  fmap f g = \r -> f (g r)

instance Applicative ((->) r) where
  pure x = \_ -> x
  f <*> g = \r -> f r (g r)

instance Monad ((->) r) where
  m >>= f = \r -> f (m r) r

instance Functor ((,) c) where
  fmap f (c, x) = (c, f x)

instance Monoid c => Applicative ((,) c) where
  pure x = (mempty, x)
  (c, f) <*> (d, x) = (c <> d, f x)

instance Monoid c => Monad ((,) c) where
  (c, x) >>= f = case f x of (d, y) -> (c <> d, y)

instance Traversable ((,) c) where
  traverse f (c, x) = fmap (\y -> (c, y)) (f x)

-- * Showing

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x s = show x ++ s
  show x = showsPrec 0 x ""
  showList [] s = '[' : ']' : s
  showList (x : xs) s = '[' : shows x (others xs)
    where
      others [] = ']' : s
      others (y : ys) = ',' : shows y (others ys)

shows :: Show a => a -> ShowS
shows x = showsPrec 0 x

showChar :: Char -> ShowS
showChar c s = c : s

showString :: String -> ShowS
showString text s = text ++ s

showParen :: Bool -> ShowS -> ShowS
showParen needed inner = if needed then \s -> '(' : inner (')' : s) else inner

instance Show a => Show [a] where
  showsPrec _ xs = showList xs

instance Show Int where
  showsPrec d n s = showsPrec d (toInteger n) s

instance Show Integer where
  showsPrec !d n s
    | n >= 0 = showNatural n s
    | d > 6 = '(' : '-' : showNatural (negate n) (')' : s)
    | otherwise = '-' : showNatural (negate n) s

-- | A long number is cut in halves, since taking off one digit at a time would be quadratic.
showNatural :: Integer -> ShowS
showNatural n s
  | n < 10 = digit n : s
  | n < 100000000000000000000 = showNatural (n `quot` 10) (digit (n `rem` 10) : s)
  | otherwise = halves 10000000000 10
  where
    digit d = toEnum (fromInteger d + 48)
    halves unit width
      | unit * unit <= n = halves (unit * unit) (2 * width)
      | otherwise = showNatural (n `quot` unit) (padded width (showNatural (n `rem` unit) ""))
    padded width text = replicate (width - length text) '0' ++ text ++ s

instance Show Char where
  showsPrec _ '\'' s = "'\\''" ++ s
  showsPrec _ c s = '\'' : escaped c ('\'' : s)
  showList text s = '"' : foldr inString ('"' : s) text
    where inString c rest = if c == '"' then '\\' : '"' : rest else escaped c rest

-- | A character within a literal. \& keeps it apart from what follows.
escaped :: Char -> ShowS
escaped c s
  | c == '\\' = '\\' : '\\' : s
  | c >= ' ' && c < '\DEL' = c : s
  | c > '\DEL' = '\\' : shows (fromEnum c) (apart isDecimal)
  | c == '\SO' = "\\SO" ++ apart (== 'H')
  | c == '\DEL' = "\\DEL" ++ s
  | otherwise = '\\' : controlNames !! fromEnum c ++ s
  where
    apart confusing = case s of
      next : _ | confusing next -> '\\' : '&' : s
      _ -> s

controlNames :: [String]
controlNames = words "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"

isDecimal :: Char -> Bool
isDecimal c = c >= '0' && c <= '9'

-- * Reading

type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readList = readBrackets

reads :: Read a => ReadS a
reads s = readsPrec 0 s

read :: Read a => String -> a
read s = case wholeReadings s of
  [x] -> x
  [] -> error "Prelude.read: no parse"
  _ -> error "Prelude.read: ambiguous parse"

wholeReadings :: Read a => String -> [a]
wholeReadings s = [x | (x, rest) <- reads s, all isBlank rest]

readParen :: Bool -> ReadS a -> ReadS a
readParen needed inner s = if needed then enclosed else inner s ++ enclosed
  where enclosed = [(x, v) | t <- afterWords "(" s, (x, u) <- readParen False inner t, v <- afterWords ")" u]

-- | What follows the words of the first text in the second, if that starts with them.
afterWords :: String -> String -> [String]
afterWords wanted s = case lex wanted of
  [(word@(_ : _), more)] -> [u | (found, t) <- lex s, found == word, u <- afterWords more t]
  _ -> [s]

readBrackets :: Read a => ReadS [a]
readBrackets = readParen False (\s -> [r | t <- afterWords "[" s, r <- closing t ++ elements t])
  where
    closing s = [([], t) | t <- afterWords "]" s]
    elements s = [(x : xs, u) | (x, t) <- reads s, (xs, u) <- closing t ++ concatMap elements (afterWords "," t)]

-- | The first word of a text, as Haskell cuts it.
lex :: ReadS String
lex text = case dropWhile isBlank text of
    [] -> [("", "")]
    s@(c : cs)
      | c `elem` "()[]{},;`" -> [([c], cs)]
      | c == '"' || c == '\'' -> [(c : body, rest) | (body, rest) <- upTo c cs, meant <- unescaped (init body), c == '"' || length meant == 1]
      | isDecimal c -> [number s]
      | inName c -> [span inName s]
      | inOperator c -> [span inOperator s]
      | otherwise -> []
  where
    inName c = c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' || isDecimal c || c == '_' || c == '\'' || c >= '\192'
    inOperator c = c `elem` "!#$%&*+./<=>?@\\^|-~:"
    number ('0' : x : s@(d : _)) | digitValue d < baseOf x = prefixed ['0', x] (span (\c -> digitValue c < baseOf x) s)
    number s = case span isDecimal s of
      (whole, '.' : t@(d : _)) | isDecimal d -> scaled (prefixed (whole ++ ".") (span isDecimal t))
      cut -> scaled cut
    scaled (digits, e : t@(d : _)) | e `elem` "eE" && isDecimal d = prefixed (digits ++ [e]) (span isDecimal t)
    scaled (digits, e : sign : t@(d : _)) | e `elem` "eE" && sign `elem` "+-" && isDecimal d = prefixed (digits ++ [e, sign]) (span isDecimal t)
    scaled cut = cut
    prefixed start (word, rest) = (start ++ word, rest)
    upTo _ [] = []
    upTo quote ('\\' : c : cs) = map (prefixed ['\\', c]) (upTo quote cs)
    upTo quote (c : cs) = if c == quote then [([c], cs)] else map (prefixed [c]) (upTo quote cs)

baseOf :: Char -> Integer
baseOf c
  | c == 'x' || c == 'X' = 16
  | c == 'o' || c == 'O' = 8
  | otherwise = 0

digitValue :: Char -> Integer
digitValue c
  | isDecimal c = above '0'
  | c >= 'a' && c <= 'f' = 10 + above 'a'
  | c >= 'A' && c <= 'F' = 10 + above 'A'
  | otherwise = 16
  where above first = toInteger (fromEnum c - fromEnum first)

-- | The value of the digits that a text starts with.
readDigits :: Integer -> ReadS Integer
readDigits base s = [(foldl (\n c -> n * base + digitValue c) 0 digits, rest) | (digits@(_ : _), rest) <- [span (\c -> digitValue c < base) s]]

instance Read Integer where
  readsPrec _ s = readParen False (\t -> natural t ++ negative t) s
    where
      natural t = [(n, u) | (word, u) <- lex t, (n, "") <- value word]
      negative t = [(negate n, v) | u <- afterWords "-" t, (n, v) <- natural u]
      value ('0' : x : digits) | baseOf x > 0 = readDigits (baseOf x) digits
      value digits = readDigits 10 digits

instance Read Int where
  readsPrec d s = [(fromInteger n, rest) | (n, rest) <- readsPrec d s]

instance Read Char where
  readsPrec _ = readParen False (\s -> [(c, rest) | ('\'' : body, rest) <- lex s, [c] <- unescaped (init body)])
  readList s = readParen False (\t -> [(text, rest) | ('"' : body, rest) <- lex t, text <- unescaped (init body)]) s ++ readBrackets s

unescaped :: String -> [String]
unescaped [] = [[]]
unescaped ('\\' : '&' : s) = unescaped s
unescaped s = [c : text | (c, rest) <- firstLiteral s, text <- unescaped rest]

-- | The character or the escape that a text starts with.
firstLiteral :: ReadS Char
firstLiteral [] = []
firstLiteral ('\\' : text) = take 1 (escape text)
  where
    escape ('^' : c : rest) | c >= '@' && c <= '_' = [(toEnum (fromEnum c - 64), rest)]
    escape (c : rest)
      | c `elem` "\\\"'" = [(c, rest)]
      | baseOf c > 0 = code (baseOf c) rest
      | isDecimal c = code 10 (c : rest)
    escape rest = [(c, drop (length name) rest) | (c, name) <- names, take (length name) rest == name]
    code base digits = [(toEnum (fromInteger n), rest) | (n, rest) <- readDigits base digits, n <= 1114111]
    names = zip ['\0' ..] controlNames ++ zip " \DEL\a\b\t\n\v\f\r" (words "SP DEL BEL BS HT LF VT FF CR")
firstLiteral (c : rest) = [(c, rest)]

instance Read a => Read [a] where
  readsPrec _ = readList
