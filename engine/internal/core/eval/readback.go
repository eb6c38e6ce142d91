package eval

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
)

// mostRead bounds the parts of one moment, and so the depth of reading it.
const mostRead = 500

// A focus is what the machine holds beside its stack.
type focus struct {
	call  *origin // the body of a function that has just been called
	ref   ref     // the environment of that, or else a value
	redex int     // the frame, from 1, that the value completes
}

// A reader turns a state of the machine into a term.
type reader struct {
	*stepper
	focus   focus
	moment  Moment
	fuel    int
	entered map[ref]int // for each thunk under evaluation: where its frames start

	met    map[identity]int // how often, or -1 while it is being read
	shared map[identity]bool
	hints  map[identity]term.Symbol
	vars   map[identity]*term.Term
}

// An identity is a cell or, since a call does not keep its closure, a local function in an environment.
type identity struct {
	lambda *node
	ref    ref
}

// read goes over the state twice: the first time finds what is shared, and the second names it.
func (s *stepper) read(at focus) Moment {
	r := reader{stepper: s, focus: at, entered: map[ref]int{}, shared: map[identity]bool{}, hints: map[identity]term.Symbol{}}
	for i, f := range s.stack {
		if f.kind == frameUpdate {
			r.entered[f.ref] = i + 1
		}
	}
	for range 2 {
		r.moment, r.fuel = Moment{Cost: s.reached}, mostRead
		r.met, r.vars = map[identity]int{}, map[identity]*term.Term{}
		r.moment.Term = r.position(Root)
	}
	return r.moment
}

func (r *reader) spent() bool {
	r.fuel--
	return r.fuel < 0
}

// position reads a part of the result.
func (r *reader) position(at Ref) *term.Term {
	switch head := r.heads[at]; {
	case r.spent():
		return Elided
	case head.Status == Constructed:
		return r.construct(head.Con, func(i int) *term.Term { return r.position(head.Parts + Ref(i)) })
	case head.Status == Function:
		return r.cell(r.roots[head.Parts], term.Symbol{})
	case head.Status != Skipped:
		return Failure
	case r.roots[at] == none: // it is being forced
		return r.context(0)
	}
	return r.cell(r.roots[at], term.Symbol{})
}

func (r *reader) construct(con Con, field func(i int) *term.Term) *term.Term {
	fields := make([]*term.Term, r.cons[con].Arity)
	for i := range fields {
		fields[i] = field(i)
	}
	return term.NewCon(r.cons[con].Name, fields...)
}

// cell reads a cell that a variable with this hint stands for.
func (r *reader) cell(c ref, hint term.Symbol) *term.Term {
	if r.spent() {
		return Elided
	}
	switch r.tag(c) {
	case tagValue:
		return r.cell(r.words[c+offEnv], hint)
	case tagNumber:
		return term.NewLiteral(r.operand(c))
	case tagCon:
		con, fields := r.open(c)
		return r.share(identity{ref: c}, hint, false, func() *term.Term {
			return r.construct(con, func(i int) *term.Term { return r.cell(fields[i], term.Symbol{}) })
		})
	case tagClosure:
		held := r.refs(c)
		return r.apply(r.function(r.code[r.words[c+offInfo]], held[0]), r.cells(held[1:])...)
	case tagThunk:
		o := r.origins[r.code[r.words[c+offInfo]]]
		if o.name != nil {
			return o.name
		}
		work := r.order == ByNeed && !isData(o.term)
		return r.share(identity{ref: c}, hint, work, func() *term.Term { return r.term(o.term, o, r.words[c+offEnv], 0) })
	}
	if start, entered := r.entered[c]; entered {
		return r.share(identity{ref: c}, hint, true, func() *term.Term { return r.context(start) })
	}
	return Failure
}

func (r *reader) cells(cells []ref) (terms []*term.Term) {
	for _, c := range cells {
		terms = append(terms, r.cell(c, term.Symbol{}))
	}
	return terms
}

// isData reports whether t leaves nothing to compute, so that writing it twice misleads nobody.
func isData(t *term.Term) bool {
	return t.Kind == term.Bound || t.Kind == term.Var ||
		t.Kind == term.Con && !slices.ContainsFunc(t.Kids, func(kid *term.Term) bool { return !isData(kid) })
}

// share returns what read does, or a variable for it if it is part of itself, or is work that is met twice.
func (r *reader) share(id identity, hint term.Symbol, work bool, read func() *term.Term) *term.Term {
	switch r.hints[id] = cmp.Or(r.hints[id], hint); {
	case r.vars[id] != nil:
		return r.vars[id]
	case r.met[id] < 0, r.met[id] > 0 && work:
		r.shared[id] = true
		return Elided
	case r.shared[id]:
		v, i := term.NewVar(r.hints[id], len(r.vars)), len(r.moment.Shared)
		r.vars[id], r.moment.Shared = v, append(r.moment.Shared, Shared{Var: v})
		value := read()
		r.moment.Shared[i].Value = value
		return v
	}
	r.met[id] = -1
	defer func() { r.met[id] = 1 }()
	return read()
}

// function reads a λ in an environment, by its name if it has one.
func (r *reader) function(lambda *node, env ref) *term.Term {
	o, id := r.origins[lambda], identity{lambda, env}
	read := func() *term.Term { return r.term(o.term, o, env, 0) }
	switch {
	case o.name == nil:
		return read()
	case o.name.Kind == term.Fun:
		return o.name
	}
	r.shared[id] = true
	return r.share(id, o.name.Sym, false, read)
}

// term reads t, which is under so many binders within o's term, in env.
func (r *reader) term(t *term.Term, o *origin, env ref, binders int) *term.Term {
	switch {
	case t.Kind == term.Var:
		for r.words[env+offEnv] != none {
			env = r.words[env+offEnv]
		}
		return r.cell(r.words[env+offSlots+ref(slices.Index(r.inputs, t))], t.Sym)
	case t.Loose() <= binders && !t.HasVars():
		return t
	case t.Kind == term.Bound:
		index := int(t.Index) - binders
		env, slot := r.locate(env, index)
		return r.cell(r.words[env+offSlots+ref(slot)], o.hints[len(o.hints)-1-index])
	case r.spent():
		return Elided
	}
	return r.around(t, o, env, binders)
}

// around is term for a construct whose first kids have been read already.
func (r *reader) around(t *term.Term, o *origin, env ref, binders int, kids ...*term.Term) *term.Term {
	for i := len(kids); i < len(t.Kids); i++ {
		kids = append(kids, r.term(t.Kids[i], o, env, binders+t.Binds(i)))
	}
	if t.Kind == term.App {
		return r.apply(kids[0], kids[1:]...)
	}
	return t.With(kids...)
}

// locate returns the frame and the slot of a bound variable.
func (r *reader) locate(env ref, index int) (frame ref, slot int) {
	for {
		slots := len(r.refs(env)) - 1
		if index < slots {
			return env, slots - 1 - index
		}
		env, index = r.words[env+offEnv], index-slots
	}
}

// apply keeps track of the redex, which is lost as a part if it is the head of a longer call.
func (r *reader) apply(head *term.Term, args ...*term.Term) *term.Term {
	t := term.NewApp(head, args...)
	if head == r.moment.Redex && head.Kind == term.App {
		r.moment.Redex = t
	}
	return t
}
