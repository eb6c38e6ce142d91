package syntax

import (
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/haskell"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/lower"
	"residua/engine/internal/notation/parse"
)

// An Input is the text of a program, in any encoding that package source knows.
type Input struct {
	Source  string
	Dialect Dialect           // detected if empty
	Goal    string            // replaces the program's own
	Files   map[string]string // what imports may read, by file name

	// GoalOptional lets a program go without a goal, when only its definitions
	// are wanted. Its Goal is then the identity function.
	GoalOptional bool
	// Explain makes a failed match in Haskell an error that names its function, as suits a run.
	Explain bool
	// Exact makes every range of Int in Haskell stop at maxBound, as suits a proof.
	Exact bool
	// Values are those of a run, by input. In Haskell their types decide those of overloaded inputs.
	Values map[string]string
}

// A Unit is a program that has been read, and the scope of its names.
type Unit struct {
	Program  *term.Program
	Dialect  Dialect
	Warnings []source.Diagnostic
	Imports  []string       // the files that were read, by their names in Input.Files
	Missing  []string       // the imported files that Input.Files lacks
	Types    *types.Env     // nil if the program is untyped
	Legend   *legend.Legend // nil unless it is Haskell
	Haskell  *haskell.Unit  // likewise

	module   *parse.Module
	imported []*parse.Module
	goal     *parse.Expr
	scope    *lower.Scope
	parsed   bool   // the errors, if any, are not of syntax
	detected *Input // set if the notation was not given
}

// Read reads and types a program. Its error is a [source.Errors], beside which the
// Unit says what is known all the same: the notation, and the imports.
func Read(in Input) (*Unit, error) {
	switch in.Dialect {
	case "":
		return detect(in)
	case Haskell:
		return readHaskell(in)
	}
	return readNative(in)
}

// readNative reads one of the supercompilers' own notations: HLL, SLL or POT.
func readNative(in Input) (*Unit, error) {
	u, report := &Unit{Dialect: in.Dialect}, &source.Report{}
	u.read(in, report)
	if u.Warnings = report.Warnings(); report.Failed() {
		u.Program = nil
	}
	return u, report.Err()
}

func (u *Unit) read(in Input, report *source.Report) {
	texts := &shelf{files: in.Files, report: report}
	file := texts.open("", in.Source)
	if file == nil {
		return
	}
	u.module = parse.File(file, in.Dialect, report)
	u.Dialect = u.module.Dialect
	imported := texts.imports(u.module)
	u.Imports, u.Missing = texts.read, texts.missing
	var goal *parse.Expr
	if strings.TrimSpace(in.Goal) != "" {
		goal = u.parse(texts.open("<goal>", in.Goal), report)
	}
	if report.Failed() {
		return
	}
	u.parsed = true
	if u.goal = u.module.TakeGoal(goal); u.goal == nil && !in.GoalOptional {
		reportNoGoal(u.module, report)
	}
	u.lower(u.goal, imported, report)
}

func reportNoGoal(m *parse.Module, report *source.Report) {
	at, message := m.File.Span(0, 0), "the program is empty; write an expression, then `where` and its definitions"
	if len(m.Defs)+len(m.Data) > 0 {
		message = "the program has no goal; put an expression and `where` before the definitions, or give a goal separately (--goal)"
	}
	if len(m.Defs) > 0 {
		at = m.Defs[0].Name.Span
	}
	if m.Dialect == POT {
		message = "the program has no goal; define `main`, or give a goal separately (--goal)"
	}
	report.Errorf(at, "%s", message)
}

func (u *Unit) lower(goal *parse.Expr, imported []*parse.Module, report *source.Report) {
	u.scope, u.imported = lower.New(u.module, imported, report), imported
	lowered := lower.Goal{Term: term.NewLam(term.Intern("x"), term.NewBound(0))}
	if goal != nil {
		lowered = u.scope.Goals(report, goal)[0]
	} else {
		u.scope.Goals(report)
	}
	if report.Failed() {
		return
	}
	u.Program = u.scope.Program
	u.Program.Goal, u.Program.Inputs = lowered.Term, u.scope.Inputs()
	if u.Program.Typed() {
		u.Types = types.Infer(u.Program, lowered.Origin, u.scope.Origins, report)
	}
}

