f :: [Int] -> (Int, Int)
f xs = (sum xs, length xs)
