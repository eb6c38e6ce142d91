-- | Lists, beyond what the Prelude has.
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length, (!!)
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all
  , sum, product, maximum, minimum, maximumBy, minimumBy
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break
  , stripPrefix, group, groupBy, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , elem, notElem, lookup, find, filter, partition, elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

infix 5 \\

-- * Building

-- | A list of one element.
singleton :: a -> [a]
singleton x = [x]

-- | The head and the tail, if the list has them.
uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

-- | Grows a list from a seed, until the function gives Nothing.
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

-- | iterate, but each element is evaluated before the one ahead of it is given.
iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

-- | Puts a separator between the elements.
intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : separated xs
  where
    separated [] = []
    separated (y : ys) = separator : y : separated ys

-- | Joins lists, with a separator between them.
intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (xs : xss) = xs ++ separated xss
  where
    separated [] = []
    separated (ys : yss) = separator ++ ys ++ separated yss

-- | Turns rows into columns. A short row is missing from the later ones.
transpose :: [[a]] -> [[a]]
transpose rows = case dropWhile null rows of
    [] -> []
    left -> firsts left : transpose (rests left)
  where
    firsts [] = []
    firsts ([] : more) = firsts more
    firsts ((x : _) : more) = x : firsts more
    rests [] = []
    rests ([] : more) = rests more
    rests ((_ : xs) : more) = xs : rests more

-- | Every way to leave out some elements, in the order of counting in binary.
subsequences :: [a] -> [[a]]
subsequences list = [] : inhabited list
  where
    inhabited [] = []
    inhabited (x : xs) = [x] : withAndWithout x (inhabited xs)
    withAndWithout _ [] = []
    withAndWithout x (ys : yss) = ys : (x : ys) : withAndWithout x yss

-- | Every order of the elements. The first n! of them move only the first n elements.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    -- Those in which x is the last element to move: it goes into an order of the ones seen, but not at its end.
    moving _ [] = []
    moving seen (x : rest) = concatMap (within x rest) (permutations seen) ++ moving (x : seen) rest
    within _ _ [] = []
    within x rest (y : ys) = (x : y : ys ++ rest) : map (y :) (within x rest ys)

-- * Folds and scans

-- | foldl', from the first element. It fails on the empty list.
foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = error "Prelude.foldl1': empty list"
foldl1' f (x : xs) = foldl' f x xs

-- | scanl, with each result evaluated before it is given.
scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !acc xs = acc : case xs of
  [] -> []
  y : ys -> scanl' f (f acc y) ys

-- | The greatest element by a comparison; of several, the last.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order xs = foldl1' better (toList xs)
  where better best x = if order best x == GT then best else x

-- | The least element by a comparison; of several, the first.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order xs = foldl1' better (toList xs)
  where better best x = if order best x == GT then x else best

-- * Parts of a list

-- | Every prefix, the shortest first.
inits :: [a] -> [[a]]
inits list = from 0 list
  where
    from n rest = take n list : case rest of
      [] -> []
      _ : more -> from (n + 1) more

-- | Every suffix, the longest first.
tails :: [a] -> [[a]]
tails xs = xs : case xs of
  [] -> []
  _ : rest -> tails rest

-- | Drops the elements at the end that pass the test.
dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd p (x : xs)
  | p x && null rest = []
  | otherwise = x : rest
  where rest = dropWhileEnd p xs

-- | The runs of equal neighbours.
group :: Eq a => [a] -> [[a]]
group [] = []
group (x : xs) = (x : takeWhile (x ==) xs) : past x xs
  where
    past _ [] = []
    past y (z : zs) = if y == z then past y zs else (z : takeWhile (z ==) zs) : past z zs

-- | The runs whose elements are related to their first.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy related (x : xs) = (x : run) : groupBy related rest
  where (run, rest) = span (related x) xs

-- | What follows the first list in the second, if that starts with it.
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix _ [] = Nothing
stripPrefix (x : xs) (y : ys) = if x == y then stripPrefix xs ys else Nothing

