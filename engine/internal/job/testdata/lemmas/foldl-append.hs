cat :: [[Int]] -> [Int]
cat xss = foldl (++) [] xss
