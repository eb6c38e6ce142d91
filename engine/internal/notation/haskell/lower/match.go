package lower

import (
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell/typed"
)

// Clauses are matched as the Report says, from the top and from the left, but with
// what the earlier tests have shown in hand (Sestoft, "ML pattern match compilation
// and partial evaluation"). So nothing is tested twice. A right side that is reached
// in several ways is named once. If the tree of tests itself grows too large, the
// clauses are split in two, and the second half starts afresh.

// A place is a part of what is matched, and what is known of it on the current path.
type place struct {
	value  *term.Term
	known  *typed.Constructor
	fields []*place
	equal  term.Symbol
	differ map[term.Symbol]bool
	forced bool
}

// newPlace returns one with a variable that is named after the first pattern to bind it.
func (l *Lowerer) newPlace() *place { return &place{value: l.Fresh(term.Symbol{})} }

func (p *place) settleName(hint string) {
	if p.value.Kind == term.Var && p.value.Sym == (term.Symbol{}) {
		p.value.Sym = term.Intern(hint)
	}
}

// A test is a pattern that is still to be matched, and those after it.
type test struct {
	*pattern
	place *place
	rest  *test
}

func tests(patterns []*pattern, places []*place, rest *test) *test {
	for i, p := range slices.Backward(patterns) {
		if p.kind != typed.Anything {
			rest = &test{p, places[i], rest}
		}
	}
	return rest
}

// A found is a variable's value, and those found before it.
type found struct {
	variable, value *term.Term
	earlier         *found
}

func (f *found) lists() (vars, values []*term.Term) {
	for ; f != nil; f = f.earlier {
		vars, values = append(vars, f.variable), append(values, f.value)
	}
	slices.Reverse(vars)
	slices.Reverse(values)
	return vars, values
}

type decision struct {
	*Lowerer
	places   []*place
	rows     []*row
	failure  *term.Term
	fuel     int  // how many more tests the tree may have
	repeated bool // a large right side was reached twice
}

func (l *Lowerer) decide(places []*place, rows []*row, failure *term.Term) *term.Term {
	if failure.Size() > small {
		named := l.variable("fallback")
		return l.shareText(named, failure, l.decide(places, rows, named))
	}
	fuel := 32
	for _, r := range rows {
		fuel, r.uses, r.shared = fuel+4*r.tests, 0, nil
	}
	d := &decision{Lowerer: l, places: places, rows: rows, failure: failure, fuel: fuel}
	t := d.from(0)
	if d.fuel < 0 {
		half := len(rows) / 2
		return l.decide(places, rows[:half], l.decide(places, rows[half:], failure))
	}
	if d.repeated {
		d.fuel = fuel
		for _, r := range rows {
			r.uses = 0
		}
		t = d.from(0)
	}
	for _, r := range slices.Backward(rows) {
		if r.shared != nil {
			t = term.NewLet(r.shared.Sym, l.Lambda(r.parameters(), r.body), l.Close(t, r.shared))
		}
	}
	return t
}

// parameters are the variables that a shared right side needs.
func (r *row) parameters() []*term.Term {
	vars := slices.DeleteFunc(slices.Clone(r.vars), func(v *term.Term) bool { return !r.body.Mentions(v) })
	if r.next != nil {
		return append(vars, r.next)
	}
	return vars
}

// from matches the rows from the i-th on.
func (d *decision) from(i int) *term.Term {
	for ; i < len(d.rows) && d.fuel >= 0; i++ {
		if t := d.step(i, tests(d.rows[i].patterns, d.places, nil), nil); t != nil {
			return t
		}
	}
	return d.failure
}

// branch is step where a term is needed.
func (d *decision) branch(i int, todo *test, bound *found) *term.Term {
	if t := d.step(i, todo, bound); t != nil {
		return t
	}
	return d.from(i + 1)
}

// step goes on with the i-th row. It returns nil if what is known rules the row out.
func (d *decision) step(i int, todo *test, bound *found) *term.Term {
	for d.spend(1); todo != nil; {
		p, at := todo.pattern, todo.place
		switch p.kind {
		case typed.Named:
			at.settleName(p.value.Sym.String())
			bound, todo = &found{p.value, at.value, bound}, tests(p.kids, []*place{at}, todo.rest)
		case typed.Lazy:
			bound, todo = d.lazily(p.kids[0], p.kids[0], at, bound), todo.rest
		case typed.Constructed:
			if p.con.Data.Newtype && at.known == nil {
				at.known, at.fields = p.con, []*place{{value: d.unwrap(p.con, at.value)}}
			}
			if at.known == nil {
				return d.split(i, todo, bound)
			} else if at.known != p.con {
				return nil
			}
			todo = tests(p.kids, at.fields, todo.rest)
		case typed.Literal:
			if at.equal == (term.Symbol{}) && !at.differ[p.value.Sym] {
				return d.compare(i, todo, bound)
			} else if at.equal != p.value.Sym {
				return nil
			}
			todo = todo.rest
		default:
			return d.evaluate(i, todo, bound)
		}
	}
	return d.leaf(i, bound)
}

