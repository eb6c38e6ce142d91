mx :: [Int] -> Int
mx [x] = x
mx (x:xs) = if x > mx xs then x else mx xs
