package sample

import (
	"math"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A part is a place in an input. It is an [eval.Unknown] until it has a layer.
type part struct {
	input *Input
	sort  *sort
	scope []local // the variables of the enclosing function, outermost first
	aim

	model    *part // the part in this place of the input that this one copies
	round    int32 // of the loop of a pump that it is in
	decisive bool  // the program branched on it
	chosen   option

	layer *term.Term
	parts []part
}

type local struct {
	sort      *sort
	inspected bool
}

// An option is one way to begin a part.
type option struct {
	variant *variant // for construct
	choice  int32    // that stands for it in a script
	kind    optionKind
	local   uint8 // from mention to compute: a place in the scope
	way     uint8 // for test and compute
	weight  uint8 // how much larger it makes the input than the smallest option does
}

type optionKind uint8

const (
	construct optionKind = iota
	abstract
	mention
	inspect
	call
	test
	compute
	fail
)

var (
	undefined = eval.Undefined()
	parameter = term.Intern("x")
	outcome   = term.Intern("r")
)

// Choose implements [eval.Unknown].
func (p *part) Choose(demand eval.Demand) (*term.Term, []eval.Unknown) {
	p.chosen, p.decisive = p.input.choose(p, demand), p.scope == nil && demand.Use != eval.Observed
	p.build(p.chosen)
	s := p.input.space
	s.unknowns = s.unknowns[:0]
	for i := range p.parts {
		s.unknowns = append(s.unknowns, &p.parts[i])
		if p.model != nil && i < len(p.model.parts) {
			p.parts[i].imitate(&p.model.parts[i], p.round)
		}
	}
	return p.layer, s.unknowns
}

// options returns the ways to meet demand, until the next call. The last is always to fail.
func (p *part) options(demand eval.Demand) []option {
	s, space := p.sort, p.input.space
	if p.scope != nil || s.arg != nil || !space.typed && demand.Use == eval.Matched {
		space.options = p.appendOptions(space.options[:0], demand)
		return space.options
	}
	if s.plain == nil {
		s.plain = p.appendOptions(nil, demand)
	}
	return s.plain
}

func (p *part) appendOptions(options []option, demand eval.Demand) []option {
	s := p.sort
	if s.arg != nil && (demand.Use == eval.Applied || demand.Use == eval.Observed && len(s.variants) == 0) {
		options = append(options, option{kind: abstract})
	} else {
		for _, v := range s.variants {
			// Only its first case says what an untyped program expects here.
			if p.input.space.typed || demand.Use != eval.Matched || demand.Brand.Find(v.layer.Sym) >= 0 {
				options = append(options, v.option())
			}
		}
	}
	for i, l := range p.scope[:min(len(p.scope), math.MaxUint8)] {
		if l.sort == s {
			options = append(options, option{kind: mention, local: uint8(i), weight: 1})
		}
		if l.sort.numeric != number.None {
			options = p.numberOptions(options, i)
		} else if !l.inspected && len(l.sort.variants) > 0 {
			options = append(options, option{kind: inspect, local: uint8(i), weight: 1})
		}
		if l.sort.arg != nil {
			options = append(options, option{kind: call, local: uint8(i), weight: 2})
		}
	}
	options = append(options, option{kind: fail, weight: 2})
	for i := range options {
		options[i].choice = int32(i)
	}
	return options
}

// maxWeight keeps a constructor with many fields within reach of the enumeration.
const maxWeight = 3

// build gives p the layer and the further parts that o calls for.
func (p *part) build(o option) {
	variable := func() *term.Term { return term.NewBound(len(p.scope) - 1 - int(o.local)) }
	switch o.kind {
	case construct:
		p.layer, p.parts = o.variant.layer, p.input.space.parts.Take(len(o.variant.fields))
		for i, field := range o.variant.fields {
			p.parts[i].input, p.parts[i].sort, p.parts[i].scope = p.input, field, p.scope
		}
	case abstract:
		p.layer = term.NewLam(parameter, hole)
		p.add(p.sort.result, extend(p.scope, p.sort.arg))
	case mention:
		p.layer = variable()
	case inspect:
		s, scope := p.scope[o.local].sort, slices.Clone(p.scope)
		scope[o.local].inspected = true
		p.layer = term.NewCase(variable(), s.caseBrand(), holes(len(s.variants))...)
		for _, v := range s.variants {
			p.add(p.sort, extend(scope, v.fields...))
		}
	case call:
		s := p.scope[o.local].sort
		p.layer = term.NewLet(outcome, term.NewApp(variable(), hole), hole)
		p.add(s.arg, p.scope)
		p.add(p.sort, extend(p.scope, s.result))
	case test:
		p.buildTest(o, variable())
	case compute:
		p.layer = term.NewPrim(operations[o.way], p.sort.numeric, hole, variable())
		p.add(p.sort, p.scope)
	case fail:
		p.layer = undefined
	}
	p.input.shape.share(p, o)
}

func (p *part) add(s *sort, scope []local) {
	p.parts = append(p.parts, part{input: p.input, sort: s, scope: scope})
}

func extend(scope []local, sorts ...*sort) []local {
	scope = slices.Clip(scope)
	for _, s := range sorts {
		scope = append(scope, local{sort: s})
	}
	return scope
}

func (s *sort) caseBrand() *term.Brand {
	if s.brand == nil {
		patterns := make([]term.Pattern, len(s.variants))
		for i, v := range s.variants {
			patterns[i] = term.Pattern{Con: v.layer.Sym, Fields: slices.Repeat([]term.Symbol{parameter}, len(v.fields))}
		}
		s.brand = term.NewBrand(patterns)
	}
	return s.brand
}
