-- Plain recursion on numbers, with nothing to remove. The products wrap around.
-- benchmark: factorials 12000

factorials :: Int -> Int
factorials n = sum (map factorial [1 .. n])

factorial :: Int -> Int
factorial 0 = 1
factorial n = n * factorial (n - 1)
