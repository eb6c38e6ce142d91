package hsprint

import (
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/core/term"
)

const prelude = "Prelude"

// A vocabulary is the names of a text's functions, constructors and types. The
// text's own come first: a library's name that one of them hides is qualified.
type vocabulary struct {
	values, types  map[term.Symbol]entry
	own            map[string]bool            // the names that the text defines, and its inputs
	called         map[string]bool            // the library's functions that it calls by name, which no variable may hide
	imports        map[string]map[string]bool // what it borrows, by module; "" if some name is qualified
	comparesDeeply bool                       // it uses ===
}

// An entry is a name of the text's own or, if it has a module, of the library.
type entry struct {
	name, module string
	item         string // what an import list must say for it
}

func newVocabulary() vocabulary {
	return vocabulary{
		values: map[term.Symbol]entry{}, types: map[term.Symbol]entry{},
		own: map[string]bool{}, called: map[string]bool{}, imports: map[string]map[string]bool{},
	}
}

// borrowed returns how to write a library's name, and notes its import.
func (v *vocabulary) borrowed(module, name string) string {
	return v.spell(entry{name, module, prefix(name)})
}

func (v *vocabulary) spell(e entry) string {
	if e.module == "" {
		return e.name
	}
	if v.own[e.name] {
		e.name, e.item = e.module+"."+e.name, ""
	}
	if v.imports[e.module] == nil {
		v.imports[e.module] = map[string]bool{}
	}
	v.imports[e.module][e.item] = true
	return e.name
}

// value returns how to write a function or a constructor.
func (v *vocabulary) value(sym term.Symbol) string {
	if e, known := v.values[sym]; known {
		return v.spell(e)
	}
	return sym.String()
}

func (p *printer) isBorrowed(sym term.Symbol) bool {
	if p.single {
		return p.Functions[sym].Module != ""
	}
	return p.values[sym].module != ""
}

// importLines returns the declarations for all that has been borrowed. Defined are the text's top-level names.
func (v *vocabulary) importLines(defined map[string]bool) (lines []string) {
	var hidden []string
	for _, name := range slices.Sorted(maps.Keys(defined)) {
		if preludeNames[name] {
			hidden = append(hidden, prefix(name))
		}
	}
	if hidden != nil {
		lines = append(lines, "import Prelude hiding ("+strings.Join(hidden, ", ")+")")
	}
	for _, module := range slices.Sorted(maps.Keys(v.imports)) {
		items := slices.Sorted(maps.Keys(v.imports[module]))
		if items[0] == "" {
			if items = items[1:]; module != prelude || hidden != nil {
				lines = append(lines, "import qualified "+module)
			}
		}
		if module != prelude && len(items) > 0 {
			lines = append(lines, "import "+module+" ("+strings.Join(items, ", ")+")")
		}
	}
	return lines
}

// tellApart names the functions of a lone term. The copies of an overloaded one
// all read as it was written, but the library's is qualified beside a user's
// function of the same name.
func (p *printer) tellApart(t *term.Term) {
	var functions []term.Symbol
	Visible(t, p.MaxLength, func(t *term.Term) {
		if t.Kind == term.Fun {
			functions = append(functions, t.Sym)
		}
	})
	for _, sym := range functions {
		if name := sym.String(); p.Functions[sym].Module == "" && !methods[name] {
			p.own[name] = true
		}
	}
	for _, sym := range functions {
		e := entry{name: sym.String(), module: p.Functions[sym].Module}
		if !isOperator(e.name) {
			e.name = identifier(e.name)
		}
		p.values[sym] = e
	}
}

// methods are the library's names that a user's instance may define without hiding anything.
var methods = setOf(`== /= compare < <= > >= max min show showsPrec + - * negate abs signum fromInteger
	<> mempty mappend fmap pure <*> >>= >> return <|> empty foldr foldMap traverse succ pred toEnum fromEnum`)

// Visible visits the nodes of t that can be seen within a limit on its text, or all if that is 0.
func Visible(t *term.Term, limit int, visit func(*term.Term)) {
	// Each node but an application takes a character.
	nodes := 2*limit + 1
	t.Walk(func(t *term.Term) bool {
		if nodes--; nodes < 0 && limit > 0 {
			return false
		}
		visit(t)
		return true
	})
}