// unwrap selects the field of a newtype, where it is needed and no sooner.
func (d *decision) unwrap(con *typed.Constructor, value *term.Term) *term.Term {
	return term.NewCase(value, term.NewBrand([]term.Pattern{{Con: d.constructor(con), Fields: []term.Symbol{term.Intern("x")}}}), term.NewBound(0))
}

// lazily binds each variable of part to a match of the whole pattern.
func (d *decision) lazily(whole, part *pattern, at *place, bound *found) *found {
	if part.kind == typed.Named {
		r := &row{patterns: []*pattern{whole}, body: part.value, tests: maxWork}
		bound = &found{part.value, d.decide([]*place{at}, []*row{r}, d.Lowerer.failure("a lazy pattern")), bound}
	}
	for _, kid := range part.kids {
		bound = d.lazily(whole, kid, at, bound)
	}
	return bound
}

// split makes a case on a place, with a branch for each constructor under which some row may match.
func (d *decision) split(i int, todo *test, bound *found) *term.Term {
	d.fuel--
	at := todo.place
	var (
		patterns []term.Pattern
		branches []*term.Term
	)
	for _, con := range todo.con.Data.Constructors {
		at.known, at.fields = con, make([]*place, len(con.Fields))
		fields, vars := at.fields, make([]*term.Term, len(con.Fields))
		for k := range fields {
			fields[k] = d.newPlace()
			vars[k] = fields[k].value
		}
		if t := d.branch(i, todo, bound); t != undefined {
			pattern := term.Pattern{Con: d.constructor(con)}
			for k, field := range fields {
				field.settleName(fieldHint(con, k))
				pattern.Fields = append(pattern.Fields, vars[k].Sym)
			}
			patterns, branches = append(patterns, pattern), append(branches, d.Close(t, vars...))
		}
	}
	at.known, at.fields = nil, nil
	return term.NewCase(at.value, term.NewBrand(patterns), branches...)
}

func fieldHint(con *typed.Constructor, i int) string {
	if con.Name == ":" && i == 1 {
		return "xs"
	}
	return "x"
}

func (d *decision) compare(i int, todo *test, bound *found) *term.Term {
	d.fuel--
	at, literal := todo.place, todo.value
	at.equal = literal.Sym
	yes := d.branch(i, todo.rest, bound)
	if at.equal = (term.Symbol{}); at.differ == nil {
		at.differ = map[term.Symbol]bool{}
	}
	at.differ[literal.Sym] = true
	no := d.from(i + 1)
	delete(at.differ, literal.Sym)
	return term.NewIf(at.value, literal, yes, no)
}

// evaluate matches a bang or a view.
func (d *decision) evaluate(i int, todo *test, bound *found) *term.Term {
	d.fuel--
	at := todo.place
	if todo.kind == typed.View {
		vars, values := (&found{todo.argument, at.value, bound}).lists()
		seen := d.newPlace()
		t := d.branch(i, tests(todo.kids, []*place{seen}, todo.rest), bound)
		seen.settleName("x")
		return d.shareWork(seen.value, d.Substitute(todo.value, vars, values), t)
	}
	rest := tests(todo.kids, []*place{at}, todo.rest)
	if at.forced || at.known != nil && !at.known.Data.Newtype {
		return d.branch(i, rest, bound)
	}
	at.forced = true
	defer func() { at.forced = false }()
	return term.NewPrim(number.Seq, number.None, at.value, d.branch(i, rest, bound))
}

// leaf is the right side of the i-th row, whose patterns have matched.
func (d *decision) leaf(i int, bound *found) *term.Term {
	r := d.rows[i]
	if r.uses++; r.uses > 1 && r.body.Size() > small && r.shared == nil {
		r.shared, d.repeated = d.variable("clause"), true
	}
	t := r.body
	if r.shared != nil {
		t = term.NewApp(r.shared, r.parameters()...)
	}
	vars, values := bound.lists()
	if t = d.Substitute(t, vars, values); r.next != nil {
		return d.shareText(r.next, d.from(i+1), t)
	}
	return t
}
