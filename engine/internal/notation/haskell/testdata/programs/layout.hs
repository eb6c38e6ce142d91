{-# LANGUAGE LambdaCase, MultiWayIf, TupleSections #-}
module Layout where {- a {- nested -} comment -}

infixr 5 +++
infixl 6 `minus`

(+++) :: [a] -> [a] -> [a]
[]     +++ ys = ys
(x:xs) +++ ys = x : xs +++ ys

a `minus` b = a - b
x --> y = not x || y

braces x = let { a = x + 1; b = a * 2 } in case b of { 4 -> "four"; _ -> "other" }
oneLine x = let a = 1; b = 2 in a + b + x
closedByComma xs = [y | x <- xs, let y = x * x, y > 4]
closedByBracket x = (case x of Just y -> y; Nothing -> 0) + 1

whereAtTheMargin x = case x of
  0 -> zero
  _ -> other
  where
  zero = "zero"
  other = "other"

nested n
  | even n, let h = n `div` 2, h > 1 = go h
  | Just m <- lookup n table = m
  where
    go 2 = 20
    go k | k > 100 = big
         where big = -1
    go _ = 30
    table = [(1, 10)]
nested _ = 0

inDo xs = do
  x <- xs
  let y = x + 1
      z = y * 2
  if even x
  then [y]
  else [z, z]

tabbed x = y + z
	where
	y = x
        z = 1

sign = \case
  0 -> "zero"
  n | n < 0 -> "negative"
  _ -> "positive"

size n = if | n < 10 -> if | even n -> "small, even"
                           | otherwise -> "small"
            | otherwise -> "large"

-- >>> [1] +++ [2] +++ [3]
-- = [1,2,3]
-- >>> (10 `minus` 3 `minus` 2, True --> False)
-- = (5,False)
-- >>> (braces 1, braces 2, oneLine 3, closedByComma [1 .. 4], closedByBracket (Just 2))
-- = ("four","other",6,[9,16],3)
-- >>> map whereAtTheMargin [0, 1]
-- = ["zero","other"]
-- >>> map nested [1, 2, 3, 4, 6, 400]
-- = [10,0,0,20,30,-1]
-- >>> (inDo [1, 2], tabbed 1)
-- = ([4,4,3],2)
-- >>> (map sign [-1, 0, 1], map size [1, 2, 30])
-- = (["negative","zero","positive"],["small","small, even","large"])
-- >>> (map (,True) "ab", (1,,3) 2, (,) 1 2)
-- = ([('a',True),('b',True)],(1,2,3),(1,2))
-- >>> (- 2 ^ 2, -7 `mod` 3, (-7) `mod` 3, subtract 1 5, (`div` 2) 9, (2 -) 5, (1 + 2 * 3 +) 4, (: [1] ++ [2]) 0)
-- = (-4,-1,2,4,4,-3,11,[0,1,2])
-- >>> (0x1F, 0o17, '\'', "\SOH\SO\&H\1234\&5\x41\^A", "gap\   \less", '\DEL', "é\t\"")
-- = (31,15,'\'',"\SOH\SO\&H\1234\&5A\SOH","gapless",'\DEL',"\233\t\"")

lined n = do
  x <- [1 .. n]
  if odd x then [0] else do
  y <- "ab"
  return (fromEnum y)

-- >>> lined 2
-- = [0,97,98]
