-- The sum of the odd squares up to n, as three stages and a range.
oddSquares :: Int -> Int
oddSquares n = sum (map (\x -> x * x) (filter odd [1 .. n]))
