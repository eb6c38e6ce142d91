// Package library holds the Prelude and the other modules that a program may import.
//
// They are ordinary Haskell, but a program pays only for what it reaches. A module
// is indexed by the first words of its lines, and a declaration is parsed when
// it is first asked for. So the files keep to a few rules:
//
//   - A function starts with a signature of its own, in the first column, and its
//     equations follow directly. One without equations is a primitive.
//   - An instance has its head on one line, and stands with its class or its type.
//   - Comments start with --.
//
// Every module sees the names of all, its own first. Its export list says what users see.
package library

import (
	"embed"
	"maps"
	"slices"
	"strings"
	"sync"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/haskell/parse"
)

//go:embed *.hs
var files embed.FS

// Prelude is the module that needs no import.
const Prelude = "Prelude"

// A Module is the index of one file. It is never changed.
type Module struct {
	Name      string
	Text      string
	Values    map[string]*Entry    // functions, methods, constructors and fields
	Types     map[string]*Entry    // types, synonyms and classes
	Instances map[[2]string]*Entry // by class and type constructor
	Fixities  map[string]legend.Fixity
	Exports   map[string]bool // true if it is listed with (..)
}

// An Entry is a declaration.
type Entry struct {
	Line  int
	Span  source.Span
	once  sync.Once
	decls []*ast.Decl
}

// Decls parses the entry.
func (e *Entry) Decls() []*ast.Decl {
	e.once.Do(func() { e.decls = must(parse.Declarations, e.Span) })
	return e.decls
}

func must[T any](read func(source.Span, *source.Report) T, at source.Span) T {
	var report source.Report
	result := read(at, &report)
	if report.Failed() {
		panic(report.Err())
	}
	return result
}

var modules = sync.OnceValue(func() map[string]func() *Module {
	found := map[string]func() *Module{}
	entries, _ := files.ReadDir(".")
	for _, entry := range entries {
		name := strings.TrimSuffix(entry.Name(), ".hs")
		found[name] = sync.OnceValue(func() *Module {
			text, _ := files.ReadFile(entry.Name())
			return index(name, &source.File{Name: entry.Name(), Text: string(text)})
		})
	}
	return found
})

// Names returns the names of the modules, the Prelude first.
var Names = sync.OnceValue(func() []string {
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(modules())), func(name string) bool { return name == Prelude })
	return append([]string{Prelude}, others...)
})

// Find returns the module of that name, or nil.
func Find(name string) *Module {
	if load := modules()[name]; load != nil {
		return load()
	}
	return nil
}

func index(name string, file *source.File) *Module {
	m := &Module{
		Name: name, Text: file.Text, Values: make(map[string]*Entry, len(file.Text)/128), Types: map[string]*Entry{},
		Instances: map[[2]string]*Entry{}, Fixities: map[string]legend.Fixity{}, Exports: map[string]bool{},
	}
	var (
		open       *Entry
		heading    string
		at, number int
	)
	for line := range strings.Lines(file.Text) {
		if number++; opensEntry(line) {
			m.add(open, heading)
			open, heading = &Entry{Line: number, Span: file.Span(at, at)}, line
		}
		if at += len(line); open != nil && len(line) > 1 && !strings.HasPrefix(line, "--") {
			open.Span.End = int32(at)
		}
	}
	m.add(open, heading)
	return m
}

func opensEntry(line string) bool {
	if line[0] == ' ' || line[0] == '\n' || line[0] == '-' {
		return false
	}
	switch word, rest, _ := strings.Cut(line, " "); word {
	case "module", "import", "data", "newtype", "type", "class", "instance", "infix", "infixl", "infixr":
		return true
	default:
		return strings.HasPrefix(strings.TrimLeft(rest, " "), "::")
	}
}

func (m *Module) add(e *Entry, heading string) {
	word, rest, _ := strings.Cut(heading, " ")
	switch word {
	case "", "import":
	case "module":
		for _, item := range must(parse.Header, e.Span).Exports {
			m.Exports[item.Name.Name] = item.All || m.Exports[item.Name.Name]
			for _, part := range item.Parts {
				m.Exports[part.Name] = m.Exports[part.Name] || false
			}
		}
	case "infix", "infixl", "infixr":
		for _, name := range e.Decls()[0].Names {
			m.Fixities[name.Name] = e.Decls()[0].Fixity
		}
	case "instance":
		m.Instances[instanceKey(rest)] = e
	case "class":
		m.addClass(e)
	case "data", "newtype", "type":
		d := e.Decls()[0]
		m.Types[d.Name.Name] = e
		for _, variant := range d.Variants {
			m.Values[variant.Name.Name] = e
			for _, label := range variant.Labels {
				m.Values[label.Name] = e
			}
		}
	default:
		m.Values[bare(word)] = e
	}
}

func bare(name string) string { return strings.Trim(name, "(), ") }

func afterContext(head string) string {
	if _, after, found := strings.Cut(head, "=> "); found {
		return after
	}
	return head
}

func (m *Module) addClass(e *Entry) {
	heading, body, _ := strings.Cut(strings.TrimPrefix(e.Span.Text(), "class "), "\n")
	name, _, _ := strings.Cut(afterContext(heading), " ")
	m.Types[name] = e
	for line := range strings.Lines(body) {
		if names, _, found := strings.Cut(line, " :: "); found && !strings.ContainsAny(line[2:3], " -") && !strings.Contains(names, " = ") {
			for method := range strings.SplitSeq(names, ",") {
				m.Values[bare(method)] = e
			}
		}
	}
}

// instanceKey reads the class and the type constructor off an instance's first line.
func instanceKey(head string) [2]string {
	class, t, _ := strings.Cut(afterContext(head), " ")
	switch {
	case t[0] == '[':
		t = "[]"
	case strings.HasPrefix(t, "()"):
		t = "()"
	case strings.Contains(t, "->"):
		t = "->"
	case strings.Contains(t, ","):
		t = ast.Tuple(strings.Count(t, ",") + 1)
	default:
		t = bare(strings.Fields(t)[0])
	}
	return [2]string{class, t}
}
