ws :: String -> [String]
ws s = go s "" where
  go [] w = [w]
  go (c:cs) w | c == ' ' = w : go cs "" | otherwise = go cs (w ++ [c])
