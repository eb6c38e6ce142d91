package main

import (
	"bytes"
	"slices"
	"testing"
)

func TestJoinDataSegments(t *testing.T) {
	header := []byte("\x00asm\x01\x00\x00\x00")
	memory, custom := []byte{5, 3, 1, 0, 1}, []byte{0, 2, 1, 'x'}
	// Two segments, out of order: 9 at address 5, then 7 and 8 at address 1.
	apart := []byte{dataSection, 14, 2, 0, i32Const, 5, endOfExpr, 1, 9, 0, i32Const, 1, endOfExpr, 2, 7, 8}
	together := []byte{dataSection, 12, 1, 0, i32Const, 0, endOfExpr, 6, 0, 7, 8, 0, 0, 9}

	got, err := joinDataSegments(slices.Concat(header, memory, apart, custom))
	if want := slices.Concat(header, memory, together, custom); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	passive := []byte{dataSection, 4, 1, 1, 1, 9}
	if _, err := joinDataSegments(slices.Concat(header, passive)); err == nil {
		t.Error("a passive segment was accepted")
	}
}
