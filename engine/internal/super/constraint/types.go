package constraint

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Types records the types of variables, to tell which have finitely many
// values. It keeps only types without type variables; a variable of any other
// type, or of none, counts as having infinitely many.
type Types struct {
	program *term.Program
	of      map[*term.Term]*term.Type
	counts  map[*term.Type]int
}

// More values than a system can have clauses.
const infinite = 1 << 30

func newTypes(p *term.Program) *Types {
	types := &Types{program: p, of: map[*term.Term]*term.Type{}, counts: map[*term.Type]int{}}
	for i, t := range p.InputTypes {
		types.Declare(p.Inputs[i], t)
	}
	return types
}

// Of returns v's type, or nil.
func (ts *Types) Of(v *term.Term) *term.Type { return ts.of[v] }

// Declare records that v has the type t, which may be nil.
func (ts *Types) Declare(v *term.Term, t *term.Type) {
	if fuel := maxTypeSize; t != nil && ground(t, &fuel) {
		ts.of[v] = t
	}
}

// Types share subterms, so a walk over one needs a bound.
const maxTypeSize = 200

func ground(t *term.Type, fuel *int) bool {
	*fuel--
	return *fuel >= 0 && !t.IsVar() && !slices.ContainsFunc(t.Args, func(arg *term.Type) bool { return !ground(arg, fuel) })
}

// Narrow gives types to the variables of pattern, a constructor that v matches.
func (ts *Types) Narrow(v, pattern *term.Term) {
	for _, data := range ts.program.Data {
		i := slices.IndexFunc(data.Variants, func(variant term.Variant) bool { return variant.Name == pattern.Sym })
		if i < 0 {
			continue
		}
		for j, field := range data.Variants[i].Fields {
			if t := ts.of[v]; t != nil {
				field = field.Instantiate(t.Args)
			}
			ts.Declare(pattern.Kids[j], field)
		}
	}
}

// Covers reports whether what is known of v's type also holds of w.
func (ts *Types) Covers(v, w *term.Term) bool {
	return ts.of[v] == nil || ts.of[w] != nil && sameType(ts.of[v], ts.of[w])
}

func sameType(a, b *term.Type) bool {
	return a == b || a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, sameType)
}

func (ts *Types) variants(v *term.Term) []term.Variant {
	if t := ts.of[v]; t != nil {
		if data := ts.program.DataType(t.Name); data != nil {
			return data.Variants
		}
	}
	return nil
}

// values returns how many finite, defined values v can have.
func (ts *Types) values(v *term.Term) int {
	t := ts.of[v]
	if t == nil {
		return infinite
	}
	if ts.counts[t] == 0 {
		c := counter{program: ts.program, fuel: maxTypeSize}
		ts.counts[t] = int(c.count(t, nil))
	}
	return ts.counts[t]
}

// A counter counts a type's values. Recursive types run it out of fuel.
type counter struct {
	program *term.Program
	fuel    int
}

func (c *counter) count(t *term.Type, params []int64) int64 {
	if t.IsVar() {
		return params[t.Var]
	}
	data := c.program.DataType(t.Name)
	if c.fuel--; c.fuel < 0 || data == nil || len(data.Variants) == 0 {
		return infinite
	}
	args := make([]int64, len(t.Args))
	for i, arg := range t.Args {
		args[i] = c.count(arg, params)
	}
	var sum int64
	for _, variant := range data.Variants {
		product := int64(1)
		for _, field := range variant.Fields {
			product = min(product*c.count(field, args), infinite)
		}
		sum = min(sum+product, infinite)
	}
	return sum
}
