// Package slab allocates values that are many, small, and all die together.
package slab

import "unsafe"

// A Slab hands out zero values from blocks that grow. Its zero value is ready to use.
type Slab[T any] struct {
	free []T
	made int
}

// A block is a quarter of those before it, so that little of the last is wasted.
const firstBlock, firstBytes, largestBlock = 6, 512, 256

// Take returns n values.
func (s *Slab[T]) Take(n int) []T {
	if len(s.free) < n {
		s.grow(n)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// Next returns one value.
func (s *Slab[T]) Next() *T {
	if len(s.free) == 0 {
		s.grow(1)
	}
	next := &s.free[0]
	s.free = s.free[1:]
	return next
}

func (s *Slab[T]) grow(n int) {
	least := max(firstBlock, firstBytes/int(unsafe.Sizeof(s.free[0])))
	s.free = make([]T, max(min(s.made/4, largestBlock), least, n))
	s.made += len(s.free)
}

// Append is append for a slice that gets long. It doubles the slice, where append would add a quarter.
func Append[T any](s []T, item T) []T {
	if len(s) == cap(s) {
		s = append(make([]T, 0, max(2*len(s), 64)), s...)
	}
	return append(s, item)
}
