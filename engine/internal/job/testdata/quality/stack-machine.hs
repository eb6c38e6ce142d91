-- A stack machine with jumps, running a program that sums the numbers up to its input.
data Op = Push Int | Add | Sub | Dup | Swap | Over | Rot | JumpIfZero Int | Jump Int | Halt

run :: [Op] -> Int -> [Int] -> Int
run code at stack = case (code !! at, stack) of
  (Push n, s) -> next (n : s)
  (Add, a : b : s) -> next (a + b : s)
  (Sub, a : b : s) -> next (b - a : s)
  (Dup, a : s) -> next (a : a : s)
  (Swap, a : b : s) -> next (b : a : s)
  (Over, a : b : s) -> next (b : a : b : s)
  (JumpIfZero to, a : s) -> if a == 0 then run code to s else next s
  (Jump to, s) -> run code to s
  (Halt, a : _) -> a
  where next = run code (at + 1)

triangle :: Int -> Int
triangle n = run [Push 0, Over, JumpIfZero 10, Over, Add, Swap, Push 1, Sub, Swap, Jump 1, Halt] 0 [n]
