package proof

import (
	"slices"

	"residua/engine/internal/core/term"
)

// Siblings returns the argument of [Equal] for two source programs. In untyped
// ones, siblings are the constructors that their cases mention together.
func Siblings(p, q *term.Program) func(term.Symbol) []term.Constructor {
	families := map[term.Symbol]*[]term.Constructor{}
	join := func(members []term.Constructor) {
		var family []term.Constructor
		for _, member := range members {
			known := []term.Constructor{member}
			if families[member.Name] != nil {
				known = append(known, *families[member.Name]...)
			}
			for _, c := range known {
				if !slices.Contains(family, c) {
					family = append(family, c)
				}
			}
		}
		for _, c := range family {
			families[c.Name] = &family
		}
	}
	for _, program := range []*term.Program{p, q} {
		for _, data := range program.Data {
			members := make([]term.Constructor, len(data.Variants))
			for i, v := range data.Variants {
				members[i] = term.Constructor{Name: v.Name, Arity: len(v.Fields)}
			}
			join(members)
		}
		walk(program, func(t *term.Term) {
			if t.Kind == term.Case && !program.Typed() {
				members := make([]term.Constructor, len(t.Brand.Patterns))
				for i, pattern := range t.Brand.Patterns {
					members[i] = term.Constructor{Name: pattern.Con, Arity: len(pattern.Fields)}
				}
				join(members)
			}
		})
	}
	// Induction over a type without finite values would prove anything.
	for _, program := range []*term.Program{p, q} {
		for _, data := range program.Data {
			if !hasFinite(program, &term.Type{Name: data.Name, Args: slices.Repeat([]*term.Type{{}}, len(data.Params))}, 2*len(program.Data)) {
				for _, v := range data.Variants {
					delete(families, v.Name)
				}
			}
		}
	}
	return func(con term.Symbol) []term.Constructor {
		if families[con] == nil || slices.ContainsFunc(*families[con], func(c term.Constructor) bool { return c.Name.IsChar() }) {
			return nil
		}
		return *families[con]
	}
}

// Compares reports whether p's goal can reach a use of ==.
func Compares(p *term.Program) (found bool) {
	walk(p.Reachable(), func(t *term.Term) { found = found || t.Kind == term.If })
	return found
}

// hasFinite reports whether the type has a finite value that is at most depth deep.
func hasFinite(p *term.Program, t *term.Type, depth int) bool {
	data := p.DataType(t.Name)
	if data == nil || slices.ContainsFunc(data.Variants, func(v term.Variant) bool { return len(v.Fields) == 0 }) {
		return true
	}
	return depth > 0 && slices.ContainsFunc(data.Variants, func(v term.Variant) bool {
		return !slices.ContainsFunc(v.Fields, func(field *term.Type) bool { return !hasFinite(p, field.Instantiate(t.Args), min(depth, 8)-1) })
	})
}
