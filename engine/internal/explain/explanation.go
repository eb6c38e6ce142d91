package explain

import (
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// An Explanation says what became of a program.
type Explanation struct {
	Findings  []Finding   `json:"findings"`
	Functions []Part      `json:"functions"`       // the residual's goal, and then its functions
	Names     []Reference `json:"names,omitempty"` // the input's functions that it speaks of, or that the residual calls
}

// A Finding is one thing that the transformation did.
type Finding struct {
	Topic string `json:"topic"` // an entry of the glossary
	Text  string `json:"text"`  // a sentence, with code between backquotes
}

// A Part is the goal or a function of the residual, and what it was made of.
type Part struct {
	Name string `json:"name,omitempty"` // absent for the goal
	Kept bool   `json:"kept,omitempty"` // it is the input's function of that name
	// Equation says what it computes in the input's terms. It is absent unless one was found that passes the check.
	Equation string  `json:"equation,omitempty"`
	Given    string  `json:"given,omitempty"`  // what the equation assumes, and every call ensures
	Agreed   int     `json:"agreed,omitempty"` // on how many inputs the two sides were found equal
	Sources  []Place `json:"sources"`          // the input's text that it came from
}

// mostExplained is how many functions get an equation.
const mostExplained = 32

// Origins returns the residual's goal and functions with their Sources, which takes no test.
func (g *Guide) Origins() []Part {
	all := []Part{{Sources: g.sources(append(g.unfoldedBelow(g.tree.Root), term.Symbol{}))}}
	for _, def := range g.writtenOut() {
		made := []term.Symbol{def.Name}
		if n := g.nodes[def.Name]; n != nil && !g.inputs[def.Name] {
			made = g.unfoldedBelow(n)
		}
		all = append(all, Part{Name: g.printed[def.Name], Kept: g.isWritten(def.Name), Sources: g.sources(made)})
	}
	return all
}

// writtenOut returns the functions that the residual's text defines.
func (x *lexicon) writtenOut() []term.Def {
	return slices.DeleteFunc(slices.Clone(x.residual.Defs), func(def term.Def) bool { return x.printed[def.Name] == "" })
}

// Explain returns the explanation of the result. The judge tests its equations.
func (g *Guide) Explain(judge Judge) *Explanation {
	g = g.noting()
	e, s := &Explanation{Functions: g.Origins()}, newSeeker(g, judge)
	var loops []loop
	for i, def := range g.writtenOut() {
		if g.isWritten(def.Name) || i >= mostExplained {
			continue
		}
		if f, eq := &e.Functions[1+i], s.equation(def, g.nodes[def.Name]); eq != nil {
			f.Equation, f.Given = g.written(f.Name, eq)
			f.Agreed, loops = eq.agreed, append(loops, loop{def, eq.right})
		}
	}
	g.residual.Calls(func(f term.Symbol, _ []*term.Term) {
		if g.printed[f] == "" && g.inputs[f] {
			g.meet(f)
		}
	})
	e.Findings = s.findings(loops)
	e.Names = g.references()
	return e
}

// written returns an equation as text, with variables named as the residual's parameters are.
func (g *Guide) written(name string, eq *equation) (text, given string) {
	p, n := g.printer, newNamer(g.lexicon)
	n.name(eq.inputs)
	p.names = n.names
	left := p.style
	left.Name = p.names.of
	call := term.NewApp(term.NewFun(term.Intern(name)), eq.params...)
	return syntax.Show(call, left) + " = " + p.show(eq.right, exhibitLength), p.system(eq.given, exhibitLength)
}

// unfoldedBelow returns the functions that were unfolded in making the code of top, which ends where another residual function starts.
func (g *Guide) unfoldedBelow(top *tree.Node) (all []term.Symbol) {
	seen := map[term.Symbol]bool{{}: true}
	for stack := []*tree.Node{top}; len(stack) > 0; {
		n := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; n != top && g.functions[n] != nil {
			continue
		}
		for _, f := range unfoldedAt(n) {
			if !seen[f] {
				seen[f], all = true, append(all, f)
			}
		}
		stack = append(stack, n.Children...)
	}
	return all
}

// unfoldedAt returns the functions that n's step unfolded, or that the level below did for it.
func unfoldedAt(n *tree.Node) (all []term.Symbol) {
	if n.Lower != nil && n.Term.Size() < largestMarked {
		n.Term.Calls(func(f term.Symbol, _ []*term.Term) { all = append(all, f) })
		return all
	}
	if n.Rule == drive.Unfold {
		head, _ := n.Redex().Spine()
		return []term.Symbol{head.Sym}
	}
	return n.Calls
}

// source returns the input's function that f is, stands in, or was made from.
func (x *lexicon) source(f term.Symbol) term.Symbol {
	switch {
	case x.local(f):
		return x.owners[f]
	case f == term.Symbol{} || x.inputs[f]:
		return f
	case x.inputs[x.of(f)]:
		return x.of(f)
	}
	return term.Intern(stem(f))
}

// sources returns the user's text for the functions: their definitions or, for the library's, their names.
func (g *Guide) sources(functions []term.Symbol) []Place {
	places := []Place{}
	for i := 0; i < min(len(functions), mostSearched); i++ { //nolint:intrange // the list grows
		f := functions[i]
		if e := g.eureka(g.source(f)); e != nil {
			e.Meaning.Calls(func(meant term.Symbol, _ []*term.Term) { functions = append(functions, meant) })
		}
		site := g.sites[g.source(f)]
		spans := site.Uses
		if site.Module == "" && site.Definition.File != nil {
			spans = append(slices.Clip(spans), site.Definition)
		}
		for _, span := range spans {
			if place := *placeOf(span); len(places) < mostNamed && !slices.Contains(places, place) {
				places = append(places, place)
			}
		}
	}
	return places
}
