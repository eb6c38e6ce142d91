package job

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/haskell"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/syntax"
)

// A Summary is what reading and typing tell about a program. In an untyped
// program all the types are empty.
type Summary struct {
	Dialect        string       `json:"dialect"`
	Typed          bool         `json:"typed"`
	GoalType       string       `json:"goalType,omitempty"`
	Inputs         []Name       `json:"inputs"`    // the goal's free variables
	Functions      []Name       `json:"functions"` // the imported ones too, sorted
	Constructors   []Name       `json:"constructors"`
	Types          []TypedRange `json:"types"` // of each name in Request.Source, in order
	Warnings       []Diagnostic `json:"warnings"`
	Imports        []string     `json:"imports"`        // the keys of Request.Files that were read
	MissingImports []string     `json:"missingImports"` // the files that are imported, but not there

	// The rest is for Haskell, and is there beside an error too, as far as the program could be typed.
	Goal    string        `json:"goal,omitempty"`    // the text of the goal that was chosen
	Goals   []Name        `json:"goals,omitempty"`   // the file's functions that Request.Goal may name, in order
	Library []LibraryName `json:"library,omitempty"` // the library's names that are in scope, sorted
}

// A LibraryName is a function or a constructor of the Haskell library.
type LibraryName struct {
	Name   string `json:"name"`
	Type   string `json:"type"`
	Module string `json:"module"` // whose text defines it
	Line   int    `json:"line"`
}

// LibraryModules returns the names of the Haskell library's modules, the Prelude first.
func LibraryModules() []string { return slices.Clone(library.Names()) }

// Library returns the text of one of the Haskell library's modules.
func Library(module string) (text string, found bool) {
	if m := library.Find(module); m != nil {
		return m.Text, true
	}
	return "", false
}

// A Name is a name and its type.
type Name struct {
	Name string `json:"name"`
	Type string `json:"type,omitempty"`
}

// A TypedRange is the type of the name at a place, which is counted as in a [Diagnostic].
type TypedRange struct {
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndColumn int    `json:"endColumn"`
	Type      string `json:"type"`
}

// Check reads and types a program. With an [*InputError] it still returns a
// Summary, which has the notation, the warnings and the imports.
func Check(request Request) (summary *Summary, err error) {
	defer guard(request, &err)
	unit, err := read(request)
	if unit == nil {
		return nil, err
	}
	summary = &Summary{
		Dialect: string(cmp.Or(unit.Dialect, syntax.HLL)),
		Inputs:  []Name{}, Functions: []Name{}, Constructors: []Name{}, Types: []TypedRange{},
		Warnings:       diagnostics(unit.Warnings),
		Imports:        append([]string{}, unit.Imports...),
		MissingImports: append([]string{}, unit.Missing...),
	}
	if unit.Haskell != nil {
		summary.addHaskell(unit.Haskell)
	} else if err == nil {
		summary.addNames(unit)
		summary.addTypes(unit)
	}
	return summary, err
}

func (s *Summary) addHaskell(unit *haskell.Unit) {
	names := func(list []haskell.Name) []Name {
		converted := make([]Name, len(list))
		for i, n := range list {
			converted[i] = Name{n.Name, n.Type}
		}
		return converted
	}
	known := unit.Summary()
	s.Typed, s.Goal, s.GoalType, s.Goals = true, unit.Goal, known.GoalType, names(unit.Goals())
	s.Inputs, s.Functions, s.Constructors = names(known.Inputs), names(known.Functions), names(known.Constructors)
	for _, n := range known.Library {
		s.Library = append(s.Library, LibraryName(n))
	}
	for _, l := range known.Labels {
		s.addLabel(types.Label(l))
	}
}

func (s *Summary) addLabel(l types.Label) {
	line, column := l.Span.File.Position(l.Span.Start)
	_, end := l.Span.File.Position(l.Span.End)
	s.Types = append(s.Types, TypedRange{line, column, end, l.Type})
}

func (s *Summary) addNames(unit *syntax.Unit) {
	for _, input := range unit.Program.Inputs {
		s.Inputs = append(s.Inputs, Name{Name: input.Sym.String()})
	}
	for _, name := range unit.Functions() {
		s.Functions = append(s.Functions, Name{Name: name})
	}
	for _, c := range unit.Program.Constructors {
		s.Constructors = append(s.Constructors, Name{Name: c.Name.String()})
	}
}

func (s *Summary) addTypes(unit *syntax.Unit) {
	p := unit.Program
	if s.Typed = p.Typed(); !s.Typed {
		return
	}
	s.GoalType = types.Show(p.GoalType, nil)
	for i, t := range p.InputTypes {
		s.Inputs[i].Type = types.Show(t, nil)
	}
	for i, f := range s.Functions {
		s.Functions[i].Type = unit.Types.Function(term.Intern(f.Name))
	}
	for i, c := range p.Constructors {
		s.Constructors[i].Type = unit.Types.Constructor(c.Name)
	}
	labels := slices.DeleteFunc(unit.Types.Labels(), func(l types.Label) bool { return l.Span.File.Name != "" })
	slices.SortFunc(labels, func(a, b types.Label) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	for _, l := range labels {
		s.addLabel(l)
	}
}
