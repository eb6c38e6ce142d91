go :: [Int] -> [Int] -> [Int]
go [] acc = acc
go (x:xs) acc | even x = go xs (acc ++ [x*x])
  | otherwise = go xs acc
squares :: [Int] -> [Int]
squares xs = go xs []
