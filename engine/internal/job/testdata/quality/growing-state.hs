-- The state seems to grow, but the call around it throws it away. A whistle must not blow before that call is made.
data State = Start Int | Wrapped Int State | Finished Int

run :: State -> Int
run s@(Start n) = run (finish (Wrapped n s))
run (Wrapped _ s) = run s
run (Finished n) = n

finish :: State -> State
finish (Wrapped n _) = Finished (n + 1)
finish s = s

answer :: Int -> Int
answer n = run (Start n)
