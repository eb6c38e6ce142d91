data T = L | N T Char T
render :: T -> String
render L = "."
render (N l c r) = "(" ++ render l ++ [c] ++ render r ++ ")"
