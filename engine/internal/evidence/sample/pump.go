package sample

import "slices"

// A loop is a stretch of an input that can be repeated: from a part down to another of the same sort.
type loop struct {
	start, end *part
	length     int
	from, to   int // the places of start and end in preorder
	past       int // the first place that is not inside start
	endPast    int
}

const (
	longestLoop = 4
	mostLoops   = 24
	found       = "found by search"
)

// Grown returns shapes that begin as the input does, and go on where it ends: in
// each of the program's inputs alone, in all together, and in their elements.
func (in *Input) Grown() (shapes []Shape) {
	add := func(s Shape, open uint64, inner bool) {
		s.Name, s.model, s.open, s.inner = found, in, open, inner
		shapes = append(shapes, s)
	}
	var growing []uint64
	for i := range in.roots {
		if in.roots[i].sort.unbounded && in.roots[i].layer != nil && len(growing) < 4 {
			growing = append(growing, 1<<(i%64))
		}
	}
	if len(growing) != 1 {
		growing = append(growing, ^uint64(0))
	}
	for _, open := range growing {
		if add(fixed[0], open, false); in.selective() {
			add(distinct, open, false)
		}
	}
	if in.space.Nested() {
		add(fixed[0], ^uint64(0), true)
	}
	return shapes
}

// selective reports whether a program has branched on more of the input than the lengths of its lists and numbers.
func (in *Input) selective() bool {
	var visit func(p *part) bool
	visit = func(p *part) bool {
		growing := 0
		for _, v := range p.sort.variants {
			growing += len(v.recursive)
		}
		found := p.decisive && (p.element || growing > 1) || p.scope != nil
		for i := 0; i < len(p.parts) && !found; i++ {
			found = visit(&p.parts[i])
		}
		return found
	}
	for i := range in.roots {
		if visit(&in.roots[i]) {
			return true
		}
	}
	return false
}

// Pumped returns shapes that repeat one stretch of the input or, as in the
// pumping lemma for context-free languages, two stretches equally often.
func (in *Input) Pumped() (shapes []Shape) {
	if !in.selective() {
		return nil
	}
	var loops []loop
	place := 0
	for i := range in.roots {
		loops = in.roots[i].loops(loops, nil, &place)
	}
	slices.SortStableFunc(loops, func(a, b loop) int { return a.length - b.length })
	loops = loops[:min(len(loops), mostLoops)]
	add := func(length int, loops ...loop) {
		s := fixed[0]
		s.Name, s.model, s.loops, s.stride = found, in, loops, 1
		for s.stride < length { // a power of two divides the sizes, so the costs follow a formula
			s.stride *= 2
		}
		shapes = append(shapes, s)
	}
	for _, a := range loops {
		add(a.length, a)
	}
	for _, a := range loops {
		for _, b := range loops {
			// The second must not be repeated with the first: it lies below its end, or beyond its start.
			if a.length+b.length <= longestLoop && (a.to <= b.from && b.from < a.endPast || b.from >= a.past) {
				add(a.length+b.length, a, b)
			}
		}
	}
	return shapes
}

// loops appends the loops that end in p or below. Above are the parts from which one may start.
func (p *part) loops(loops, above []loop, place *int) []loop {
	if p.layer == nil || p.chosen.kind != construct {
		return loops
	}
	here, first := *place, len(loops)
	for i, l := range slices.Backward(above) {
		if l.length = len(above) - i; l.start.sort == p.sort && l.length <= longestLoop {
			l.end, l.to = p, here
			loops = append(loops, l)
		}
	}
	*place++
	above = append(above, loop{start: p, from: here})
	for i := range p.parts {
		if p.parts[i].sort.unbounded {
			loops = p.parts[i].loops(loops, above, place)
		}
	}
	for i := first; i < len(loops); i++ {
		if loops[i].start == p {
			loops[i].past = *place
		}
		if loops[i].end == p {
			loops[i].endPast = *place
		}
	}
	return loops
}
