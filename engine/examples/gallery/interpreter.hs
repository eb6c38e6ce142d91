-- An interpreter for a small language, applied to a program in it.
data Expr
  = Num Int
  | Var String
  | Add Expr Expr
  | Mul Expr Expr
  | Let String Expr Expr
  | IfZero Expr Expr Expr

eval :: [(String, Int)] -> Expr -> Int
eval _ (Num n) = n
eval env (Var name) = case lookup name env of
  Just value -> value
  Nothing -> error ("unbound: " ++ name)
eval env (Add a b) = eval env a + eval env b
eval env (Mul a b) = eval env a * eval env b
eval env (Let name value body) = eval ((name, eval env value) : env) body
eval env (IfZero test yes no)
  | eval env test == 0 = eval env yes
  | otherwise = eval env no

-- let sum = x + y in if sum = 0 then 1 else sum * sum
program :: Expr
program =
  Let "sum" (Add (Var "x") (Var "y"))
    (IfZero (Var "sum") (Num 1) (Mul (Var "sum") (Var "sum")))

run :: Int -> Int -> Int
run x y = eval [("x", x), ("y", y)] program
