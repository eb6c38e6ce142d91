package syntax_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

func TestGeneratedProgramsReadBackAsThemselves(t *testing.T) {
	for _, mode := range generate.Modes {
		for seed := range uint64(30) {
			unit := read(t, mode.Program(seed))
			p := unit.Program
			for _, style := range []syntax.Style{unit.Style(), {Width: 30}, {Plain: true}} {
				text, _ := syntax.Print(p, style)
				q := read(t, text).Program
				if q.Size() != p.Size() && (!style.Plain || !hasMutualLetrec(p)) || q.Typed() != p.Typed() || len(q.Inputs) != len(p.Inputs) {
					t.Fatalf("%s %d read back as another program:\n%s", mode.Name, seed, text)
				}
				// The printer may reorder branches, and with them the first occurrences of the inputs.
				slices.SortFunc(q.Inputs, func(a, b *term.Term) int { return position(p, a) - position(p, b) })
				if verify.New(sample.NewSpace(p), p, verify.Quick).Check(q).Counterexample != nil {
					t.Fatalf("%s %d read back with another meaning:\n%s", mode.Name, seed, text)
				}
			}
		}
	}
}

// hasMutualLetrec reports whether plain HLL must λ-lift some of p.
func hasMutualLetrec(p *term.Program) (found bool) {
	p.Map(func(body *term.Term) *term.Term {
		body.Walk(func(t *term.Term) bool {
			found = found || t.Kind == term.Letrec && len(t.Kids) > 2
			return !found
		})
		return body
	})
	return found
}

func position(p *term.Program, input *term.Term) int {
	return slices.IndexFunc(p.Inputs, func(v *term.Term) bool { return v.Sym == input.Sym })
}

// A termMaker builds untyped core programs that a notation can express, with
// the most awkward names. Its functions call only later ones, so every run ends.
type termMaker struct {
	*rand.Rand
	dialect      syntax.Dialect
	constructors []term.Constructor
	callable     []term.Def
}

func (m *termMaker) name() term.Symbol {
	names := []string{"x", "x", "x1", "x'", "f", "f1", "if", "in", "of", "where", "main", "data", "type", "_", "é"}
	return term.Intern(names[m.IntN(len(names))])
}

func (m *termMaker) terms(n, depth, bound int) (terms []*term.Term) {
	for range n {
		terms = append(terms, m.term(depth, bound))
	}
	return terms
}

func (m *termMaker) term(depth, bound int) *term.Term {
	switch choice := m.IntN(12); {
	case bound > 0 && (depth <= 0 || choice == 0):
		return term.NewBound(m.IntN(bound))
	case depth <= 0:
		return term.NewCon(m.constructors[m.IntN(2)].Name)
	case choice <= 3:
		return m.caseOf(depth-1, bound)
	case choice == 4:
		return term.NewLet(m.name(), m.term(depth-1, bound), m.term(depth-1, bound+1))
	case choice == 5 && m.dialect != syntax.POT:
		parts := m.terms(4, depth-2, bound)
		return term.NewIf(parts[0], parts[1], parts[2], parts[3])
	case choice == 6 && m.dialect != syntax.SLL:
		return term.NewApp(term.NewLam(m.name(), m.term(depth-1, bound+1)), m.term(depth-1, bound))
	case choice <= 8 && len(m.callable) > 0:
		return term.NewApp(term.NewFun(m.callable[m.IntN(len(m.callable))].Name), m.terms(2, depth-1, bound)...)
	}
	c := m.constructors[m.IntN(len(m.constructors))]
	return term.NewCon(c.Name, m.terms(c.Arity, depth-1, bound)...)
}

func (m *termMaker) caseOf(depth, bound int) *term.Term {
	var patterns []term.Pattern
	var branches []*term.Term
	for _, c := range m.constructors {
		if m.IntN(40) == 0 {
			break
		}
		pattern := term.Pattern{Con: c.Name}
		for range c.Arity {
			pattern.Fields = append(pattern.Fields, m.name())
		}
		patterns, branches = append(patterns, pattern), append(branches, m.term(depth-1, bound+c.Arity))
	}
	return term.NewCase(m.term(m.IntN(depth+1), bound), term.NewBrand(patterns), branches...)
}

func (m *termMaker) program() *term.Program {
	for i, name := range []string{"Nil", "Zero", "Succ", "Cons"} {
		m.constructors = append(m.constructors, term.Constructor{Name: term.Intern(name), Arity: max(i-1, 0)})
	}
	for _, name := range []string{"f", "if", "main", "x"}[m.IntN(4):] {
		body := term.NewLam(m.name(), term.NewLam(m.name(), m.term(4, 2)))
		m.callable = append(m.callable, term.Def{Name: term.Intern(name), Body: body})
	}
	return &term.Program{Goal: m.term(5, 0), Defs: m.callable, Constructors: m.constructors}
}

func TestEachNotationReadsBackWithTheSameValue(t *testing.T) {
	withLiterals := read(t, "Succ [0]").Style()
	for _, dialect := range []syntax.Dialect{syntax.HLL, syntax.SLL, syntax.POT} {
		for seed := range uint64(300) {
			m := &termMaker{Rand: rand.New(rand.NewPCG(seed, 0)), dialect: dialect}
			p := m.program()
			style := []syntax.Style{{}, withLiterals}[seed%2]
			style.Dialect, style.Width = dialect, 20+m.IntN(80)
			text, used := syntax.Print(p, style)
			if got, want := valueOf(read(t, text).Program), valueOf(p); used != dialect || got != want {
				t.Fatalf("%s %d: got %s, want %s, from this %s:\n%s", dialect, seed, got, want, used, text)
			}
		}
	}
}
