package syntax

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/pretty"
)

// Print writes p so that it reads back with the same meaning. It uses the
// style's notation if that can express p, and otherwise HLL.
func Print(p *term.Program, style Style) (text string, used Dialect) {
	style.Width, style.Limit, style.Name = cmp.Or(style.Width, 80), 0, nil
	if !numeralsReadBack(p, style) {
		style.zero, style.succ = term.Symbol{}, term.Symbol{}
	}
	switch {
	case style.Plain:
		p, style = withoutMutualLetrec(p), Style{Plain: true, Width: style.Width}
	case style.Dialect == POT && fitsPOT(p):
		return newWriter(withoutEmptyCases(p), style).pot(), POT
	case style.Dialect == SLL && isFirstOrder(p):
		if flat, ok := withoutBinders(withoutEmptyCases(p)); ok {
			return newWriter(flat, style).sll(), SLL
		}
	}
	style.Dialect = HLL
	return newWriter(p, style).hll(), HLL
}

// anywhereIn reports whether some subterm of p's goal or definitions passes the test.
func anywhereIn(p *term.Program, test func(*term.Term) bool) (found bool) {
	visit := func(t *term.Term) bool {
		found = found || test(t)
		return !found
	}
	p.Goal.Walk(visit)
	for _, def := range p.Defs {
		def.Body.Walk(visit)
	}
	return found
}

// numeralsReadBack reports whether a reader would take numerals for the style's
// constructors. Without declarations it goes by those that the text mentions.
func numeralsReadBack(p *term.Program, style Style) bool {
	if p.Typed() || style.zero == (term.Symbol{}) {
		return true
	}
	rivals := []string{"Zero", "Succ"}
	if style.zero.String() == "Zero" {
		rivals = []string{"Z", "S"}
		if !anywhereIn(p, func(t *term.Term) bool { return t.Kind == term.Case && t.Brand.Find(style.succ) >= 0 }) {
			return false
		}
	}
	return !slices.ContainsFunc(p.Constructors, func(c term.Constructor) bool { return slices.Contains(rivals, c.Name.String()) })
}

func fitsPOT(p *term.Program) bool {
	return !p.Typed() && !anywhereIn(p, func(t *term.Term) bool {
		return t.Kind == term.If || t.Kind == term.Letrec || t.Kind == term.Con && t.Sym.IsChar() ||
			t.Kind == term.Case && slices.ContainsFunc(t.Brand.Patterns, func(p term.Pattern) bool { return p.Con.IsChar() })
	})
}

// A writer prints a whole program.
type writer struct {
	*printer
	program *term.Program
	inputs  []lease
	out     strings.Builder
}

// newWriter names the inputs first, since a user refers to them, then the functions.
func newWriter(p *term.Program, style Style) *writer {
	w := &writer{printer: newPrinter(style), program: p}
	if style.Dialect == POT {
		w.names.taken["main"] = true
	}
	// Only its clauses mark a text as SLL for certain. Any other may be read as HLL, with its keywords.
	keywords := HLL
	if style.Dialect == SLL && len(p.Defs) > 0 {
		keywords = SLL
	}
	for _, input := range p.Inputs {
		l := w.names.take(input.Sym.String(), keywords)
		w.free[input], w.inputs = l.name, append(w.inputs, l)
	}
	functions := make([]term.Symbol, len(p.Defs))
	for i, def := range p.Defs {
		functions[i] = def.Name
	}
	w.renamed = w.names.renameAll(functions)
	if style.Plain {
		constructors := make([]term.Symbol, len(p.Constructors))
		for i, c := range p.Constructors {
			constructors[i] = c.Name
		}
		maps.Copy(w.renamed, newNamer(true).renameAll(constructors))
	}
	return w
}

// flush lays out what has been written, and returns it.
func (w *writer) flush() string {
	var text strings.Builder
	w.Render(w.Width, func(piece string, _ uint8) { text.WriteString(piece) })
	w.Doc = pretty.Doc{}
	return text.String()
}

// leaveGoal frees the inputs' names, since definitions cannot see the inputs.
func (w *writer) leaveGoal() {
	for _, l := range w.inputs {
		delete(w.names.taken, l.name)
	}
	clear(w.names.tried)
}

