steep :: [Int] -> Bool
steep [] = True
steep (x : xs) = x > sum xs && steep xs
