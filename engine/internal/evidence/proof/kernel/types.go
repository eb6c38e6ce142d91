package kernel

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
)

// Typed reports whether the theory has types.
func (th *Theory) Typed() bool { return th.types != nil }

// anything is a closed term of some type.
var anything = term.NewCon(term.Char('a'))

// together returns a term that has a type only if the sides of each line of g have the same.
func together(g Goal, body *term.Term) *term.Term {
	for _, e := range g {
		body = term.NewLet(term.Symbol{}, term.NewIf(e[0], e[1], anything, anything), body)
	}
	return body
}

// Infer returns the most general types of the terms, given that g is well typed and the
// types of some variables (nil for unknown). Type variables may be made more special.
func (th *Theory) Infer(g Goal, terms []*term.Term, known func(*term.Term) *term.Type) (found []*term.Type, ok bool) {
	if !th.Typed() {
		return nil, false
	}
	if known == nil {
		known = func(*term.Term) *term.Type { return nil }
	}
	t := th.types.Of(together(g, term.NewLam(term.Symbol{}, term.NewApp(term.NewBound(0), terms...))), known)
	if t == nil {
		return nil, false
	}
	for t = t.Args[0]; len(found) < len(terms); t = t.Args[1] {
		found = append(found, t.Args[0])
	}
	return found, true
}

// SameType reports whether t and u are the same type, with the same variables.
func SameType(t, u *term.Type) bool {
	return t.Name == u.Name && t.Var == u.Var && slices.EqualFunc(t.Args, u.Args, SameType)
}

// An instance is a function at one of its types.
type instance struct {
	name term.Symbol
	at   string
}

// ComparesData reports whether every == that g can reach is on values that it can finish with:
// no functions, and nothing endless. Then == is total. A type variable counts as such data,
// and so does everything in an untyped theory.
func (th *Theory) ComparesData(g Goal) bool { return !th.Typed() || th.comparesData(g, nil) }

// comparesData is [Theory.ComparesData], given the types of some variables.
func (th *Theory) comparesData(g Goal, known func(*term.Term) *term.Type) bool {
	// A free variable is not generalised, so one that is applied to a subterm learns its type.
	var probes, subjects []*term.Term
	var mark func(int, *term.Term) *term.Term
	probe := func(subject, t *term.Term) *term.Term {
		v := term.NewVar(term.Symbol{}, 0)
		probes, subjects = append(probes, v), append(subjects, subject)
		return term.NewIf(anything, anything, t, v)
	}
	mark = func(_ int, t *term.Term) *term.Term {
		switch {
		case t.Kind == term.Fun && th.Compares(t):
			return probe(t, t)
		case t.Kind == term.If:
			marked := t.Map(mark)
			return marked.WithKid(0, probe(t, marked.Kids[0]))
		}
		return t.Map(mark)
	}
	if g = g.Map(func(t *term.Term) *term.Term { return mark(0, t) }); probes == nil {
		return true
	}
	found, ok := th.Infer(g, probes, known)
	for i, at := range found {
		if subjects[i].Kind == term.Fun {
			ok = ok && th.instanceComparesData(subjects[i].Sym, at)
		} else {
			ok = ok && !th.Endless(at) && !th.reaches([]*term.Type{at}, func(t *term.Type) bool { return t.Name == term.Arrow })
		}
	}
	return ok
}

func (th *Theory) instanceComparesData(name term.Symbol, at *term.Type) bool {
	at = renumbered(at, map[int]int{}) // each recursive call may bring new variables
	key := instance{name, types.Show(at, nil)}
	if _, met := th.compared[key]; !met {
		th.compared[key] = true // within its own recursion
		self := term.NewVar(name, 0)
		ok := th.comparesData(Goal{{self, th.Body(name)}}, func(v *term.Term) *term.Type {
			if v == self {
				return at
			}
			return nil
		})
		if !ok { // others may have leant on it
			clear(th.compared)
		}
		th.compared[key] = ok
	}
	return th.compared[key]
}

// renumbered returns t with its variables numbered in order of first occurrence.
func renumbered(t *term.Type, numbers map[int]int) *term.Type {
	if t.IsVar() {
		if _, met := numbers[t.Var]; !met {
			numbers[t.Var] = len(numbers)
		}
		return &term.Type{Var: numbers[t.Var]}
	}
	image := &term.Type{Name: t.Name}
	for _, arg := range t.Args {
		image.Args = append(image.Args, renumbered(arg, numbers))
	}
	return image
}
