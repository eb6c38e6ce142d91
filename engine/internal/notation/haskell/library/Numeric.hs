-- | Whole numbers in other bases.
module Numeric (showIntAtBase, showInt, showHex, showOct, readDec, readHex, readOct) where

showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n s
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show base)
  | n < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show n)
  | otherwise = digits n s
  where
    digits m rest = let !c = digit (fromIntegral (m `rem` base)) in
      if m < base then c : rest else digits (m `quot` base) (c : rest)

showInt :: Integral a => a -> ShowS
showInt n s = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n) s

showHex :: (Integral a, Show a) => a -> ShowS
showHex n = showIntAtBase 16 intToDigit n

showOct :: (Integral a, Show a) => a -> ShowS
showOct n = showIntAtBase 8 intToDigit n

readDec :: (Eq a, Num a) => ReadS a
readDec s = inBase 10 s

readHex :: (Eq a, Num a) => ReadS a
readHex s = inBase 16 s

readOct :: (Eq a, Num a) => ReadS a
readOct s = inBase 8 s

inBase :: Num a => Integer -> ReadS a
inBase base s = [(fromInteger n, rest) | (n, rest) <- readDigits base s]
