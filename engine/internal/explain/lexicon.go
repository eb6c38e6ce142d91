package explain

import (
	"maps"
	"strconv"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/eureka"
	"residua/engine/internal/super/strategy"
)

// A lexicon names the functions that λ-lifting and the lower levels made on the way.
// One that is a function of the input or of the residual but for its name is called
// as it is there, a [specialisation] is a call of the input's function, a local function
// is as it was written, and any other gets primes. So a number after a name always means the residual.
type lexicon struct {
	program, residual *term.Program
	definition        func(term.Symbol) *term.Term
	sites             map[term.Symbol]syntax.Site
	haskell           bool

	rewrite *eureka.Derivation

	inputs  map[term.Symbol]bool
	owners  map[term.Symbol]term.Symbol // for a local function: the one that it stands in, or zero for the goal
	locals  []term.Symbol               // in the order of the text
	printed map[term.Symbol]string      // the functions that the residual's text defines

	shown     map[term.Symbol]term.Symbol // for each made function
	originals map[term.Symbol]term.Symbol // for each name that only the tree has: the first function shown so
	taken     map[string]bool

	special specialisations // those that are shown as calls
	tried   specialisations // with nil for a function that is none
	guesses int
}

func newLexicon(outcome *strategy.Outcome, unit *syntax.Unit, rewrite *eureka.Derivation) *lexicon {
	x := &lexicon{
		program: unit.Program, residual: outcome.Residual, definition: outcome.Definition, sites: unit.Sites(), haskell: unit.Haskell != nil,
		inputs: map[term.Symbol]bool{}, owners: map[term.Symbol]term.Symbol{}, printed: definedIn(syntax.List(outcome.Residual, unit.Style())),
		shown: map[term.Symbol]term.Symbol{}, originals: map[term.Symbol]term.Symbol{}, taken: map[string]bool{},
		tried: specialisations{}, special: specialisations{},
	}
	if rewrite != nil {
		x.adopt(rewrite)
	}
	for _, def := range x.program.Defs {
		x.inputs[def.Name], x.taken[def.Name.String()] = true, true
	}
	for _, input := range x.program.Inputs {
		x.taken[input.Sym.String()] = true
	}
	for _, name := range x.printed {
		x.taken[name] = true
	}
	x.locals = x.findLocals(outcome.Tree.Nodes[0].Term, term.Symbol{}, nil)
	for _, def := range x.program.Defs {
		x.locals = x.findLocals(x.definition(def.Name), def.Name, x.locals)
	}
	for _, name := range x.locals {
		x.name(name)
	}
	return x
}

func definedIn(l syntax.Listing) map[term.Symbol]string {
	printed := map[term.Symbol]string{}
	for _, at := range l.Places {
		if at.Kind == listing.Definition && at.Name != (term.Symbol{}) {
			printed[at.Name] = at.Name.String()
		}
	}
	for _, at := range l.Places {
		if at.Kind == listing.Mention && printed[at.Name] != "" {
			printed[at.Name] = strings.Trim(l.Text[at.Start:at.End], "()`")
		}
	}
	return printed
}

func (x *lexicon) findLocals(t *term.Term, owner term.Symbol, found []term.Symbol) []term.Symbol {
	for pending := []*term.Term{t}; len(pending) > 0; pending = pending[1:] {
		pending[0].Calls(func(name term.Symbol, _ []*term.Term) {
			if !x.inputs[name] && !x.local(name) {
				x.owners[name], found, pending = owner, append(found, name), append(pending, x.definition(name))
			}
		})
	}
	return found
}

func (x *lexicon) local(name term.Symbol) bool {
	_, local := x.owners[name]
	return local
}

// mostNamed bounds the made functions that are compared with each other, and mostSearched the nodes searched for them.
const mostNamed, mostSearched = 300, 200_000

