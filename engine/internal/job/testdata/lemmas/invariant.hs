norm :: [Int] -> [Int]
norm xs = map (\x -> x - maximum xs) xs
