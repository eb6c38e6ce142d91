-- Reads binary digits into a number, which a monad passes along as its state.
import Control.Monad (ap, liftM)

newtype State s a = State { runState :: s -> (a, s) }

instance Functor (State s) where
  fmap = liftM

instance Applicative (State s) where
  pure x = State (\s -> (x, s))
  (<*>) = ap

instance Monad (State s) where
  m >>= f = State (\s -> case runState m s of (x, next) -> runState (f x) next)

get :: State s s
get = State (\s -> (s, s))

put :: s -> State s ()
put s = State (\_ -> ((), s))

shiftIn :: Int -> State Int ()
shiftIn digit = do
  number <- get
  put (2 * number + digit)

fromBinary :: [Int] -> Int
fromBinary digits = snd (runState (mapM_ shiftIn digits) 0)
