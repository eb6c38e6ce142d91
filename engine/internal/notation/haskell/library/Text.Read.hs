-- | Reading that may fail.
module Text.Read (Read (..), ReadS, read, reads, readParen, lex, readMaybe, readEither) where

readMaybe :: Read a => String -> Maybe a
readMaybe s = case wholeReadings s of
  [x] -> Just x
  _ -> Nothing

readEither :: Read a => String -> Either String a
readEither s = case wholeReadings s of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"
