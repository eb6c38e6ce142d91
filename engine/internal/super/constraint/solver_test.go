package constraint

import (
	"math/rand/v2"
	"testing"

	"residua/engine/internal/core/term"
)

// The tests' world: Bool, Three, Maybe Bool and Pair Bool Three are finite; Nat is not.
type world struct {
	program *term.Program
	types   []*term.Type
	random  *rand.Rand
}

func named(name string, args ...*term.Type) *term.Type {
	return &term.Type{Name: term.Intern(name), Args: args}
}

func variant(name string, fields ...*term.Type) term.Variant {
	return term.Variant{Name: term.Intern(name), Fields: fields}
}

func con(name string, fields ...*term.Term) *term.Term {
	return term.NewCon(term.Intern(name), fields...)
}

func newWorld(seed uint64, inputs ...*term.Type) *world {
	a, b := &term.Type{Var: 0}, &term.Type{Var: 1}
	data := func(name string, params int, variants ...term.Variant) term.DataType {
		return term.DataType{Name: term.Intern(name), Params: make([]term.Symbol, params), Variants: variants}
	}
	p := &term.Program{InputTypes: inputs, Data: []term.DataType{
		data("Bool", 0, variant("False"), variant("True")),
		data("Three", 0, variant("A"), variant("B"), variant("C")),
		data("Maybe", 1, variant("Nothing"), variant("Just", a)),
		data("Pair", 2, variant("Pair", a, b)),
		data("Nat", 0, variant("Z"), variant("S", named("Nat"))),
	}}
	for i := range inputs {
		p.Inputs = append(p.Inputs, term.NewVar(term.Intern("x"), i))
	}
	return &world{program: p, types: inputs, random: rand.New(rand.NewPCG(seed, 1))}
}

var boolean, three, natural = named("Bool"), named("Three"), named("Nat")

// values enumerates a type. Numbers up to the depth stand for all of them.
func (w *world) values(t *term.Type, depth int) (all []*term.Term) {
	for _, v := range w.program.DataType(t.Name).Variants {
		if depth == 0 && len(v.Fields) > 0 {
			continue
		}
		var domains [][]*term.Term
		for _, field := range v.Fields {
			domains = append(domains, w.values(field.Instantiate(t.Args), depth-1))
		}
		product(domains, nil, func(fields []*term.Term) { all = append(all, term.NewCon(v.Name, fields...)) })
	}
	return all
}

func product(domains [][]*term.Term, chosen []*term.Term, visit func([]*term.Term)) {
	if len(domains) == 0 {
		visit(chosen)
		return
	}
	for _, value := range domains[0] {
		product(domains[1:], append(chosen, value), visit)
	}
}

func (w *world) assignments(visit func(Unifier)) {
	var domains [][]*term.Term
	for _, t := range w.types {
		domains = append(domains, w.values(t, 12))
	}
	product(domains, nil, func(values []*term.Term) { visit(Unifier{w.program.Inputs, values}) })
}

func (w *world) term(t *term.Type, depth int) *term.Term {
	for range 3 {
		if i := w.random.IntN(len(w.types)); sameType(w.types[i], t) {
			return w.program.Inputs[i]
		}
	}
	variants := w.program.DataType(t.Name).Variants
	v := variants[w.random.IntN(len(variants))]
	if depth <= 0 {
		v = variants[0]
	}
	var fields []*term.Term
	for _, field := range v.Fields {
		fields = append(fields, w.term(field.Instantiate(t.Args), depth-1))
	}
	return term.NewCon(v.Name, fields...)
}

type fact struct {
	left, right *term.Term
	equal       bool
}

func (w *world) fact(equal bool) fact {
	t := w.types[w.random.IntN(len(w.types))]
	if w.random.IntN(3) == 0 {
		t = named("Pair", t, w.types[w.random.IntN(len(w.types))])
	}
	return fact{w.term(t, 2), w.term(t, 2), equal}
}

func under(u Unifier, t *term.Term) *term.Term {
	return new(term.Rewriter).Substitute(t, u.Vars, u.Values)
}

func holds(facts []fact, u Unifier) bool {
	for _, f := range facts {
		if term.Equal(under(u, f.left), under(u, f.right)) != f.equal {
			return false
		}
	}
	return true
}

func satisfies(r System, u Unifier) bool {
	for _, clause := range r {
		left, right := clause.sides()
		if holds([]fact{{con("All", left...), con("All", right...), true}}, u) {
			return false
		}
	}
	return true
}

// solve adds the facts one by one, as driving does.
func solve(s *Solver, facts []fact) (r System, ok bool) {
	var solved []Unifier
	for _, f := range facts {
		for _, u := range solved {
			f.left, f.right = under(u, f.left), under(u, f.right)
		}
		u, outcome := Unify(s.rewriter, []*term.Term{f.left}, []*term.Term{f.right})
		switch {
		case outcome == Clash:
			ok = !f.equal
		case f.equal:
			r, ok = s.Equate(r, u)
			solved = append(solved, u)
		default:
			r, ok = s.Distinguish(r, u)
		}
		if !ok {
			return nil, false
		}
	}
	return r, true
}

