package tree

// A slab hands out values from blocks that grow, since a tree's parts are many,
// small, and all live as long as the tree.
type slab[T any] struct {
	free  []T
	block int
}

const firstBlock, largestBlock = 8, 256

func (s *slab[T]) take(n int) []T {
	if len(s.free) < n {
		s.block = min(max(2*s.block, firstBlock), largestBlock)
		s.free = make([]T, max(s.block, n))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) next() *T { return &s.take(1)[0] }
