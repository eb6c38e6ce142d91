data T = L | N T T
height :: T -> Int
height L = 0
height (N l r) = 1 + max (height l) (height r)
balanced :: T -> Bool
balanced L = True
balanced (N l r) = abs (height l - height r) <= 1 && balanced l && balanced r
