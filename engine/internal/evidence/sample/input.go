package sample

import (
	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/number"
)

// An Input is a value for each of a program's inputs and, where its result is
// a function, an argument. It is chosen during the runs that inspect it.
type Input struct {
	// Choices are the options taken so far, in order. As a script they give the same input.
	Choices []int
	// Weight is how many constructors it has more than the smallest input, roughly.
	Weight int
	// Cut is set if a part had to be undefined, although the input should not be partial.
	Cut bool

	space   *Space
	partial bool
	frozen  bool
	script  []int
	shape   Shape
	size    int // negative if it is scripted
	room    int // for further parts
	letters int // how many have been used
	hazards uint64
	imitation
	forking bool // the options passed over beyond the script go into the space's forks

	roots     []part
	code      []eval.Code
	arguments map[eval.Ref]*argument
}

// A fork is an input next to another: the same up to one choice, and then this option.
type fork struct{ at, option, weight int32 }

type argument struct {
	part
	code eval.Code
}

// Smallest stands, in a script, for the option that adds least to the input.
const Smallest = -1

// Scripted returns the input that follows script and then is as small as can be.
// If partial, it may have undefined parts.
func (s *Space) Scripted(script []int, partial bool) *Input {
	return s.newInput(script, fixed[0], -1, partial)
}

// Shaped returns the input of the shape and the size.
func (s *Space) Shaped(shape Shape, size int, partial bool) *Input {
	in := s.newInput(nil, shape, size, partial)
	if shape.model != nil {
		in.imitate(imitation{model: shape.model})
	}
	return in
}

func (s *Space) newInput(script []int, shape Shape, size int, partial bool) *Input {
	in := &Input{space: s, partial: partial, script: script, shape: shape, size: size, roots: make([]part, len(s.inputs))}
	in.Choices, in.code = make([]int, 0, len(script)+8), make([]eval.Code, 0, len(s.inputs))
	in.room = len(script) + (len(s.inputs)+1)*(64+24*max(size, 0))
	for i, sort := range s.inputs {
		in.roots[i] = part{input: in, sort: sort, aim: shape.root(i, len(s.inputs), max(size, 0))}
		in.code = append(in.code, s.Machine.LoadUnknown(&in.roots[i]))
	}
	return in
}

// Partial reports whether the input may have undefined parts.
func (in *Input) Partial() bool { return in.partial }

// Freeze makes undefined what no run has inspected so far, if the input may be
// partial. By continuity, a program that does as well as those runs on the
// frozen input does so on every completion of it, the infinite ones included.
func (in *Input) Freeze() { in.frozen = in.partial }

// Key is a hash of the choices so far.
func (in *Input) Key() uint64 {
	key := uint64(0)
	for _, choice := range in.Choices {
		key = scramble(key, uint64(choice))
	}
	return key
}

func (in *Input) choose(p *part, demand eval.Demand) option {
	if in.frozen {
		return option{kind: fail}
	}
	options := p.options(demand)
	in.space.spent += partWork
	in.space.counts = in.space.counts || p.sort.numeric != number.None
	o := options[len(options)-1]
	if in.room--; in.room >= 0 {
		o = in.pick(p, options)
	}
	in.Choices, in.Weight = append(in.Choices, int(o.choice)), in.Weight+int(o.weight)
	in.Cut = in.Cut || o.kind == fail && !in.partial
	if o.kind == construct {
		in.letters = max(in.letters, o.variant.letter)
		if o.variant.risk != harmless {
			in.hazards |= 1 << p.hazard(o.variant.risk)
		}
	}
	return o
}

func (in *Input) pick(p *part, options []option) option {
	at, offered := len(in.Choices), options
	if !in.partial {
		offered = offered[:len(offered)-1]
	}
	switch {
	case at < len(in.script):
		return in.follow(p, in.script[at], offered, options)
	case p.copies():
		return p.copy(options)
	case in.size >= 0:
		return in.shape.pick(p, options)
	}
	best := in.smallest(options)
	for i := 0; in.forking && i < len(offered); i++ {
		if o := offered[i]; o.choice != best.choice && in.distinct(p, o) && !p.futile(o) {
			in.space.forks = append(in.space.forks, fork{int32(at), o.choice, int32(in.Weight) + int32(o.weight)})
			in.space.spent += forkWork
		}
	}
	return best
}

// follow returns the option that a script's choice stands for, or else the smallest.
func (in *Input) follow(p *part, choice int, offered, options []option) option {
	switch {
	case 0 <= choice && choice < len(offered):
		return offered[choice]
	case unlisted <= choice && choice-unlisted < len(p.sort.unlisted):
		return p.sort.unlisted[choice-unlisted].option()
	}
	return in.smallest(options)
}

// smallest returns the lightest option. Of characters it takes a new one, which tells most.
func (in *Input) smallest(options []option) option {
	for _, o := range options {
		if o.kind == construct && o.variant.letter == in.letters%letters+1 {
			return o
		}
	}
	return lightest(options)
}

// distinct reports whether o can show something that the smallest option does
// not. All new characters are alike, and old ones only matter if they are compared.
func (in *Input) distinct(p *part, o option) bool {
	if o.kind != construct || p.sort != in.space.atom {
		return true
	}
	return in.space.literals && o.variant.letter <= in.letters
}
