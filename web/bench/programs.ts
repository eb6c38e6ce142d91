// Small programs of the kind that a newcomer types. None is in the gallery, so none has been tuned for.
export const ownPrograms: Record<string, string> = {
  "sum-doubles": "total :: [Int] -> Int\ntotal xs = sum (map (* 2) xs)\n",
  "count-evens": "evens :: [Int] -> Int\nevens xs = length (filter even xs)\n",
  "dot-product": "dot :: [Int] -> [Int] -> Int\ndot xs ys = sum (zipWith (*) xs ys)\n",
  palindrome: "palindrome :: String -> Bool\npalindrome xs = xs == reverse xs\n",
  "word-count": "count :: String -> Int\ncount xs = length (words xs)\n",
  "tree-sum": `data Tree = Leaf | Node Tree Int Tree

toList :: Tree -> [Int]
toList Leaf = []
toList (Node l x r) = toList l ++ [x] ++ toList r

total :: Tree -> Int
total t = sum (toList t)
`,
  "run-lengths": `import Data.List (group)

encode :: String -> [(Int, Char)]
encode xs = [(length g, head g) | g <- group xs]
`,
  triples: `triples :: Int -> Int
triples n = length [c | c <- [1 .. n], b <- [1 .. c], a <- [1 .. b], a * a + b * b == c * c]
`,
};
