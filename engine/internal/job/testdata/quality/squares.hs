-- One loop, which squares each element twice and not three times.
squares :: [Int] -> [Int]
squares [] = []
squares (x : xs) = x * x : squares xs

fourthPowers :: [Int] -> [Int]
fourthPowers xs = squares (squares xs)
