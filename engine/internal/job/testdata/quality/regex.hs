-- An interpreter for regular expressions, which should become an automaton.
data Regex = Is Char | Then Regex Regex | Or Regex Regex | Star Regex

match :: Regex -> (String -> Bool) -> String -> Bool
match (Is c) k s = case s of { x : rest -> x == c && k rest; [] -> False }
match (Then a b) k s = match a (match b k) s
match (Or a b) k s = match a k s || match b k s
match (Star a) k s = k s || match a (match (Star a) k) s

accepts :: String -> Bool
accepts s = match (Then (Star (Or (Is 'a') (Is 'b'))) (Then (Is 'a') (Then (Is 'b') (Is 'c')))) null s
