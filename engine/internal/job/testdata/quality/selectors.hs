-- A fold over trees whose functions are data. The selectors and the pairs should go.
data Tree = Leaf Int | Node Tree Tree
data Selector = OnLeaf | OnNode

select :: Selector -> (Int, Int) -> Int
select OnLeaf _ = 0
select OnNode (a, b) = larger a b + 1

larger :: Int -> Int -> Int
larger a b = if a > b then a else b

visit :: Tree -> (Selector, Selector) -> Int
visit (Leaf x) (leaf, _) = select leaf (x, x)
visit (Node l r) both@(_, node) = select node (visit l both, visit r both)

depth :: Tree -> Int
depth t = visit t (OnLeaf, OnNode)
