-- Prints what GHC says of every character, a line for each question, in pairs of
-- a count and a value. The first four lines are core/number/characters.txt.
import Data.Char
import Data.List (group)

main :: IO ()
main = mapM_ (putStrLn . runs) (tables ++ map (fromEnum .) tests)
  where
    tables =
      [ fromEnum . generalCategory
      , \c -> ord (toUpper c) - ord c
      , \c -> ord (toLower c) - ord c
      , \c -> ord (toTitle c) - ord (toUpper c)
      ]
    tests = [isUpper, isLower, isAlpha, isAlphaNum, isSpace, isPunctuation, isSymbol, isPrint]
    runs f = unwords [show (length run) ++ " " ++ show value | run@(value : _) <- group (map f [minBound ..])]
