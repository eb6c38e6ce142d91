rev :: [Int] -> [Int]
rev [] = []
rev (x:xs) = rev xs ++ [x]
same :: [Int] -> Bool
same xs = length (rev xs) == length xs
