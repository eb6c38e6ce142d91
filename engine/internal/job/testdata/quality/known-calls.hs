-- The calls on known numbers become numbers, and the others stay plain calls.
ackermann :: Int -> Int -> Int
ackermann 0 n = n + 1
ackermann m 0 = ackermann (m - 1) 1
ackermann m n = ackermann (m - 1) (ackermann m (n - 1))

factorial :: Int -> Int
factorial 0 = 1
factorial n = n * factorial (n - 1)

fibonacci :: Int -> Int
fibonacci n = if n < 2 then n else fibonacci (n - 1) + fibonacci (n - 2)

mccarthy :: Int -> Int
mccarthy n = if n > 100 then n - 10 else mccarthy (mccarthy (n + 11))

table :: Int -> Int -> [[Int]]
table m n =
  [ [ackermann 2 2, ackermann 3 3, ackermann m n]
  , [factorial 5, factorial 20, factorial n]
  , [fibonacci 9, fibonacci 20, fibonacci n]
  , [mccarthy 0, mccarthy 103, mccarthy n]
  ]
