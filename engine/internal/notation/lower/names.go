package lower

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/haskell"
	"residua/engine/internal/notation/parse"
)

// anonymous is the hint for a variable that the text does not name.
const anonymous = "x"

func (s *Scope) bind(b *binder) { b.shadowed, s.locals[b.name] = s.locals[b.name], b }

func (s *Scope) unbind(binders ...*binder) {
	for _, b := range slices.Backward(binders) {
		if s.locals[b.name] = b.shadowed; b.shadowed == nil {
			delete(s.locals, b.name)
		}
	}
}

func (g *global) reference(span source.Span) *node {
	return &node{kind: term.Fun, sym: g.name, span: span, nameEnd: span.End, size: 1, depth: 1}
}

func (s *Scope) variable(e *parse.Expr, applied bool) *node {
	b, g := s.locals[e.Name], s.globals[e.Name]
	for b != nil && b.group != nil && b.group.hides(b) {
		s.warnOfShadowing(e)
		b = b.shadowed
	}
	switch {
	case e.Name == "_":
		s.report.Errorf(e.Span, "`_` belongs in a pattern, not in an expression")
		return hole(e.Span)
	case b != nil:
	case g != nil && s.dialect != parse.SLL:
		return g.reference(e.Span)
	case s.inGoal, s.dialect == parse.POT && s.mayThread(e):
		b = s.input(e, applied)
	default:
		return s.unknown(e)
	}
	if b.group != nil {
		b.group.noteUse(b)
	}
	n := reference(b, e.Span)
	n.nameEnd = e.Span.End
	return n
}

func (s *Scope) warnOfShadowing(e *parse.Expr) {
	if s.dialect == parse.HLL {
		s.report.Warnf(e.Span, "this is the outer %s, not the one being defined; for recursion, write `letrec`", source.Quote(e.Name))
	}
}

func (s *Scope) input(e *parse.Expr, applied bool) *binder {
	b := s.inputs[e.Name]
	if b == nil {
		b = &binder{name: e.Name, input: term.NewVar(term.Intern(e.Name), len(s.inputList))}
		s.inputs[e.Name], s.inputList = b, append(s.inputList, b)
		s.warnOfNearMiss(e, applied)
	}
	return b
}

// warnOfNearMiss speaks up if a new input looks like a function that the user meant to call.
func (s *Scope) warnOfNearMiss(e *parse.Expr, applied bool) {
	const manyInputs = 50 // beyond which the search would take too long
	name := source.Quote(e.Name)
	switch {
	case s.dialect == parse.SLL || !s.inGoal || len(s.inputList) > manyInputs:
	case applied && s.dialect == parse.HLL && haskell.InPrelude(e.Name):
		s.report.Warnf(e.Span, "%s is not defined, so it is an unknown input; for the Prelude's, read the program as Haskell (--dialect haskell)", name)
	case applied && s.dialect == parse.HLL && len(e.Name) >= 3 && haskell.ImportFor(e.Name) != "":
		s.report.Warnf(e.Span, "%s is not defined, so it is an unknown input; for Haskell's, add `import %s`", name, haskell.ImportFor(e.Name))
	case applied && len(e.Name) >= 2 || len(e.Name) >= 4:
		if hint := source.Suggest(e.Name, maps.Keys(s.globals)); hint != "" {
			s.report.Warnf(e.Span, "%s is not defined, so it is an unknown input%s", name, hint)
		}
	}
}

// warnOfDirective speaks up for a goal such as "residualize: f x", which is a
// list here, but was surely meant as an instruction.
func (s *Scope) warnOfDirective(goal *parse.Expr) {
	if goal.Kind != parse.Prefix || goal.Kids[0].Kind != parse.Var || s.inputs[goal.Kids[0].Name] == nil {
		return
	}
	const longName = 6 // an input that heads a list is seldom more than x or first
	word := goal.Kids[0]
	after := word.Span.File.Text[word.Span.End:]
	if len(word.Name) >= longName || len(word.Name) > 2 && (strings.HasPrefix(after, ": ") || strings.HasPrefix(after, ":\n")) {
		s.report.Warnf(word.Span, "%s is no directive: this is read as a list that starts with the unknown input %s; a goal needs no word before it",
			source.Quote(word.Name+":"), source.Quote(word.Name))
	}
}

func (s *Scope) unknown(e *parse.Expr) *node {
	if s.report.Full() {
		return hole(e.Span)
	}
	hint := source.Suggest(e.Name, s.namesInScope())
	switch {
	case s.globals[e.Name] != nil:
		hint = "; a call needs parentheses, as in " + source.Quote(e.Name+"()")
	case s.inputs[e.Name] != nil:
		hint = " here; a definition cannot see the goal's inputs, so pass it as an argument"
	case s.dialect == parse.HLL && haskell.InPrelude(e.Name):
		hint = cmp.Or(hint, "; HLL has no Prelude, but Haskell has (--dialect haskell)")
	}
	s.report.Errorf(e.Span, "%s is not defined%s", source.Quote(e.Name), hint)
	return hole(e.Span)
}

func (s *Scope) namesInScope() iter.Seq[string] {
	return slices.Values(slices.AppendSeq(slices.Collect(maps.Keys(s.locals)), maps.Keys(s.globals)))
}

// A letGroup is the definitions of one let, and which of them mention which.
type letGroup struct {
	current  int  // the one being lowered, or -1 in the body
	shadows  bool // its own name means, in its value, what it means outside
	mentions [][]int
}

func (g *letGroup) hides(b *binder) bool { return g.shadows && g.current == b.index }

func (g *letGroup) noteUse(b *binder) {
	if g.current >= 0 {
		g.mentions[g.current] = append(g.mentions[g.current], b.index)
	}
}

// letGroups lowers a let into one Let or Letrec for each group of recursion.
func (s *Scope) letGroups(e *parse.Expr) *node {
	group := &letGroup{mentions: make([][]int, len(e.Defs))}
	binders, values := make([]*binder, len(e.Defs)), make([]*node, len(e.Defs))
	for i, def := range e.Defs {
		binders[i] = &binder{name: def.Name.Text, span: def.Name.Span, group: group, index: i}
		s.bind(binders[i])
	}
	for i, def := range e.Defs {
		plain := e.Kind == parse.Let && len(def.Clauses[0].Patterns) == 0
		group.current, group.shadows = i, plain && (s.dialect == parse.POT || s.meansSomething(binders[i]))
		values[i] = s.function(def)
		if plain && s.inGoal && slices.Contains(group.mentions[i], i) {
			s.selfLets = append(s.selfLets, def.Name)
		}
	}
	group.current = -1
	n := s.expr(e.Kids[0])
	s.unbind(binders...)
	for _, members := range slices.Backward(graph.Components(group.mentions)) {
		kind, b, kids := term.Letrec, &binding{}, []*node{}
		if len(members) == 1 && !slices.Contains(group.mentions[members[0]], members[0]) {
			kind = term.Let
		}
		for _, i := range members {
			b.binders, kids = append(b.binders, binders[i]), append(kids, values[i])
		}
		n = s.build(kind, e.Span, b, append(kids, n)...)
	}
	return n
}

// meansSomething reports whether b's name has a meaning outside b's let.
func (s *Scope) meansSomething(b *binder) bool {
	return b.shadowed != nil || s.globals[b.name] != nil || s.inGoal && s.inputs[b.name] != nil
}