-- | Whether the second list starts with the first.
isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

-- | Whether the second list ends with the first.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = lead suffix list
  where
    -- A scout gets as far ahead as the suffix is long. When it reaches the end, the suffix is due.
    lead [] scout = suffix == follow scout list
    lead _ [] = False
    lead (_ : xs) (_ : scout) = lead xs scout
    follow (_ : scout) (_ : rest) = follow scout rest
    follow _ rest = rest

-- | Whether the first list stands in one piece somewhere in the second.
isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = isPrefixOf part list || case list of
  [] -> False
  _ : rest -> isInfixOf part rest

-- | Whether the second list has the elements of the first in their order, perhaps with gaps.
isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

-- * Searching

-- | The first element that passes the test.
find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p xs = search (toList xs)
  where
    search [] = Nothing
    search (y : ys) = if p y then Just y else search ys

-- | The elements that pass the test, and those that do not.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (x : xs) = if p x then (x : yes, no) else (yes, x : no)
  where (yes, no) = partition p xs

-- | The positions, from 0, of the elements that pass the test.
findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p list = from 0 list
  where
    from _ [] = []
    from i (x : xs) = if p x then i : from (i + 1) xs else from (i + 1) xs

-- | The position of the first element that passes the test.
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p list = from 0 list
  where
    from _ [] = Nothing
    from i (x : xs) = if p x then Just i else from (i + 1) xs

-- | The positions of a value.
elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

-- | The first position of a value.
elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

-- * Lists as sets

-- | Keeps the first of each value.
nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

-- | nub, with another test of equality.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = unseen [] list
  where
    unseen _ [] = []
    unseen seen (x : xs)
      | any (\earlier -> same earlier x) seen = unseen seen xs
      | otherwise = x : unseen (x : seen) xs

-- | Takes out the first occurrence of a value.
delete :: Eq a => a -> [a] -> [a]
delete x xs = deleteBy (==) x xs

-- | delete, with another test of equality.
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys)
  | same x y = ys
  | otherwise = y : deleteBy same x ys

