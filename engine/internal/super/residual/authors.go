package residual

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/tree"
)

// authors knows which functions of a Haskell program its user wrote and named, and which of
// them the others work for. A loop that comes of foldr is then named after who called foldr.
type authors struct {
	*drive.Definitions
	own       map[term.Symbol]bool
	recursive map[term.Symbol]bool
	employers map[term.Symbol][]term.Symbol // the user's functions that reach it through no other
	public    map[term.Symbol]term.Symbol   // for a helper of the library, a function that it is part of
}

// comprehension is what the reader calls the loop of a generator.
var comprehension = term.Intern("each")

// newAuthors returns nil unless the program is in Haskell, and has functions that come from its tree.
func newAuthors(ds *drive.Definitions, functions map[term.Symbol]*tree.Node) *authors {
	if ds.Program().Library == nil {
		return nil
	}
	for _, root := range functions {
		for root.Parent != nil {
			root = root.Parent
		}
		a := &authors{Definitions: ds}
		a.survey(root)
		return a
	}
	return nil
}

// survey starts from the terms that have been λ-lifted, so that it meets the local functions.
func (a *authors) survey(root *tree.Node) {
	a.own, a.employers, a.public = map[term.Symbol]bool{}, map[term.Symbol][]term.Symbol{}, map[term.Symbol]term.Symbol{}
	goal := term.NewCon(term.Symbol{}, a.Program().Goal, root.Term)
	a.recursive = graph.Recursive(a.Complete(a.Program().With(goal, nil)).Defs)
	type job struct{ name, employer, public term.Symbol }
	var jobs []job
	seen := map[job]bool{}
	meet := func(t *term.Term, employer, public term.Symbol) {
		t.Calls(func(name term.Symbol, _ []*term.Term) {
			if key := (job{name: name, employer: employer}); !seen[key] {
				seen[key], jobs = true, append(jobs, job{name, employer, public})
			}
		})
	}
	for meet(goal, term.Symbol{}, term.Symbol{}); len(jobs) > 0; jobs = jobs[1:] {
		j := jobs[0]
		if _, library := a.Program().Library[j.name]; library {
			j.public = j.name
		}
		switch stem := a.Stem(j.name); {
		case j.public == (term.Symbol{}) && isWord(stem) && stem != comprehension:
			a.own[j.name], a.own[stem], j.employer = true, true, j.name
		case j.employer != term.Symbol{}:
			a.employers[j.name] = append(a.employers[j.name], j.employer)
			a.employers[stem] = append(a.employers[stem], j.employer)
		case isWord(j.public):
			a.public[stem] = j.public
		}
		meet(a.Body(j.name), j.employer, j.public)
	}
}

// of returns the name for the function of the node n, which is otherwise stem.
func (a *authors) of(stem term.Symbol, n *tree.Node) term.Symbol {
	if a == nil {
		return stem
	}
	if n == nil {
		n = &tree.Node{Term: term.NewCon(stem)}
	}
	for head, _ := n.Term.Spine(); head.Kind == term.Lam && n.Parent != nil && n.Parent.Rule.Transient(); head, _ = n.Term.Spine() {
		n = n.Parent // to where the λ still had a name
	}
	calls := callsAtWork(n.Term, a.Definitions)
	if i := slices.IndexFunc(calls, func(f term.Symbol) bool { return a.own[f] && a.recursive[f] }); i >= 0 {
		return a.Stem(calls[i])
	}
	if i := slices.IndexFunc(calls, func(f term.Symbol) bool { return a.recursive[f] && len(a.employers[f]) > 0 }); i >= 0 {
		return a.Stem(latest(a.employers[calls[i]], n))
	}
	for _, f := range calls {
		if a.own[f] {
			return a.Stem(f)
		}
		if employers := a.employers[f]; len(employers) > 0 {
			return a.Stem(latest(employers, n))
		}
	}
	if employers := a.employers[stem]; len(employers) > 0 && !a.own[stem] {
		return a.Stem(latest(employers, n))
	}
	return cmp.Or(a.public[stem], stem)
}

// callsAtWork returns the functions that t applies outside its branches and λs, and the constants there, outermost first.
func callsAtWork(t *term.Term, ds *drive.Definitions) (names []term.Symbol) {
	for level := []*term.Term{t}; len(level) > 0; level = level[1:] {
		switch t := level[0]; {
		case !t.Has(term.Fun), t.Kind == term.Lam:
		case t.Kind == term.Fun && ds.Body(t.Sym).Kind != term.Lam:
			names = append(names, t.Sym)
		case t.Kind == term.Case:
			level = append(level, t.Kids[0])
		case t.Kind == term.App && t.Kids[0].Kind == term.Fun:
			names = append(names, t.Kids[0].Sym)
			fallthrough
		default:
			level = append(level, t.Kids...)
		}
	}
	return names
}

// latest returns the one of the functions that was unfolded last on the way to n, or else the first.
func latest(functions []term.Symbol, n *tree.Node) term.Symbol {
	for at := n.Parent; at != nil && len(functions) > 1; at = at.Parent {
		calls := at.Calls
		if at.Rule == drive.Unfold {
			head, _ := at.Redex().Spine()
			calls = []term.Symbol{head.Sym}
		}
		for _, f := range slices.Backward(calls) {
			if slices.Contains(functions, f) {
				return f
			}
		}
	}
	return functions[0]
}
