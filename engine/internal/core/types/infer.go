package types

import (
	"fmt"
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
)

// An Env knows the types of a program's constructors and functions.
type Env struct {
	solver
	data         []term.DataType
	constructors map[term.Symbol]signature // made when a search would be long
	functions    map[term.Symbol]scheme

	inputs map[*term.Term]*node
	given  func(v *term.Term) *node // the type of an input at its first use, or nil
	bound  []scheme                 // innermost last
	inside string                   // the definition being inferred
	at     *Origin                  // its origin
	sound  bool                     // no fault in it so far
	faults []fault
	labels []label
}

type fault struct {
	span    source.Span
	inside  string
	message string
}

// maxLabels bounds how many names are labelled, since an editor waits for them at every key.
const maxLabels = 50_000

// A label is the type of a name in the text.
type label struct {
	span   source.Span
	inside string
	node   *node
}

func newEnv(p *term.Program) *Env {
	e := &Env{
		data:      p.Data,
		inputs:    map[*term.Term]*node{},
		functions: make(map[term.Symbol]scheme, len(p.Defs)),
	}
	e.work = baseWork + workPerNode*min(p.Size(), (maxWork-baseWork)/workPerNode)
	e.bound, e.trail = make([]scheme, 0, 8), make([]change, 0, 4)
	return e
}

// limited runs infer, and turns the passing of a limit into a fault.
func (e *Env) limited(infer func()) {
	defer func() {
		switch r := recover(); r {
		case nil:
		case tooLarge{}:
			e.sound = true
			e.fail(e.at.span(), "a type here grows past the limit on the size of types (%d parts, %d deep)", maxTypeSize, maxTypeDepth)
		default:
			panic(r)
		}
	}()
	infer()
}

// fail records the first fault of a definition. The later ones are mostly its echoes.
func (e *Env) fail(at source.Span, format string, args ...any) {
	if e.sound {
		e.faults = append(e.faults, fault{at, e.inside, fmt.Sprintf(format, args...)})
	}
	e.sound = false
}

// inferDefinitions types the definitions group by group, each before its callers.
func (e *Env) inferDefinitions(defs []term.Def, origins map[term.Symbol]*Origin) {
	for _, group := range graph.Components(graph.Calls(defs)) {
		faults := len(e.faults)
		e.level++
		for _, i := range group {
			e.functions[defs[i].Name] = scheme{body: e.fresh()}
		}
		for _, i := range group {
			name := defs[i].Name
			e.inferRoot(name.String(), defs[i].Body, e.functions[name].body, origins[name])
		}
		for _, i := range group {
			if len(e.faults) > faults { // let it have any type, so that its callers are judged alone
				e.functions[defs[i].Name] = scheme{body: e.fresh()}
			}
		}
		e.level--
		for _, i := range group {
			e.functions[defs[i].Name] = e.generalise(e.functions[defs[i].Name].body)
		}
	}
}

func (e *Env) inferRoot(name string, t *term.Term, want *node, at *Origin) {
	e.inside, e.at, e.sound, e.bound = name, at, true, e.bound[:0]
	for _, span := range at.detailIfAny().Heads {
		e.label(span, want)
	}
	e.infer(t, want, at)
}

func (e *Env) label(span source.Span, n *node) {
	if span.File != nil && len(e.labels) < maxLabels {
		e.labels = append(e.labels, label{span, e.inside, n})
	}
}

// infer checks that t has the type want. Passing the expected type down makes
// a mismatch show at the smallest term that is to blame.
func (e *Env) infer(t *term.Term, want *node, at *Origin) {
	if at != nil {
		for _, binder := range at.detailIfAny().Binders {
			e.label(binder.Span, e.lookup(binder.Variable, at).body)
		}
	}
	outside := len(e.bound)
	switch t.Kind {
	case term.Var, term.Bound, term.Fun:
		got := e.instantiate(e.lookup(t, at))
		e.label(at.name(), got)
		e.expect(got, want, at)
	case term.Con:
		e.inferCon(t, want, at)
	case term.Lam:
		e.inferLam(t, want, at)
	case term.App:
		e.inferApp(t, want, at)
	case term.Case:
		e.inferCase(t, want, at)
	case term.If:
		compared := e.fresh()
		for i, part := range [...]*node{compared, compared, want, want} {
			e.infer(t.Kids[i], part, at.kid(i))
		}
	case term.Prim:
		e.inferPrim(t, want, at)
	case term.Let, term.Letrec:
		e.inferLet(t, want, at)
	}
	e.bound = e.bound[:outside]
}

// typeOf is infer where any type will do.
func (e *Env) typeOf(t *term.Term, at *Origin) *node {
	if at == nil && (t.Kind == term.Var || t.Kind == term.Bound || t.Kind == term.Fun) {
		return e.instantiate(e.lookup(t, nil))
	}
	n := e.fresh()
	e.infer(t, n, at)
	return n
}

func (e *Env) lookup(t *term.Term, at *Origin) scheme {
	switch {
	case t.Kind == term.Var:
		return scheme{body: e.free(t)}
	case t.Kind == term.Bound && int(t.Index) < len(e.bound):
		return e.bound[len(e.bound)-1-int(t.Index)]
	case t.Kind == term.Fun && e.functions[t.Sym].body != nil:
		return e.functions[t.Sym]
	}
	e.fail(at.span(), "the name %s is not bound", source.Quote(t.Sym.String()))
	return scheme{body: e.fresh()}
}

