// Package slab allocates values that are many, small, and all die together.
package slab

// A Slab hands out zero values from blocks that grow. Its zero value is ready to use.
type Slab[T any] struct {
	free  []T
	block int
}

const firstBlock, largestBlock = 8, 256

// Take returns n values.
func (s *Slab[T]) Take(n int) []T {
	if len(s.free) < n {
		s.block = min(max(2*s.block, firstBlock), largestBlock)
		s.free = make([]T, max(s.block, n))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// Next returns one value.
func (s *Slab[T]) Next() *T { return &s.Take(1)[0] }

// Append is append for a slice that gets long. It doubles the slice, where append would add a quarter.
func Append[T any](s []T, item T) []T {
	if len(s) == cap(s) {
		s = append(make([]T, 0, max(2*len(s), 64)), s...)
	}
	return append(s, item)
}
