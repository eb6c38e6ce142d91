package eureka

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/pause"
	"residua/engine/internal/core/term"
	"residua/engine/internal/super/drive"
	"residua/engine/internal/super/whistle"
)

// A workshop holds a program during one pass. The pass reads simplified definitions,
// and those that it does not rewrite stay as they were written.
type workshop struct {
	*session
	*drive.Driver
	Derivation

	goal      *term.Term
	recursive map[term.Symbol]bool
	loops     map[term.Symbol]bool // it is recursive, or calls a function that is
	simple    map[term.Symbol]*term.Term
	rewritten map[term.Symbol]*term.Term
	copies    []Eureka // the specialised functions
	inherited int      // how many eurekas are from earlier passes
	matcher   whistle.Whistle
	strict    map[parameter]bool
	assuming  int // how many parameters are taken to be strict, while that is worked out

	turning     bool // left folds are read from the right
	work, depth int
}

// theGoal names the goal among the definitions.
var theGoal term.Symbol

func newWorkshop(s *session, d Derivation) *workshop {
	w := &workshop{
		session: s, Derivation: Derivation{d.Program, slices.Clip(d.Lemmas), slices.Clip(d.Eurekas), d.Drastic, maps.Clone(d.locals)}, inherited: len(d.Eurekas),
		loops: map[term.Symbol]bool{}, simple: map[term.Symbol]*term.Term{}, rewritten: map[term.Symbol]*term.Term{}, strict: map[parameter]bool{},
	}
	w.Driver, w.goal = drive.NewDriverByNeed(d.Program)
	defs := w.Complete(d.Program.With(w.goal, nil)).Defs
	edges := graph.Calls(defs)
	w.recursive = graph.Recursive(defs)
	for _, group := range graph.Components(edges) {
		for _, i := range group {
			w.loops[defs[i].Name] = w.recursive[defs[i].Name] || slices.ContainsFunc(edges[i], func(k int) bool { return w.loops[defs[k].Name] })
		}
	}
	return w
}

// spent unwinds a pass that has used up its budget.
type spent struct{}

// maxDepth keeps a pass within the stack that browsers give.
const maxDepth = 500

// within applies a pass, and reports whether the budget was enough.
func (w *workshop) within(apply pass) (finished bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (spent{}) {
			panic(cause)
		}
	}()
	if len(w.recursive) > 0 {
		apply(w)
		w.adopt()
	}
	return true
}

func (w *workshop) charge(work int) {
	if w.work += work; w.work+8*w.Built > w.Budget || w.depth > maxDepth {
		panic(spent{})
	}
}

// enter is for a recursion that the size of a term does not bound. It returns the way out.
func (w *workshop) enter() func() {
	pause.Point()
	w.depth++
	w.charge(4)
	return w.leave
}

func (w *workshop) leave() { w.depth-- }

// definition returns the simplified body of a function, or the goal.
func (w *workshop) definition(name term.Symbol) *term.Term {
	if w.simple[name] == nil {
		body := w.goal
		if name != theGoal {
			body = w.Body(name)
		}
		w.simple[name] = body // for the calls that it makes of itself
		w.simple[name] = w.simplify(body)
		w.turn(name)
	}
	return w.simple[name]
}

// definitions returns the goal and what it reaches, simplified. What only the library calls is left out.
func (w *workshop) definitions() []term.Def {
	defs, met := []term.Def{{Name: theGoal, Body: w.definition(theGoal)}}, map[term.Symbol]bool{}
	for i := 0; i < len(defs); i++ { // the list grows
		if w.Program.Library[defs[i].Name] {
			continue
		}
		defs[i].Body.Calls(func(name term.Symbol, _ []*term.Term) {
			if !met[name] {
				defs, met[name] = append(defs, term.Def{Name: name, Body: w.definition(name)}), true
			}
		})
	}
	return defs
}

// rewrite applies f to each of the definitions that are not the library's.
func (w *workshop) rewrite(f func(*term.Term) *term.Term) {
	for _, def := range w.definitions() {
		if w.Program.Library[def.Name] {
			continue
		}
		if body := f(def.Body); !term.Equal(body, def.Body) {
			w.rewritten[def.Name], w.simple[def.Name] = body, body
		}
	}
}

