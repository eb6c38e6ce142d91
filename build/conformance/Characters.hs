-- Prints engine/internal/core/number/characters.txt: what GHC says of every character.
import Data.Char
import Data.List (group)

main :: IO ()
main = mapM_ (putStrLn . runs)
  [ fromEnum . generalCategory
  , \c -> ord (toUpper c) - ord c
  , \c -> ord (toLower c) - ord c
  , \c -> ord (toTitle c) - ord (toUpper c)
  ]
  where runs f = unwords [show (length run) ++ " " ++ show value | run@(value : _) <- group (map f [minBound ..])]
