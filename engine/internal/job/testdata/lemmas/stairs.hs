ways :: Int -> Integer
ways n
  | n < 0 = 0
  | n == 0 = 1
  | otherwise = sum [ways (n - k) | k <- [1, 2, 3]]
