-- The dot product, which is a ray tracer's inner loop.
-- benchmark: brightness 30000000

brightness :: Int -> Int
brightness n = dot [1 .. n] [2 .. n + 1]

dot :: [Int] -> [Int] -> Int
dot us vs = sum (zipWith (*) us vs)
