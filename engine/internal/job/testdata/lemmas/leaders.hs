lead :: [Int] -> [Int]
lead [] = []
lead (x:xs) = if null xs || x > maximum xs then x : lead xs else lead xs
