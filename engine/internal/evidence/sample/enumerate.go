package sample

import (
	"iter"
	"slices"
)

// Enumerate yields every input, the lighter ones first. The loop's body must
// run the programs on each, since that is what brings its neighbours to light.
func (s *Space) Enumerate(partial bool) iter.Seq[*Input] {
	return func(yield func(*Input) bool) {
		var pending queue[neighbour]
		var script []int
		for {
			in := s.Scripted(script, partial)
			in.forking, s.forks = true, s.forks[:0]
			if !yield(in) {
				return
			}
			for _, f := range s.forks {
				pending.push(int(f.weight), neighbour{in, f.at, f.option})
			}
			in.forking = false
			next, ok := pending.pop()
			if !ok {
				return
			}
			script = append(slices.Clip(next.of.Choices[:next.at]), int(next.option))
		}
	}
}

// A neighbour is an input that is the same as another up to one choice.
type neighbour struct {
	of         *Input
	at, option int32
}

// A queue gives back the cheapest first, and of those the oldest.
type queue[T any] struct {
	byCost [][]T
	least  int
}

func (q *queue[T]) push(cost int, item T) {
	for len(q.byCost) <= cost {
		q.byCost = append(q.byCost, nil)
	}
	q.byCost[cost], q.least = append(q.byCost[cost], item), min(q.least, cost)
}

func (q *queue[T]) pop() (item T, ok bool) {
	for ; q.least < len(q.byCost); q.least++ {
		if items := q.byCost[q.least]; len(items) > 0 {
			q.byCost[q.least] = items[1:]
			return items[0], true
		}
	}
	return item, false
}
