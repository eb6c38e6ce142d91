package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/clause"
	"residua/engine/internal/notation/hsprint"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/naming"
)

// A Listing is a program's text, its notation, and the places in it.
type Listing struct {
	listing.Listing
	Dialect Dialect
}

// Print writes p so that it reads back with the same meaning. It uses the
// style's notation if that can express p, and otherwise HLL.
func Print(p *term.Program, style Style) (text string, used Dialect) {
	l := write(p, style, nil)
	return l.Text, l.Dialect
}

// List is [Print] with the places of p's branches, definitions and names, in the order of the text.
func List(p *term.Program, style Style) Listing {
	twins := listing.Twins{}
	l := write(p, style, twins)
	l.Places = twins.Resolve(l.Places, p)
	return l
}

// Module writes p as the Haskell module Residual, whatever the style's notation.
func Module(p *term.Program, style Style) (string, error) {
	if style.legend != nil && hsprint.ComparesByTip(style.legend) {
		return "", errors.New("the goal compares with the === of the module Tip, which GHC's base lacks; to export it, derive Eq and use ==")
	}
	return hsprint.Program(p, hsprint.Options{Legend: style.legend, Source: style.source, Width: lineWidth, Module: true}).Text, nil
}

// Refuses returns an error if the style cannot express p, or so its residuals.
func (s Style) Refuses(p *term.Program) error {
	if !s.Plain || s.legend == nil {
		return nil
	}
	if what := hsprint.BeyondHLL(p); what != nil {
		return fmt.Errorf("this program uses %w, which plain HLL lacks; without the option plain, its residual is printed as Haskell", what)
	}
	return nil
}

const lineWidth = 80

func write(p *term.Program, style Style, twins listing.Twins) Listing {
	style.Width, style.Limit, style.Name = cmp.Or(style.Width, lineWidth), 0, nil
	if !numeralsReadBack(p, style) {
		style.zero, style.succ = term.Symbol{}, term.Symbol{}
	}
	switch {
	case style.Plain:
		if style.legend != nil {
			p = hsprint.AsHLL(p, twins)
		}
		p, style = withoutMutualLetrec(p, twins), Style{Plain: true, Width: style.Width}
	case style.legend != nil:
		options := hsprint.Options{Legend: style.legend, Source: style.source, Width: style.Width, Twins: twins}
		return Listing{hsprint.Program(p, options), style.Dialect}
	case style.Dialect == POT && fitsPOT(p):
		return Listing{newWriter(withoutEmptyCases(p, twins), style, twins).pot(), POT}
	case style.Dialect == SLL && isFirstOrder(p):
		if flat, ok := withoutBinders(withoutEmptyCases(p, twins), twins); ok {
			return Listing{newWriter(flat, style, twins).sll(), SLL}
		}
	}
	style.Dialect = HLL
	return Listing{newWriter(p, style, twins).hll(), HLL}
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
	inputs  []string
	out     listing.Builder
}

// newWriter names the inputs first, since a user refers to them, then the functions.
func newWriter(p *term.Program, style Style, twins listing.Twins) *writer {
	w := &writer{printer: newPrinter(style), program: p}
	w.Twins, w.names.Taken["main"] = twins, style.Dialect == POT
	if style.clauses && style.Dialect == HLL {
		w.rules = &clause.Rules{Siblings: clause.SiblingsIn(p), Twins: twins}
	}
	// Only its clauses mark a text as SLL for certain. Any other may be read as HLL, with its keywords.
	if style.Dialect == SLL && len(p.Defs) > 0 {
		w.names.Reserved = keywordsOf(SLL)
	}
	for _, input := range p.Inputs {
		w.free[input] = w.names.Take(input.Sym.String()).Name
		w.inputs = append(w.inputs, w.free[input])
	}
	w.names.Reserved = keywordsOf(HLL)
	functions := make([]term.Symbol, len(p.Defs))
	for i, def := range p.Defs {
		functions[i] = def.Name
	}
	w.renamed = w.names.TakeAll(functions, respell)
	if style.Plain {
		constructors := make([]term.Symbol, len(p.Constructors))
		for i, c := range p.Constructors {
			constructors[i] = c.Name
		}
		maps.Copy(w.renamed, newPrinter(style).names.TakeAll(constructors, respell))
	}
	return w
}

func respell(name string) string { return name }

func (w *writer) flush() listing.Listing { return w.Flush(w.Width) }

// defined writes a function, or for the zero name the goal, and returns it.
func (w *writer) defined(name term.Symbol, write func()) listing.Listing {
	start := w.Begin()
	write()
	w.End(start, listing.Place{Kind: listing.Definition, Name: name})
	return w.flush()
}

func (w *writer) goal() {
	goal := w.defined(term.Symbol{}, func() { w.term(w.program.Goal, anywhere, nil) })
	switch w.out.Add(goal); {
	case len(w.program.Defs) == 0:
		w.out.WriteString("\n")
	case strings.Contains(goal.Text, "\n"):
		w.out.WriteString("\nwhere\n\n")
	default:
		w.out.WriteString(" where\n\n")
	}
	w.names.Forget(w.inputs) // definitions cannot see them
}

func (w *writer) definitions() []listing.Listing {
	all := make([]listing.Listing, len(w.program.Defs))
	for i, def := range w.program.Defs {
		all[i] = w.defined(def.Name, func() {
			if w.rules != nil && def.Body.Kind == term.Lam {
				w.equations(def)
				return
			}
			w.Mention(def.Name, w.symbol(def.Name))
			w.afterName(def.Body, true, nil)
			if w.Dialect != POT || i < len(all)-1 { // there, semicolons only separate definitions
				w.Text(";")
			}
		})
	}
	return all
}

func (w *writer) hll() listing.Listing {
	for _, data := range w.program.Data {
		w.data(data)
		w.out.Line(w.flush())
	}
	if w.program.Typed() {
		w.out.WriteByte('\n')
	}
	w.goal()
	w.out.Paragraphs(w.definitions())
	return w.out.Listing()
}

func (w *writer) data(data term.DataType) {
	self := &term.Type{Name: data.Name}
	for i := range data.Params {
		self.Args = append(self.Args, &term.Type{Var: i})
	}
	w.Open()
	w.Text("data " + w.spellType(types.Show(self, data.Params)))
	sign := "= "
	for _, variant := range data.Variants {
		w.Break(indent)
		w.Text(sign + w.symbol(variant.Name))
		for _, field := range variant.Fields {
			w.Text(" " + w.spellType(types.ShowField(field, data.Params)))
		}
		sign = "| "
	}
	w.Text(";")
	w.Close()
}

func (w *writer) spellType(text string) string {
	if !w.Plain {
		return text
	}
	var ascii strings.Builder
	for word := range strings.SplitAfterSeq(text, " ") {
		name := strings.TrimLeft(word, "(")
		ascii.WriteString(word[:len(word)-len(name)] + naming.ASCII(name))
	}
	return ascii.String()
}

func (w *writer) pot() listing.Listing {
	w.out.Add(w.defined(term.Symbol{}, func() { w.definition("main", w.program.Goal, false, nil) }))
	if w.names.Forget(w.inputs); len(w.program.Defs) > 0 {
		w.out.WriteString(";\n")
	}
	w.out.WriteByte('\n')
	w.out.Paragraphs(w.definitions())
	return w.out.Listing()
}

func (w *writer) sll() listing.Listing {
	w.goal()
	for i, def := range w.program.Defs {
		if i > 0 {
			w.out.WriteByte('\n')
		}
		w.out.Line(w.defined(def.Name, func() { w.tupledClauses(def) }))
	}
	return w.out.Listing()
}
