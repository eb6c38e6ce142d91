-- A tree is grown, copied with its leaves squared, and summed.
-- benchmark: sumOfSquares 22

data Tree = Leaf Int | Fork Tree Tree

sumOfSquares :: Int -> Int
sumOfSquares depth = total (squared (grow depth 1))

grow :: Int -> Int -> Tree
grow 0 label = Leaf label
grow depth label = Fork (grow (depth - 1) (2 * label)) (grow (depth - 1) (2 * label + 1))

squared :: Tree -> Tree
squared (Leaf x) = Leaf (x * x)
squared (Fork left right) = Fork (squared left) (squared right)

total :: Tree -> Int
total (Leaf x) = x
total (Fork left right) = total left + total right
