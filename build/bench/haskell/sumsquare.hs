-- A nested comprehension that is summed at once.
-- benchmark: products 25000

products :: Int -> Int
products n = sum [row * column | row <- [1 .. n], column <- [1 .. row]]
