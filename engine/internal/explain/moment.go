package explain

import (
	"slices"
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

// momentLength is how much is written of each term of a moment, in characters.
const momentLength = 1000

// MomentWriter returns what writes the moments of a run of p, with the redex marked.
// Functions are called as they are in the text that listed makes of p, if that is not nil.
func MomentWriter(p *term.Program, style syntax.Style, listed *syntax.Listing) func(eval.Moment) []Span {
	images, functions := map[term.Symbol]*term.Term{}, map[string]bool{}
	for _, def := range p.Defs {
		functions[def.Name.String()] = true
	}
	if listed != nil {
		for f, name := range definedIn(*listed) {
			if functions[name] = true; name != f.String() {
				images[f] = term.NewFun(term.Intern(name))
			}
		}
	}
	return func(m eval.Moment) []Span {
		w := momentWriter{Moment: m, style: style, images: images, namer: namerAvoiding(functions), loops: map[term.Symbol]*term.Term{}}
		return w.write()
	}
}

type momentWriter struct {
	eval.Moment
	term.Rewriter
	*namer
	style  syntax.Style
	images map[term.Symbol]*term.Term // of the functions that the text calls otherwise
	text   prose

	// The printer writes a comprehension for the call of a function, so the loops that
	// the Haskell reader made of generators are lifted: the variables of some, to calls.
	loops       map[term.Symbol]*term.Term
	vars, calls []*term.Term
}

func (w *momentWriter) write() prose {
	w.style.Name, w.style.Limit = w.names.of, momentLength
	w.style.Loops = func(f term.Symbol) *term.Term { return w.loops[f] }
	var bindings, loops []eval.Shared
	for _, s := range w.Shared {
		if w.name([]*term.Term{s.Var}); w.isLoop(s.Var.Sym, s.Value) {
			loops, w.vars, w.calls = append(loops, s), append(w.vars, s.Var), append(w.calls, term.NewFun(term.Intern(w.names.of(s.Var))))
		} else {
			bindings = append(bindings, s)
		}
	}
	for i, s := range loops {
		w.loops[w.calls[i].Sym] = w.prepared(s.Value)
	}
	w.term(w.Term)
	heading := "\nwhere"
	for i, s := range append(bindings, loops...) {
		name := w.names.of(s.Var)
		if i >= len(bindings) && !strings.Contains(plain(w.text), name) {
			continue
		}
		if i >= mostExhibited {
			return extend(w.text, "\n  "+ellipsis, "")
		}
		w.text, heading = extend(w.text, heading+"\n  "+name+" = ", ""), ""
		w.term(s.Value)
	}
	return w.text
}

func (w *momentWriter) term(t *term.Term) {
	for _, segment := range syntax.Marked(w.prepared(t), w.style, pathsTo(w.Redex, t)) {
		if segment.Within || segment.Own {
			w.text = extend(w.text, segment.Text, "redex")
		} else {
			w.text = extend(w.text, segment.Text, "")
		}
	}
}

func (w *momentWriter) prepared(t *term.Term) *term.Term {
	return w.lifted(w.Substitute(term.ReplaceFunctions(t, w.images), w.vars, w.calls))
}

func (w *momentWriter) isLoop(name term.Symbol, value *term.Term) bool {
	return w.style.Dialect == syntax.Haskell && name.String() == loopName && value.Kind == term.Lam
}

// lifted returns t with a call for each loop that is yet to be entered.
func (w *momentWriter) lifted(t *term.Term) *term.Term {
	if !t.Has(term.Letrec) {
		return t
	}
	if t.Kind != term.Letrec || len(t.Kids) != 2 || !w.isLoop(t.Hints(0)[0], t.Kids[0]) {
		return w.Under(t, func(_ int, kid *term.Term) *term.Term { return w.lifted(kid) })
	}
	v, free := w.Fresh(t.Hints(0)[0]), term.Vars(t.Kids[0])
	w.name([]*term.Term{v})
	f := term.Intern(w.names.of(v))
	call := term.NewApp(term.NewFun(f), free...)
	w.loops[f] = w.Lambda(free, w.lifted(w.Open(t.Kids[0], call)))
	return w.lifted(w.Open(t.Kids[1], call))
}

// pathsTo returns the path from t to part, or none.
func pathsTo(part, t *term.Term) [][]int {
	if t == part {
		return [][]int{nil}
	}
	for i, kid := range t.Kids {
		if part == nil || kid.Size() < part.Size() {
			continue
		}
		if paths := pathsTo(part, kid); paths != nil {
			return [][]int{slices.Insert(paths[0], 0, i)}
		}
	}
	return nil
}
