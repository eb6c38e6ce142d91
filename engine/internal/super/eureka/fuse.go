package eureka

import (
	"slices"

	"residua/engine/internal/core/term"
)

// fuse removes the list between a loop h and a function f that builds onto its last
// parameter, as a compiler builds the code for a machine. Where f does not recur,
// evaluation shows what its cells do to the state of h:
//
//	h (f (Lit n) rest) stack  =  h rest (n : stack)
//
// The conjecture is that every call does that, with some f' e in the place of n. Unfolding
// f under that hypothesis either fails, or proves it and defines f' at once.
func fuse(w *workshop) {
	tried := map[[2]term.Symbol]*fusion{}
	var replace func(_ int, t *term.Term) *term.Term
	replace = func(_ int, t *term.Term) *term.Term {
		if !t.Has(term.Fun) {
			return t
		}
		t = w.Under(t, replace)
		consumer, args := w.called(t)
		if args == nil || !w.recursive[consumer] || w.selector(consumer) < 0 {
			return t
		}
		at := w.selector(consumer)
		producer, given := w.called(args[at])
		if len(given) < 2 || len(args) < 2 || !w.recursive[producer] {
			return t
		}
		f, known := tried[[2]term.Symbol{consumer, producer}]
		if !known {
			f = &fusion{workshop: w, consumer: consumer, producer: producer, at: at}
			f.derive()
			tried[[2]term.Symbol{consumer, producer}] = f
		}
		if f.failed {
			return t
		}
		return w.results(f.hypothesis(t), func(t *term.Term) *term.Term {
			if name, args := w.called(t); name == consumer && args[at].Kind == term.Con {
				return w.unfold(t)
			}
			return t
		})
	}
	w.rewrite(func(t *term.Term) *term.Term { return replace(0, t) })
}

type fusion struct {
	*workshop
	consumer, producer term.Symbol
	at                 int // the parameter that the consumer walks

	given    []*term.Term // the producer's parameters, but the last
	state    []*term.Term // the consumer's, where the one that it walks is the producer's last
	template *term.Term   // h rest (hole : stack)
	hole     *term.Term
	head     *term.Term // the call of f'

	steps  int
	failed bool
}

// maxFusionSteps is how many cells may be consumed in deriving one function.
const maxFusionSteps = 100

func (f *fusion) derive() {
	// The induction is on the producer, so the hypothesis is only for calls that it makes itself.
	if f.failed = f.leadsTo(term.NewFun(f.consumer), f.producer); f.failed {
		return
	}
	params, body := f.open(f.producer)
	f.state, _ = f.open(f.consumer)
	f.given, f.state[f.at] = params[:len(params)-1], params[len(params)-1]
	start := call(f.consumer, f.state...).WithKid(1+f.at, body)
	if f.consume(start); f.template == nil {
		f.failed = true
		return
	}
	inputs := slices.Clone(f.given)
	for i, v := range f.state {
		if i != f.at && f.template.Kids[1+i] == v {
			inputs = append(inputs, v)
		}
	}
	f.head, f.failed, f.steps = f.declare(f.stem(f.consumer), "Directly", inputs), false, 0
	value := f.consume(start)
	if f.failed = f.failed || f.Lambda(inputs, value).HasVars(); !f.failed {
		f.define(f.head, value)
		f.Eurekas = append(f.Eurekas, Eureka{f.head.Kids[0].Sym, f.Replace(f.template, f.hole, f.head), start.WithKid(1+f.at, call(f.producer, params...))})
	}
}

// consume evaluates t until the consumer is at the producer's last parameter, and returns what is then in the hole.
func (f *fusion) consume(t *term.Term) *term.Term {
	defer f.enter()()
	return f.results(t, func(t *term.Term) *term.Term {
		name, args := f.called(t)
		if f.steps++; args == nil || name != f.consumer || f.steps > maxFusionSteps {
			f.failed = true
			return t
		}
		cells := args[f.at]
		with := func(cells *term.Term) *term.Term { return f.consume(t.WithKid(1+f.at, cells)) }
		switch callee, operands := f.called(cells); {
		case cells == f.state[f.at]:
			return f.fill(t)
		case cells.Kind == term.Con:
			return f.consume(f.unfold(t))
		case firstBranch(cells) > 0:
			return f.results(cells, with)
		case operands != nil && callee == f.producer && f.head != nil:
			return f.consume(f.hypothesis(t))
		case operands != nil && callee != f.producer && f.selector(callee) >= 0 && operands[f.selector(callee)].Kind == term.Con:
			return with(f.unfold(cells))
		}
		f.failed = true
		return t
	})
}

// fill returns what t has in the hole of the template. The first t to have a hole gives the template.
func (f *fusion) fill(t *term.Term) *term.Term {
	if f.template == nil {
		f.conjecture(t)
		return t
	}
	s, ok := f.matcher.Match(f.template, t)
	for i, v := range s.Vars {
		ok = ok && (v == f.hole || v == s.Values[i])
	}
	if !ok {
		f.failed = true
		return t
	}
	return s.Values[slices.Index(s.Vars, f.hole)]
}

// conjecture makes a hole of the one part of t that is new to the state.
func (f *fusion) conjecture(t *term.Term) {
	f.hole = f.Fresh(term.Intern("value"))
	holes := 0
	template := t.Map(func(i int, arg *term.Term) *term.Term {
		if i == 0 {
			return arg
		}
		var abstract func(_ int, part *term.Term) *term.Term
		abstract = func(_ int, part *term.Term) *term.Term {
			if part.Kind == term.Fun || part.Mentions(f.state[i-1]) {
				return part.Map(abstract)
			}
			holes++
			return f.hole
		}
		return abstract(0, arg)
	})
	if holes == 1 && !template.HasBinder() {
		f.template = template
	}
}

// hypothesis turns h (f e rest) stack into h rest (f' e : stack).
func (f *fusion) hypothesis(t *term.Term) *term.Term {
	_, state := t.Spine()
	_, given := state[f.at].Spine()
	last := len(given) - 1
	values := slices.Concat(given[:last], state)
	values[last+f.at] = given[last]
	return f.apply(f.Lambda(slices.Concat(f.given, f.state), f.Replace(f.template, f.hole, f.head)), values)
}
