-- Two appends copy the first list twice.
-- benchmark: joined 100000000

joined :: Int -> Int
joined n = sum (three [1 .. n] [2 .. n] [3 .. n])

three :: [a] -> [a] -> [a] -> [a]
three xs ys zs = (xs ++ ys) ++ zs