// covering returns a lexicon that also has the functions of a tree, named in the order in which a reader meets them.
func (x *lexicon) covering(h *history) *lexicon {
	wider := *x
	wider.shown, wider.originals, wider.taken = maps.Clone(x.shown), maps.Clone(x.originals), maps.Clone(x.taken)
	wider.tried, wider.special = maps.Clone(x.tried), maps.Clone(x.special)
	if h.tree.Level < 2 {
		return &wider
	}
	var terms []*term.Term
	for _, n := range h.preorder {
		if terms = append(terms, n.Term); n.Kept != nil {
			terms = append(terms, n.Kept)
		}
	}
	for fuel := mostSearched; len(terms) > 0 && fuel > 0; terms = terms[1:] {
		terms[0].Walk(func(t *term.Term) bool {
			if t.Kind == term.Fun && wider.name(t.Sym) {
				terms = append(terms, x.definition(t.Sym))
			}
			fuel--
			return fuel > 0 && t.Has(term.Fun)
		})
	}
	return &wider
}

// name gives a made function its name, and reports whether it had none.
func (x *lexicon) name(f term.Symbol) bool {
	if _, named := x.shown[f]; named || x.inputs[f] || len(x.shown) >= mostNamed || x.definition(f) == nil {
		return false
	}
	if twin, found := x.twin(f); found {
		x.shown[f] = twin
		return true
	}
	if s := x.specialisationOf(f); s != nil {
		head, _ := s.call.Spine()
		x.shown[f], x.special[f] = head.Sym, s
		return true
	}
	name := stem(f)
	for primes := 1; x.taken[name] || !x.local(f) && primes == 1; primes++ {
		if name = stem(f) + "'" + strconv.Itoa(primes); primes <= 2 {
			name = stem(f) + strings.Repeat("'", primes)
		}
	}
	x.shown[f], x.originals[term.Intern(name)], x.taken[name] = term.Intern(name), f, true
	return true
}

// stem returns the name that a made function was numbered from.
func stem(f term.Symbol) string {
	name := strings.TrimRight(f.String(), "0123456789")
	if shorter, cut := strings.CutSuffix(name, "_"); cut && strings.TrimRight(shorter, "0123456789") != shorter {
		return shorter
	}
	return name
}

// of returns the name under which a function is shown.
func (x *lexicon) of(f term.Symbol) term.Symbol {
	if shown, named := x.shown[f]; named {
		return shown
	}
	if x.inputs[f] {
		return f
	}
	return term.Intern(stem(f) + "''" + strings.TrimPrefix(f.String(), stem(f)))
}

// namesMade reports whether a text names a function that a lower level made, and that is in neither program.
func (x *lexicon) namesMade(text string) bool {
	for name, f := range x.originals {
		if !x.local(f) && strings.Contains(text, name.String()) {
			return true
		}
	}
	return false
}

// loopName is what the Haskell reader calls the loop of a generator.
const loopName = "each"

// comprehension reports whether f is the loop that the Haskell reader made of a generator.
func (x *lexicon) comprehension(f term.Symbol) bool {
	return x.local(f) && stem(f) == loopName && x.haskell
}

// renamed returns t with its functions as they are shown, as far as limit characters can show, and passes each to meet.
func (x *lexicon) renamed(t *term.Term, limit int, meet func(term.Symbol)) *term.Term {
	fuel := 2*limit + 1
	var rename func(_ int, t *term.Term) *term.Term
	rename = func(_ int, t *term.Term) *term.Term {
		if fuel--; fuel < 0 || !t.Has(term.Fun) {
			return t
		}
		if head, args := t.Spine(); head.Kind == term.Fun && x.special[head.Sym] != nil {
			t = x.special[head.Sym].applied(args)
		}
		if t.Kind != term.Fun {
			return t.Map(rename)
		}
		if meet(t.Sym); x.inputs[t.Sym] {
			return t
		}
		return term.NewFun(x.of(t.Sym))
	}
	return rename(0, t)
}

// asShown returns t as an exhibit has it. A specialisation gives it another shape, so marks are found in this.
func (x *lexicon) asShown(t *term.Term) *term.Term {
	return x.renamed(t, exhibitLength, func(term.Symbol) {})
}