// paragraphs writes definitions, with blank lines around those of several lines.
func (w *writer) paragraphs(definitions []string) {
	for i, text := range definitions {
		if i > 0 && (strings.Contains(text, "\n") || strings.Contains(definitions[i-1], "\n")) {
			w.out.WriteByte('\n')
		}
		w.out.WriteString(text + "\n")
	}
}

func (w *writer) goal() {
	w.term(w.program.Goal, anywhere, nil)
	switch goal := w.flush(); {
	case len(w.program.Defs) == 0:
		w.out.WriteString(goal + "\n")
	case strings.Contains(goal, "\n"):
		w.out.WriteString(goal + "\nwhere\n\n")
	default:
		w.out.WriteString(goal + " where\n\n")
	}
	w.leaveGoal()
}

func (w *writer) definitions() []string {
	texts := make([]string, len(w.program.Defs))
	for i, def := range w.program.Defs {
		w.definition(w.symbol(def.Name), def.Body, true, nil)
		w.text(";")
		texts[i] = w.flush()
	}
	return texts
}

func (w *writer) hll() string {
	for _, data := range w.program.Data {
		w.data(data)
		w.out.WriteString(w.flush() + "\n")
	}
	if w.program.Typed() {
		w.out.WriteByte('\n')
	}
	w.goal()
	w.paragraphs(w.definitions())
	return w.out.String()
}

func (w *writer) data(data term.DataType) {
	self := &term.Type{Name: data.Name}
	for i := range data.Params {
		self.Args = append(self.Args, &term.Type{Var: i})
	}
	w.Open()
	w.text("data " + w.spellType(types.Show(self, data.Params)))
	sign := "= "
	for _, variant := range data.Variants {
		w.space(indent)
		w.text(sign + w.symbol(variant.Name))
		for _, field := range variant.Fields {
			w.text(" " + w.spellType(types.ShowField(field, data.Params)))
		}
		sign = "| "
	}
	w.text(";")
	w.Close()
}

func (w *writer) spellType(text string) string {
	if !w.Plain {
		return text
	}
	var ascii strings.Builder
	for word := range strings.SplitAfterSeq(text, " ") {
		name := strings.TrimLeft(word, "(")
		ascii.WriteString(word[:len(word)-len(name)] + asciiName(name))
	}
	return ascii.String()
}

func (w *writer) pot() string {
	w.definition("main", w.program.Goal, false, nil)
	main := w.flush() + ";"
	w.leaveGoal()
	if len(w.program.Defs) > 0 {
		w.out.WriteString(main + "\n\n")
		w.paragraphs(w.definitions())
		main = w.out.String()
	}
	// Semicolons only separate definitions.
	return strings.TrimRight(main, ";\n") + "\n"
}

func (w *writer) sll() string {
	w.goal()
	for i, def := range w.program.Defs {
		if i > 0 {
			w.out.WriteByte('\n')
		}
		w.clauses(def)
	}
	return w.out.String()
}

// clauses writes a function whose body has no binder, except perhaps one case on a parameter.
func (w *writer) clauses(def term.Def) {
	var params []string
	body := def.Body
	for ; body.Kind == term.Lam; body = body.Kids[0] {
		params = append(params, w.bind(body.Sym))
	}
	if body.Kind != term.Case {
		w.clause(def.Name, params, body)
	}
	for i := 1; body.Kind == term.Case && i < len(body.Kids); i++ {
		// The pattern takes the parameter's place, and may have its name.
		position, depth := len(params)-1-int(body.Kids[0].Index), len(w.bound)
		delete(w.names.taken, params[position])
		matched := slices.Clone(params)
		matched[position] = w.pattern(body.Brand.Patterns[i-1])
		w.clause(def.Name, matched, body.Kids[i])
		w.unbind(depth)
	}
	w.unbind(0)
}

func (w *writer) clause(name term.Symbol, params []string, body *term.Term) {
	w.text(w.symbol(name) + "(" + strings.Join(params, ", ") + ") =")
	w.hang(body, anywhere, nil)
	w.text(";")
	w.out.WriteString(w.flush() + "\n")
}
