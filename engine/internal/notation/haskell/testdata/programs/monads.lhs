A literate file: only the marked lines are code. {- This opens no comment, and " no string.

> import Control.Applicative
> import Control.Monad
> import Data.Char (isDigit)

> newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

> instance Monad m => Functor (StateT s m) where fmap = liftM
> instance Monad m => Applicative (StateT s m) where
>   pure x = StateT $ \s -> return (x, s)
>   (<*>) = ap
> instance Monad m => Monad (StateT s m) where
>   StateT m >>= k = StateT $ \s -> do
>     (x, t) <- m s
>     runStateT (k x) t
> instance MonadPlus m => Alternative (StateT s m) where
>   empty = StateT (const mzero)
>   p <|> q = StateT $ \s -> runStateT p s `mplus` runStateT q s

> class Lifts t where lift :: Monad m => m a -> t m a
> instance Lifts (StateT s) where lift m = StateT $ \s -> m >>= \x -> return (x, s)

The same transformer is used over three monads.

> type Parser = StateT String Maybe
> newtype Counter a = Counter (StateT Int (Either String) a)

> satisfy :: (Char -> Bool) -> Parser Char
> satisfy p = StateT $ \s -> case s of
>   c : cs | p c -> Just (c, cs)
>   _ -> Nothing

> expr, atom :: Parser Int
> expr = (+) <$> atom <* satisfy (== '+') <*> expr <|> atom
> atom = read <$> some (satisfy isDigit) <|> satisfy (== '(') *> expr <* satisfy (== ')')

> tick :: Monad m => StateT Int m Int
> tick = StateT $ \n -> return (n, n + 1)

> limited :: Counter [Int]
> limited = Counter $ replicateM 3 $ do
>   n <- tick
>   when (n > 3) (lift (Left "too many"))
>   return n

> choices = runStateT (do { n <- tick; x <- lift "ab"; guard (n == 0); return x }) 0

> -- >>> map (runStateT expr) ["1+(20+3)x", "+"]
> -- = [Just (24,"x"),Nothing]
> -- >>> case limited of Counter c -> map (runStateT c) [0, 2]
> -- = [Right ([0,1,2],3),Left "too many"]
> -- >>> choices
> -- = [('a',1),('b',1)]
> -- >>> do { Just x <- [Just 1, Nothing]; [x, x] }
> -- = [1,1]
> -- >>> (do { a <- (+ 1); b <- (* 2); return (a, b) }) 5
> -- = (6,10)
> -- >>> (mapM (\x -> if x > 0 then Just x else Nothing) [1, 2], sequence [[1, 2], [3]], traverse Left "ab" :: Either Char [Int])
> -- = (Just [1,2],[[1,3],[2,3]],Left 'a')
