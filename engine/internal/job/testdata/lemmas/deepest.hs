data T = L Int | N T T
depth :: T -> Int
depth (L _) = 0
depth (N l r) = 1 + max (depth l) (depth r)
deepest :: T -> [Int]
deepest (L x) = [x]
deepest (N l r) | depth l > depth r = deepest l
  | depth l < depth r = deepest r
  | otherwise = deepest l ++ deepest r