func worlds(seed uint64) *world {
	maybe, pair := named("Maybe", boolean), named("Pair", boolean, three)
	shapes := [][]*term.Type{
		{boolean, boolean, boolean, boolean},
		{three, three, three, three},
		{boolean, boolean, maybe, maybe},
		{boolean, three, pair, pair},
		{natural, natural, boolean},
	}
	return newWorld(seed, shapes[seed%uint64(len(shapes))]...)
}

func (w *world) facts(n int, equations bool) (facts []fact) {
	for range n {
		facts = append(facts, w.fact(equations && w.random.IntN(5) == 0))
	}
	return facts
}

func TestSatisfiabilityAgreesWithEnumeration(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(3000) {
		w := worlds(seed)
		facts := w.facts(1+w.random.IntN(6), true)
		want := false
		w.assignments(func(u Unifier) { want = want || holds(facts, u) })
		if _, got := solve(NewSolver(w.program, new(term.Rewriter)), facts); got != want {
			t.Fatalf("seed %d: satisfiable = %v, but enumeration says %v", seed, got, want)
		}
		verdicts[want]++
	}
	if verdicts[true] < 300 || verdicts[false] < 300 {
		t.Errorf("lopsided sample: %v", verdicts)
	}
}

func TestImplicationAgreesWithEnumeration(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(4000) {
		w := worlds(seed)
		s := NewSolver(w.program, new(term.Rewriter))
		strong, ok1 := solve(s, w.facts(4, false))
		weak, ok2 := solve(s, w.facts(1, false))
		if !ok1 || !ok2 {
			continue
		}
		want := true
		w.assignments(func(u Unifier) { want = want && (!satisfies(strong, u) || satisfies(weak, u)) })
		if got := s.Implies(strong, weak, Unifier{w.program.Inputs, w.program.Inputs}); got != want {
			t.Fatalf("seed %d: implies = %v, but enumeration says %v", seed, got, want)
		}
		verdicts[want]++
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("lopsided sample: %v", verdicts)
	}
}

func TestProjectionLosesNothingAboutLiveVariables(t *testing.T) {
	for seed := range uint64(1500) {
		w := worlds(seed)
		s := NewSolver(w.program, new(term.Rewriter))
		r, ok := solve(s, w.facts(4, false))
		if !ok {
			continue
		}
		live := con("Live", w.program.Inputs[1:3]...)
		projected := s.Project(r, live)
		before, after := map[uint64]bool{}, map[uint64]bool{}
		w.assignments(func(u Unifier) {
			key := under(u, live).Hash()
			before[key], after[key] = before[key] || satisfies(r, u), after[key] || satisfies(projected, u)
		})
		for key := range before {
			if before[key] != after[key] {
				t.Fatalf("seed %d: projection changed which values the live variables can have", seed)
			}
		}
	}
}

func TestThreeValuesCanDifferOnlyInALargeEnoughType(t *testing.T) {
	for _, c := range []struct {
		name string
		of   *term.Type
		want bool
	}{{"Bool", boolean, false}, {"Three", three, true}, {"Nat", natural, true}, {"unknown", &term.Type{}, true}} {
		w := newWorld(0, c.of, c.of, c.of)
		x := w.program.Inputs
		_, got := solve(NewSolver(w.program, new(term.Rewriter)), []fact{{x[0], x[1], false}, {x[1], x[2], false}, {x[2], x[0], false}})
		if got != c.want {
			t.Errorf("%s: satisfiable = %v, want %v", c.name, got, c.want)
		}
	}
}

func TestOccursCheck(t *testing.T) {
	w := newWorld(0, natural)
	x := w.program.Inputs[0]
	s := NewSolver(w.program, new(term.Rewriter))
	if _, ok := solve(s, []fact{{x, con("S", x), true}}); ok {
		t.Error("x = S x is satisfiable")
	}
	if r, ok := solve(s, []fact{{x, con("S", x), false}}); !ok || len(r) != 0 {
		t.Errorf("x ≠ S x normalises to %v, %v; want ⊤", r, ok)
	}
}

func TestDisequationOfConstructorsIsADisjunction(t *testing.T) {
	w := newWorld(0, natural, natural)
	x, y := w.program.Inputs[0], w.program.Inputs[1]
	r, _ := solve(NewSolver(w.program, new(term.Rewriter)), []fact{{con("Pair", x, y), con("Pair", con("Z"), con("S", x)), false}})
	want := Clause{{Var: x, Value: con("Z")}, {Var: y, Value: con("S", con("Z"))}}
	if len(r) != 1 || !r[0].equal(want) {
		t.Errorf("got %v, want x ≠ Z ∨ y ≠ S Z", r)
	}
}
