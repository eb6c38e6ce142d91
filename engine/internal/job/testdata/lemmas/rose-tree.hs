data R = R Int [R]
flat :: R -> [Int]
flat (R x ts) = x : concat (map flat ts)
