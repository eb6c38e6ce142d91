-- The exponent is known, and each square must still be computed once.
power :: Int -> Int -> Int
power a n
  | n == 0 = 1
  | even n = square (power a (n `div` 2))
  | otherwise = a * power a (n - 1)

square :: Int -> Int
square a = a * a

seventh :: Int -> Int
seventh a = power a 7
