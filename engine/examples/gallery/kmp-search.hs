-- The naive search: on a mismatch, start again one character further on.
search :: String -> String -> Bool
search word text = try word text word text

try :: String -> String -> String -> String -> Bool
try [] _ _ _ = True
try _ [] _ _ = False
try (w : ws) (c : cs) word start
  | w == c = try ws cs word start
  | otherwise = again word start

again :: String -> String -> Bool
again _ [] = False
again word (_ : rest) = search word rest

hasCocoa :: String -> Bool
hasCocoa text = search "cocoa" text
