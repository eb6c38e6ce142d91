-- Reversal as every textbook first defines it.
rev :: [a] -> [a]
rev [] = []
rev (x : xs) = rev xs ++ [x]
