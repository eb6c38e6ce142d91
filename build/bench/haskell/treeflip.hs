-- A tree is grown, mirrored twice, and summed.
-- benchmark: sumOfMirrored 22

data Tree = Leaf Int | Fork Tree Tree

sumOfMirrored :: Int -> Int
sumOfMirrored depth = total (mirror (mirror (grow depth 1)))

grow :: Int -> Int -> Tree
grow 0 label = Leaf label
grow depth label = Fork (grow (depth - 1) (2 * label)) (grow (depth - 1) (2 * label + 1))

mirror :: Tree -> Tree
mirror (Leaf x) = Leaf x
mirror (Fork left right) = Fork (mirror right) (mirror left)

total :: Tree -> Int
total (Leaf x) = x
total (Fork left right) = total left + total right