func (e *Env) arrows(params []*node, result *node) *node {
	for _, param := range slices.Backward(params) {
		result = e.apply(term.Arrow, param, result)
	}
	return result
}

func (e *Env) inferCon(t *term.Term, want *node, at *Origin) {
	fields, result := e.construct(t.Sym, len(t.Kids), at.span())
	if name := at.name(); name.File != nil {
		e.label(name, e.arrows(fields, result))
	}
	// A mismatch is clearer once the fields have filled in the type's parameters.
	fits := e.unify(result, want) == unified
	for i, field := range fields {
		e.infer(t.Kids[i], field, at.kid(i))
	}
	if !fits {
		e.expect(result, want, at)
	}
}

func (e *Env) primitive(t number.Type) *node { return e.apply(term.TypeOf(t)) }

func (e *Env) inferPrim(t *term.Term, want *node, at *Origin) {
	op := t.Op()
	if op == number.Seq || op == number.Raise {
		e.infer(t.Kids[0], e.fresh(), at.kid(0))
		if op == number.Seq {
			e.infer(t.Kids[1], want, at.kid(1))
		}
		return
	}
	for i, kid := range t.Kids {
		e.infer(kid, e.primitive(t.Operand()), at.kid(i))
	}
	result := e.primitive(op.Result(t.Operand()))
	if op.Orders() {
		_, result = e.construct(term.True, 0, at.span())
	}
	e.expect(result, want, at)
}

// asFunction returns the two sides of n, which it makes a function type if it can.
func (e *Env) asFunction(n *node) (param, result *node, ok bool) {
	if n = e.find(n); n.name == term.Arrow {
		return n.args[0], n.args[1], true
	}
	param, result = e.fresh(), e.fresh()
	return param, result, e.unify(n, e.apply(term.Arrow, param, result)) == unified
}

func (e *Env) inferLam(t *term.Term, want *node, at *Origin) {
	param, result, fits := e.asFunction(want)
	e.bound = append(e.bound, scheme{body: param})
	e.infer(t.Kids[0], result, at.kid(0))
	if !fits {
		e.expect(e.apply(term.Arrow, param, result), want, at)
	}
}

func (e *Env) inferApp(t *term.Term, want *node, at *Origin) {
	head := e.typeOf(t.Kids[0], at.kid(0))
	rest := head
	for i := 1; i < len(t.Kids); i++ {
		param, result, ok := e.asFunction(rest)
		if !ok {
			var x exporter
			e.fail(at.kid(i).span(), "%s is given %s, but its type `%s` takes %s",
				at.kid(0).describe(), source.Count(len(t.Kids)-1, "argument"), x.show(head), source.Count(i-1, "argument"))
		}
		e.infer(t.Kids[i], param, at.kid(i))
		rest = result
	}
	e.expect(rest, want, at)
}

func (e *Env) inferCase(t *term.Term, want *node, at *Origin) {
	selector, outside := e.typeOf(t.Kids[0], at.kid(0)), len(e.bound)
	// Patterns are tried in the order of the text, so that the odd one out is blamed.
	fields := make([][]*node, len(t.Brand.Patterns))
	order := at.branchOrder(make([]int, len(fields)))
	for _, i := range order {
		pattern := t.Brand.Patterns[i]
		var result *node
		fields[i], result = e.construct(pattern.Con, len(pattern.Fields), at.pattern(i))
		if e.unify(result, selector) != unified {
			var x exporter
			e.fail(at.pattern(i), "type mismatch: this pattern has type `%s`, but the value that it matches has type `%s`", x.show(result), x.show(selector))
		}
	}
	for _, i := range order {
		for _, field := range fields[i] {
			e.bound = append(e.bound, scheme{body: field})
		}
		e.infer(t.Kids[i+1], want, at.kid(i+1))
		e.bound = e.bound[:outside]
	}
}

func (e *Env) inferLet(t *term.Term, want *node, at *Origin) {
	outside, last := len(e.bound), len(t.Kids)-1
	values := e.links.Take(last)
	e.level++
	for i := range values {
		if values[i] = e.fresh(); t.Kind == term.Letrec {
			e.bound = append(e.bound, scheme{body: values[i]})
		}
	}
	for i, value := range values {
		e.infer(t.Kids[i], value, at.kid(i))
	}
	e.level--
	e.bound = e.bound[:outside]
	for _, value := range values {
		e.bound = append(e.bound, e.generalise(value))
	}
	e.infer(t.Kids[last], want, at.kid(last))
}

func (e *Env) expect(got, want *node, at *Origin) {
	result := e.unify(got, want)
	if result == unified || !e.sound {
		return
	}
	var x exporter
	message := fmt.Sprintf("type mismatch: %s has type `%s`, but `%s` is expected here", at.describe(), x.show(got), x.show(want))
	switch {
	case result == infinite:
		message += ", and no type can contain itself"
	case at.detailIfAny().Note != "":
		message += "; " + at.detail.Note
	case e.find(got).name == term.Arrow && e.find(want).name != term.Arrow:
		message += "; is an argument missing?"
	}
	e.fail(at.span(), "%s", message)
}
