rob :: [Int] -> Int
rob [] = 0
rob [x] = x
rob (x:y:r) = max (x + rob r) (rob (y:r))
