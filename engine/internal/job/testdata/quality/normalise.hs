-- Normalisation by evaluation, of twice three in Church numerals. Only the answer should be left.
data Term = Var Int | Lam Term | App Term Term deriving Show
data Value = Closure [Value] Term | Level Int | Stuck Value Value

evaluate :: [Value] -> Term -> Value
evaluate env (Var i) = env !! i
evaluate env (Lam body) = Closure env body
evaluate env (App f x) = case evaluate env f of
  Closure inner body -> evaluate (evaluate env x : inner) body
  other -> Stuck other (evaluate env x)

readBack :: Int -> Value -> Term
readBack depth (Closure env body) = Lam (readBack (depth + 1) (evaluate (Level depth : env) body))
readBack depth (Level k) = Var (depth - k - 1)
readBack depth (Stuck f x) = App (readBack depth f) (readBack depth x)

numeral :: Int -> Term
numeral n = Lam (Lam (iterate (App (Var 1)) (Var 0) !! n))

main = print (readBack 0 (evaluate [] (App (App times (numeral 2)) (numeral 3))))
  where times = Lam (Lam (Lam (App (Var 2) (App (Var 1) (Var 0)))))
