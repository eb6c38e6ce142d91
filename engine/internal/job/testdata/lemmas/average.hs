average :: [Int] -> Int
average xs = sum xs `div` length xs
