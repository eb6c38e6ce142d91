package sample

import "slices"

// An imitation says how an input copies another. It goes place by place, so a
// change to one part keeps the others, whichever program inspects them first.
type imitation struct {
	model *Input
	edits []edit
	loose bool // only the parts on which a program branched are copied
}

// An edit puts a new part in the place of one of the model's.
type edit struct{ old, new *part }

// Copy returns the same input, as yet unseen by any program.
func (in *Input) Copy() *Input { return in.edited(nil) }

// Vary returns an input that has the constructors on which programs branched in
// this one, and so takes the same way through them, but is random elsewhere.
// With an odd seed it also goes on a little where one of the program's inputs ended.
func (in *Input) Vary(seed int) *Input {
	shape, size := Random(seed, false), min(len(in.Choices)+2, 12)
	if seed%2 == 1 && len(in.roots) > 0 {
		shape.open, size = 1<<(seed/2%len(in.roots)%64), 1+int(shape.seed>>32%4)
	}
	varied := in.space.Shaped(shape, size, false)
	varied.imitate(imitation{model: in, loose: true})
	return varied
}

func (in *Input) edited(edits []edit) *Input {
	next := in.space.Scripted(nil, false)
	for _, e := range edits {
		next.room += e.new.count()
	}
	next.imitate(imitation{model: in, edits: edits})
	return next
}

func (in *Input) imitate(how imitation) {
	in.imitation = how
	in.room += len(how.model.Choices) * (1 + len(in.shape.loops)*in.size/in.shape.Stride())
	for i := range in.roots {
		in.roots[i].imitate(&how.model.roots[i], 0)
	}
}

// imitate makes p a copy of model, or of what stands in its place.
func (p *part) imitate(model *part, round int32) {
	in := p.input
	for _, e := range in.edits {
		if e.old == model {
			model = e.new
		}
	}
	if i := slices.IndexFunc(in.shape.loops, func(l loop) bool { return l.end == model }); i >= 0 {
		if round++; int(round)*in.shape.stride < in.size {
			model = in.shape.loops[i].start
		} else {
			round = 0
		}
	}
	p.model, p.round = model, round
}

// copies reports whether p is to begin as its model does. If not, it has no more use for that.
func (p *part) copies() bool {
	switch m := p.model; {
	case m == nil:
	case p.opens() && (m.layer == nil || m.chosen.kind == fail || p.sort.recursive && !m.chosen.grows()):
		p.model, p.size = nil, int32(p.input.size)
	case m.layer == nil, m.chosen.kind == fail, p.input.loose && !m.decisive:
		p.model = nil
	}
	return p.model != nil
}

// opens reports whether p is to grow if its model ends there.
func (p *part) opens() bool {
	s := &p.input.shape
	return s.open>>(p.root%64)&1 == 1 && p.element == s.inner && p.scope == nil
}

func (p *part) copy(options []option) option {
	o := p.model.chosen
	if p.opens() && p.sort.counts() {
		n, _ := o.variant.layer.Sym.Value().Int64()
		if n < 0 {
			return p.input.space.value(p.sort, n-int64(p.input.size))
		}
		return p.input.space.value(p.sort, n+int64(p.input.size))
	}
	if o.choice >= unlisted || 0 <= o.choice && int(o.choice) < len(options) && options[o.choice] == o {
		return o
	}
	// The options of an untyped part depend on the case that looks at it.
	o.choice = int32(slices.IndexFunc(options, func(other option) bool {
		other.choice = o.choice
		return other == o
	}))
	return o
}

// sketch returns a part that only serves as a model.
func sketch(o option) *part { return &part{chosen: o, layer: hole} }

func (p *part) count() int {
	count := 1
	for i := range p.parts {
		count += p.parts[i].count()
	}
	return count
}

// takesAnyCharacter reports whether a character that nobody has listed may
// stand in the sort. A function among the inputs would have no case for it.
func (s *Space) takesAnyCharacter(of *sort) bool {
	return of.numeric != 0 && !of.counts() || !s.higherOrder && (of == s.atom && s.literals || of.compared && len(of.variants) == 1)
}

// stray returns the i-th of an endless supply of characters. They are Chinese, so that all are letters.
func (s *Space) stray(of *sort, i int) option { return s.value(of, 0x4e00+int64(i)) }