func (u *Unit) parse(file *source.File, report *source.Report) *parse.Expr {
	if file == nil {
		return nil
	}
	return u.module.Expression(file, report)
}

// Functions returns the names that u defines or imports, sorted.
func (u *Unit) Functions() []string {
	if u.Haskell != nil {
		return u.Haskell.Functions()
	}
	return u.scope.Functions()
}

const importSuffix = ".pot"

// Imports returns the names of the files that a text imports directly. Unless the text is
// POT, they include each file in which a Haskell module may stand; not all need exist.
func Imports(raw string) []string {
	file, report := source.NewFile("", raw), &source.Report{}
	if len(file.Text) > source.MaxSize || !strings.Contains(file.Text, "import") {
		return nil
	}
	names := parse.Imports(file)
	for i := range names {
		names[i] += importSuffix
	}
	if parse.File(file, "", report).Dialect == POT && !report.Failed() && haskell.Resemblance(file) <= 0 {
		return names
	}
	return append(haskell.Imports(file), names...)
}

// A shelf opens the texts of one request, and keeps them within the limit on size.
type shelf struct {
	files         map[string]string
	report        *source.Report
	size          int
	read, missing []string
}

func (s *shelf) open(name, raw string) *source.File {
	const widest = 4 // bytes for an ASCII character, in any encoding
	if len(raw) <= widest*(source.MaxSize+1) {
		file := source.NewFile(name, raw)
		if s.size += len(file.Text); s.size <= source.MaxSize {
			return file
		}
	}
	s.report.Errorf((&source.File{Name: name}).Span(0, 0), "the program, with its imports, is larger than the limit of 1 MiB")
	return nil
}

// imports reads the modules that root imports, transitively. Each comes before
// those that it imports, so that its definitions win.
func (s *shelf) imports(root *parse.Module) []*parse.Module {
	type visit struct {
		module *parse.Module
		name   string
		todo   []parse.Name
	}
	var finished []*parse.Module
	open := map[string]bool{} // false once finished
	path := []visit{{root, "", root.Imports}}
	for len(path) > 0 && !s.report.Full() {
		v := &path[len(path)-1]
		if len(v.todo) == 0 {
			finished, open[v.name], path = append(finished, v.module), false, path[:len(path)-1]
			continue
		}
		name := v.todo[len(v.todo)-1]
		v.todo = v.todo[:len(v.todo)-1]
		if isOpen, seen := open[name.Text]; isOpen {
			cycle := []string{name.Text}
			for i := len(path) - 1; path[i].name != name.Text; i-- {
				cycle = append(cycle, path[i].name)
			}
			slices.Reverse(cycle)
			s.report.Errorf(name.Span, "the imports form a cycle: %s imports %s", name.Text, strings.Join(cycle, ", which imports "))
		} else if !seen {
			m := s.module(name)
			if open[name.Text] = m != nil; m != nil {
				path = append(path, visit{m, name.Text, m.Imports})
			}
		}
	}
	slices.Reverse(finished)
	return slices.DeleteFunc(finished, func(m *parse.Module) bool { return m == root })
}

func (s *shelf) module(name parse.Name) *parse.Module {
	fileName := name.Text + importSuffix
	raw, present := s.files[fileName]
	if !present {
		s.missing = append(s.missing, fileName)
		s.report.Errorf(name.Span, "cannot import %s: there is no file %s beside the program%s",
			source.Quote(name.Text), source.Quote(fileName), source.Suggest(fileName, maps.Keys(s.files)))
		return nil
	}
	s.read = append(s.read, fileName)
	file := s.open(fileName, raw)
	if file == nil {
		return nil
	}
	return parse.File(file, POT, s.report)
}
