package haskell

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/typed"
)

// A Name is a name with its type, as Haskell writes it. The type is "" if it rests on something that is left out.
type Name struct {
	Name, Type string
	Module     string // of the library, whose text defines it on Line
	Line       int
}

// A Label is the type of a name at a place.
type Label struct {
	Span source.Span
	Type string
}

// A Summary is what an editor shows of a unit.
type Summary struct {
	GoalType     string
	Inputs       []Name
	Functions    []Name // the imported ones too, sorted
	Constructors []Name
	Library      []Name // those in scope, sorted
	Labels       []Label
}

func written(s typed.Scheme) string {
	if s.Type == nil || s.Type.Find() == typed.Unknown {
		return ""
	}
	return new(typed.Printer).Scheme(s)
}

// Summary describes as much of the unit as could be typed.
func (u *Unit) Summary() (s Summary) {
	if u.typed == nil {
		return s
	}
	if u.goal != nil {
		var p typed.Printer
		for _, b := range u.goal.Inputs {
			name, _ := ast.Hint(b.Name)
			s.Inputs = append(s.Inputs, Name{Name: name, Type: p.Type(b.Scheme.Type)})
		}
		s.GoalType = p.Type(u.goal.Type)
	}
	for _, name := range u.typed.Names() {
		if described := (Name{Name: name.Name, Type: written(name.Scheme)}); name.Binding == nil {
			s.Constructors = append(s.Constructors, described)
		} else {
			s.Functions = append(s.Functions, described)
		}
	}
	s.Library, s.Labels = u.library(), u.labels()
	return s
}

// Functions returns the names of the user's functions, the imported ones too, sorted.
func (u *Unit) Functions() (names []string) {
	for _, name := range u.typed.Names() {
		if name.Binding != nil {
			names = append(names, name.Name)
		}
	}
	return names
}

// Goals returns the file's own functions that need nothing which is left out, in the order of the text.
func (u *Unit) Goals() (goals []Name) {
	for _, d := range u.root().Decls {
		if u.typed != nil && u.isOffered(d) {
			f, _ := u.typed.Resolve(d.Name)
			goals = append(goals, Name{Name: f.Name, Type: written(f.Scheme)})
		}
	}
	return goals
}

func (u *Unit) isOffered(d *ast.Decl) bool {
	if d.Kind != ast.Value {
		return false
	}
	f, found := u.typed.Resolve(d.Name)
	return found && f.Decl == d && f.Binding.Refusal == nil && u.canBeGoal(f.Name)
}

func (u *Unit) labels() (labels []Label) {
	var p typed.Printer
	inside, seen := -1, map[source.Span]bool{}
	for _, l := range slices.Backward(u.typed.Labels()) { // main is typed again as the goal, and then better
		if l.Inside != inside {
			p, inside = typed.Printer{}, l.Inside
		}
		if l.Of != nil {
			l.Scheme = l.Of.Scheme
		}
		if l.Span.File == u.root().File && !seen[l.Span] && l.Scheme.Type.Find() != typed.Unknown {
			seen[l.Span], labels = true, append(labels, Label{l.Span, p.Scheme(l.Scheme)})
		}
	}
	slices.SortFunc(labels, func(a, b Label) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return labels
}

func (u *Unit) library() (names []Name) {
	imports := append([]ast.Import{{Module: &ast.Node{Name: library.Prelude}}}, u.root().Imports...)
	candidates := map[string]*ast.Node{}
	for _, i := range imports {
		m := library.Find(i.Module.Name)
		if m == nil {
			continue
		}
		for _, name := range slices.Concat(slices.Collect(maps.Keys(m.Values)), slices.Collect(maps.Keys(m.Exports))) {
			n := &ast.Node{Name: name}
			if i.Qualified {
				n.Qualifier = i.Alias
			}
			candidates[n.Written()] = n
		}
	}
	for _, text := range slices.Sorted(maps.Keys(candidates)) {
		if found, ok := u.typed.Resolve(candidates[text]); ok && found.Module != "" {
			entry := library.Find(found.Module).Values[found.Name]
			line := entry.Line
			if b := found.Binding; b != nil {
				line += strings.Count(entry.Span.File.Text[entry.Span.Start:b.Span.Start], "\n")
			}
			names = append(names, Name{text, written(found.Scheme), found.Module, line})
		}
	}
	return names
}
