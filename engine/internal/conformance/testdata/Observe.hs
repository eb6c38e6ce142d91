-- Writes the beginning of a value of any type, as observe in observe_test.go does.
-- It reads the heap, so it needs no instance, and sees past a part that fails.
module Observe (report, box) where

import Control.Exception
import GHC.Exts.Heap
import System.Timeout (timeout)
import Unsafe.Coerce (unsafeCoerce)

box :: a -> Box
box = asBox

-- Prints a line for each value: the label, and at most so many words.
report :: Int -> String -> [Box] -> IO ()
report most label = mapM_ (\x -> observe most [x] >>= putStrLn . unwords . (label :))

observe :: Int -> [Box] -> IO [String]
observe room (Box x : rest) | room > 0 = do
  outcome <- try (timeout 5000000 (evaluate x))
  case outcome of
    Left (SomeException _) -> word "_" []
    Right Nothing -> word "_" []
    Right (Just value) -> getClosureData value >>= describe value
  where
    word w parts = (w :) <$> observe (room - 1) (parts ++ rest)
    describe value closure = case closure of
      ConstrClosure { name = n, ptrArgs = fields }
        | n == "I#" -> word (show (unsafeCoerce value :: Int)) []
        | n == "C#" -> word ('\'' : show (fromEnum (unsafeCoerce value :: Char))) []
        | modl closure == "GHC.Num.Integer" -> word (show (unsafeCoerce value :: Integer)) []
        | n `elem` ["Character", "Function"] -> observe room (fields ++ rest) -- of an untyped program's one type
        | otherwise -> word n fields
      IndClosure { indirectee = target } -> observe room (target : rest)
      BlackholeClosure { indirectee = target } -> observe room (target : rest)
      _ -> word "function" []
observe _ _ = return []