// adopt rewrites the callers of a rewritten local function or copy, since as they were written they do not call it.
func (w *workshop) adopt() {
	for known := 0; known < len(w.rewritten); {
		known = len(w.rewritten)
		for _, def := range w.definitions() {
			def.Body.Calls(func(callee term.Symbol, _ []*term.Term) {
				local := w.Added(callee) || slices.ContainsFunc(w.copies, func(c Eureka) bool { return c.Name == callee })
				if local && w.rewritten[callee] != nil && !w.Program.Library[def.Name] {
					w.rewritten[def.Name] = def.Body
				}
			})
		}
	}
}

// open returns a function's body, over new variables for its parameters.
func (w *workshop) open(name term.Symbol) (params []*term.Term, body *term.Term) {
	body = w.definition(name)
	for arity := w.arity(name); len(params) < arity; body = body.Kids[0] {
		params = append(params, w.Fresh(body.Sym))
	}
	return params, w.Open(body, params...)
}

func (w *workshop) arity(name term.Symbol) int {
	_, arity := w.Body(name).Peel(math.MaxInt)
	return arity
}

// called returns the function and the arguments of t, if it is a call with just enough of them.
func (w *workshop) called(t *term.Term) (name term.Symbol, args []*term.Term) {
	if head, args := t.Spine(); head.Kind == term.Fun && len(args) > 0 && len(args) == w.arity(head.Sym) {
		return head.Sym, args
	}
	return term.Symbol{}, nil
}

func call(name term.Symbol, args ...*term.Term) *term.Term {
	return term.NewApp(term.NewFun(name), args...)
}

// stem spells a function as a part of a new name.
func (w *workshop) stem(name term.Symbol) string {
	if stem, derived := w.stems[name]; derived {
		return stem
	}
	if text := w.Stem(name).String(); unicode.IsLetter([]rune(text)[0]) {
		return strings.TrimRight(text, "'0123456789")
	}
	return nameless
}

// nameless is the stem of an operator.
const nameless = "loop"

// declare returns the call of a new recursive function. Until it is defined, it is known only to take its parameters.
func (w *workshop) declare(stem, suffix string, params []*term.Term) *term.Term {
	text := stem + suffix
	name := term.Intern(text)
	for n := 2; w.Body(name) != nil || w.InSource(name); n++ {
		name = term.Intern(text + strconv.Itoa(n))
	}
	w.recursive[name], w.loops[name], w.stems[name] = true, true, stem
	w.define(call(name, params...), term.NewCon(term.Symbol{}))
	return call(name, params...)
}

func (w *workshop) define(head, body *term.Term) {
	f, params := head.Spine()
	w.simple[f.Sym] = w.Lambda(params, body)
	w.Define(f.Sym, w.simple[f.Sym])
}

// derivation returns the program as the pass has left it.
func (w *workshop) derivation() Derivation {
	d := w.Derivation
	for _, def := range d.Program.Defs {
		w.Define(def.Name, def.Body)
	}
	goal := d.Program.Goal
	for name, body := range w.rewritten {
		if name == theGoal {
			goal = body
		} else {
			w.Define(name, body)
		}
	}
	if name, args := w.called(goal); args != nil && !w.recursive[name] && !w.Program.Library[name] && w.wraps(name) && slices.Equal(args, term.Vars(goal)) {
		body, _ := w.Body(name).Peel(len(args)) // it only stands for the goal
		goal = w.Open(body, args...)
	}
	d.Program, d.Eurekas = w.Complete(d.Program.With(goal, nil)), slices.Concat(d.Eurekas[:w.inherited], w.copies, d.Eurekas[w.inherited:])
	w.declareTuples(d.Program)
	for _, def := range d.Program.Defs {
		if w.Added(def.Name) {
			w.locals[def.Name] = w.Stem(def.Name)
		}
	}
	return d
}

// leadsTo reports whether t can come to call a function.
func (w *workshop) leadsTo(t *term.Term, name term.Symbol) bool {
	return slices.ContainsFunc(w.Complete(w.Program.With(t, nil)).Defs, func(def term.Def) bool { return def.Name == name })
}

func without(terms []*term.Term, i int) []*term.Term { return slices.Concat(terms[:i], terms[i+1:]) }
