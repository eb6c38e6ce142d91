package sample

// An aim is what a shape wants of a part.
type aim struct {
	size    int32
	place   int32 // how many elements come before it
	root    int16 // the input that it is in
	element bool  // it is inside a recursive value, but does not carry its size
	seed    uint64
}

func scramble(seed, salt uint64) uint64 {
	z := seed + (salt+1)*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// draw returns a number below n that depends only on the place and on salt.
func (a aim) draw(salt uint64, n int) int { return int(scramble(a.seed, salt) % uint64(n)) }

// Salts, beyond any index of a field.
const (
	saltPick = 1<<32 + iota
	saltGap
	saltSize
	saltStop
	saltKind
)

// root returns the aim of the i-th of count inputs. Their sizes differ in some
// shapes, since equal arguments are often a program's easiest case.
func (s Shape) root(i, count, size int) aim {
	a := aim{size: int32(size), place: int32(i), root: int16(min(i, count)), seed: scramble(s.seed, uint64(i))}
	switch {
	case s.model != nil:
		a.size = 0
	case s.large:
	case s.order == ascending && i < count:
		a.size = int32((size*(i+1) + count - 1) / count)
	case s.order == descending && i < count:
		a.size = int32((size*(count-i) + count - 1) / count)
	case s.seed != 0:
		a.size = int32(max(a.draw(saltSize, size+1), a.draw(saltStop, size+1)))
	}
	return a
}

// rank returns which of n alternatives the shape takes at p.
func (s Shape) rank(p *part, n int) int {
	along := min(int(p.place)*n/max(p.input.size, 1), n-1)
	switch s.order {
	case first:
		return 0
	case last:
		return n - 1
	case ascending:
		return along
	case descending:
		return n - 1 - along
	case alternating:
		return int(p.place) % 2 * (n - 1)
	}
	return p.draw(saltPick, n)
}

// position numbers the elements of a shape in which they all differ.
func (s Shape) position(p *part) int {
	switch own := int(p.place) - int(p.root); {
	case !s.mirrored:
		return int(p.place)
	case p.root%2 == 0:
		return own
	default:
		return p.input.size - 1 - own
	}
}

// pick returns the option that the shape takes at p.
func (s Shape) pick(p *part, options []option) option {
	failure := len(options) - 1
	if failure == 0 || s.gaps > 0 && p.draw(saltGap, s.gaps) == 0 {
		return options[failure]
	}
	if p.model = s.quoted(p); p.model != nil {
		return p.copy(options)
	}
	if s.distinct && p.element && p.input.space.takesAnyCharacter(p.sort) && !p.sort.recursive {
		return p.input.space.stray(p.sort, s.position(p))
	}
	var buffer [16]int
	candidates := buffer[:0]
	// A function that does not look at its argument is worth trying too.
	if p.size > 0 && (p.scope == nil || s.Regular() || p.draw(saltStop, 4) > 0) {
		// A function that builds more than it takes apart can keep a program going for ever.
		builds := p.scope == nil || s.lean == right || s.seed != 0
		candidates = indices(candidates, options[:failure], func(o option) bool { return o.grows() && (builds || o.kind != construct) })
	}
	if len(candidates) == 0 && p.sort.counts() {
		candidates = indices(candidates, options[:failure], func(o option) bool { return o.kind == mention })
		if len(candidates) == 0 || s.rank(p, 2) == 1 {
			return s.number(p)
		}
	}
	if len(candidates) == 0 {
		candidates = indices(candidates, options[:failure], func(o option) bool { return !o.grows() })
	}
	switch space := p.input.space; {
	case len(candidates) == 0:
		return lightest(options)
	case p.sort == space.atom && !space.literals && !space.higherOrder:
		// Nothing can tell which, so let them differ, and alike in every shape.
		return options[candidates[p.draw(saltPick, len(candidates))]]
	}
	return options[candidates[s.rank(p, len(candidates))]]
}

func indices(found []int, options []option, test func(option) bool) []int {
	for i, o := range options {
		if test(o) {
			found = append(found, i)
		}
	}
	return found
}

func (o option) grows() bool {
	return inspect <= o.kind && o.kind <= compute || o.kind == construct && o.variant.grows
}

// lightest returns the first of the smallest options, which fails only if it must.
func lightest(options []option) option {
	best := 0
	for i, o := range options[:len(options)-1] {
		if o.weight < options[best].weight {
			best = i
		}
	}
	return options[best]
}

// share passes p's aim on to the parts that o has given it.
func (s Shape) share(p *part, o option) {
	for i := range p.parts {
		a := aim{size: p.size, place: p.place, root: p.root, element: p.element, seed: scramble(p.seed, uint64(i))}
		switch {
		case o.kind == abstract && p.scope == nil:
			a.size = 2
		case o.kind == abstract:
			a.size++
		case o.kind != construct:
			a.size, a.place = max(a.size-1, 0), a.place+int32(i)
		case p.sort.recursive && p.scope != nil:
			a.size = 0
		case p.sort.recursive:
			a.size, a.element = int32(s.element(p, a)), true
		case s.linked && p.element:
			a.place += int32(i)
		}
		p.parts[i].aim = a
	}
	if o.kind == construct {
		s.divide(p, o.variant.recursive)
	}
}

// element returns the size of an element of p.
func (s Shape) element(p *part, a aim) int {
	if s.large {
		return s.rank(p, p.input.size+1)
	}
	if s.Regular() {
		return s.rank(p, s.elements)
	}
	return a.draw(saltSize, s.elements)
}

// divide shares what is left of p's size among its recursive fields.
func (s Shape) divide(p *part, fields []int) {
	rest, place := max(p.size-1, 0), p.place+1
	for i, field := range fields {
		a, others := &p.parts[field].aim, int32(len(fields)-1-i)
		switch {
		case others == 0 || s.lean == left:
			a.size = rest
		case s.lean == right:
			a.size = 0
		case s.lean == balanced:
			a.size = rest / (others + 1)
		default:
			a.size = int32(a.draw(saltSize, int(rest)+1))
		}
		a.place, a.element = place, p.element
		rest, place = rest-a.size, place+a.size
	}
}