-- | Takes one occurrence out of the first list for each element of the second.
(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ ys = deleteFirstsBy (==) xs ys

-- | The difference of lists, with another test of equality.
deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ xs [] = xs
deleteFirstsBy same xs (y : ys) = deleteFirstsBy same (deleteBy same y xs) ys

-- | The first list, and then once each what only the second has.
union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

-- | union, with another test of equality.
unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

-- | The elements of the first list that the second has too.
intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

-- | intersect, with another test of equality.
intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys
  | null xs || null ys = []
  | otherwise = filter (\x -> any (same x) ys) xs

-- * Sorting

-- | Sorts into ascending order. Equal elements keep theirs.
sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

-- | Sorts by a key, which is computed once for each element.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = map snd (sortBy (\p q -> compare (fst p) (fst q)) (map keyed xs))
  where keyed x = let !k = key x in (k, x)

-- | Sorts by a comparison: the list is cut into the runs that it already has, and those are merged in pairs.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = rounds (runs list)
  where
    after x y = order x y == GT

    runs (x : y : rest) = extend (after x y) y [x] rest
    runs short = [short]

    -- A run falls strictly or never. It is gathered backwards, which sorts one that falls.
    extend falls x run (y : rest) | after x y == falls = extend falls y (x : run) rest
    extend falls x run rest = (if falls then x : run else reverse (x : run)) : runs rest

    rounds [xs] = xs
    rounds xss = rounds (pairs xss)

    pairs (xs : ys : rest) = let !both = merge xs ys in both : pairs rest
    pairs short = short

    merge [] ys = ys
    merge xs [] = xs
    merge left@(x : xs) right@(y : ys) = if after x y then y : merge left ys else x : merge xs right

-- | Puts an element before the first that is not less.
insert :: Ord a => a -> [a] -> [a]
insert x xs = insertBy compare x xs

-- | insert, by a comparison.
insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ x [] = [x]
insertBy order x list@(y : ys)
  | order x y == GT = y : insertBy order x ys
  | otherwise = x : list

-- * Counting with any kind of number

-- | length, as any kind of number.
genericLength :: Num n => [a] -> n
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

-- | take, with any integral count.
genericTake :: Integral n => n -> [a] -> [a]
genericTake n xs
  | n > 0, y : ys <- xs = y : genericTake (n - 1) ys
  | otherwise = []

-- | drop, with any integral count.
genericDrop :: Integral n => n -> [a] -> [a]
genericDrop n xs
  | n > 0, _ : ys <- xs = genericDrop (n - 1) ys
  | otherwise = xs

-- | splitAt, with any integral count.
genericSplitAt :: Integral n => n -> [a] -> ([a], [a])
genericSplitAt n xs
  | n > 0, y : ys <- xs = let (front, back) = genericSplitAt (n - 1) ys in (y : front, back)
  | otherwise = ([], xs)

-- | The element at any integral position, from 0.
genericIndex :: Integral n => [a] -> n -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n < 0 = error "List.genericIndex: negative argument."
  | otherwise = genericIndex xs (n - 1)

-- | replicate, with any integral count.
genericReplicate :: Integral n => n -> a -> [a]
genericReplicate n x = if n > 0 then x : genericReplicate (n - 1) x else []

-- * Wider zips

-- | zip for four lists.
zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

-- | zipWith for four lists.
zipWith4 :: (a -> b -> c -> d -> r) -> [a] -> [b] -> [c] -> [d] -> [r]
zipWith4 f xs1 xs2 xs3 xs4 = zipWith ($) (zipWith3 f xs1 xs2 xs3) xs4

-- | unzip for tuples of four.
unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((x1, x2, x3, x4) : rest) = (x1 : xs1, x2 : xs2, x3 : xs3, x4 : xs4)
  where (xs1, xs2, xs3, xs4) = unzip4 rest

-- | zip for five lists.
zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

-- | zipWith for five lists.
zipWith5 :: (a -> b -> c -> d -> e -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [r]
zipWith5 f xs1 xs2 xs3 xs4 xs5 = zipWith ($) (zipWith4 f xs1 xs2 xs3 xs4) xs5

-- | unzip for tuples of five.
unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((x1, x2, x3, x4, x5) : rest) = (x1 : xs1, x2 : xs2, x3 : xs3, x4 : xs4, x5 : xs5)
  where (xs1, xs2, xs3, xs4, xs5) = unzip5 rest

-- | zip for six lists.
zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

-- | zipWith for six lists.
zipWith6 :: (a -> b -> c -> d -> e -> f -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [r]
zipWith6 f xs1 xs2 xs3 xs4 xs5 xs6 = zipWith ($) (zipWith5 f xs1 xs2 xs3 xs4 xs5) xs6

-- | unzip for tuples of six.
unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((x1, x2, x3, x4, x5, x6) : rest) = (x1 : xs1, x2 : xs2, x3 : xs3, x4 : xs4, x5 : xs5, x6 : xs6)
  where (xs1, xs2, xs3, xs4, xs5, xs6) = unzip6 rest

-- | zip for seven lists.
zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

-- | zipWith for seven lists.
zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> r) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [r]
zipWith7 f xs1 xs2 xs3 xs4 xs5 xs6 xs7 = zipWith ($) (zipWith6 f xs1 xs2 xs3 xs4 xs5 xs6) xs7

-- | unzip for tuples of seven.
unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((x1, x2, x3, x4, x5, x6, x7) : rest) = (x1 : xs1, x2 : xs2, x3 : xs3, x4 : xs4, x5 : xs5, x6 : xs6, x7 : xs7)
  where (xs1, xs2, xs3, xs4, xs5, xs6, xs7) = unzip7 rest
