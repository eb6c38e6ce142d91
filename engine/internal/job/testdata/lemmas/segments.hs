pre, seg :: [Int] -> Int
pre [] = 0
pre (x:xs) = max 0 (x + pre xs)
seg [] = 0
seg (x:xs) = max (pre (x:xs)) (seg xs)
goal xs = seg xs
