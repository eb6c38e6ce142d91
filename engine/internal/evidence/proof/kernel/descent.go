package kernel

import (
	"slices"

	"residua/engine/internal/core/graph"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// A Change is what is known of the size of one value against another's. A value's size is
// the number of its constructors with fields, and a positive number counts for as much as it is.
type Change byte

// The changes.
const (
	Unrelated Change = iota
	NoLarger
	Smaller
)

func (c Change) then(d Change) Change {
	if c == Unrelated || d == Unrelated {
		return Unrelated
	}
	return max(c, d)
}

// Change compares value with pattern, where the premises of g hold.
func (th *Theory) Change(pattern, value *term.Term, g Goal) Change {
	return th.change(pattern, value, g, question{})
}

// change is [Theory.Change] while a question is open. No other is put about that function, since its answer could rest on this one.
func (th *Theory) change(pattern, value *term.Term, g Goal, open question) Change {
	switch head, args := value.Spine(); {
	case term.Equal(pattern, value):
		return NoLarger
	case value.Kind == term.Prim:
		return th.countsDown(pattern, value, g)
	case head.Kind == term.Fun && len(args) > 0 && len(args) == th.Arity(head.Sym):
		change := Unrelated
		for i, arg := range args {
			if (head.Sym != open.function || i == open.parameter) && th.keeps(head.Sym, i) {
				change = max(change, th.change(pattern, arg, g, open))
			}
		}
		return change
	case open != question{} && value.Kind == term.Con && len(value.Kids) == 0 && !value.Sym.IsNumber():
		return NoLarger
	case pattern.Kind != term.Con, constructors(value) > pattern.Size(), pattern.Size() > maxPattern:
		return Unrelated
	case th.mayBeEndless(pattern.Sym):
		return Unrelated
	case slices.ContainsFunc(pattern.Kids, func(field *term.Term) bool { return th.change(field, value, g, open) != Unrelated }):
		return Smaller
	case !term.SameHead(pattern, value):
		return Unrelated
	}
	change := NoLarger
	for i, field := range pattern.Kids {
		change = change.then(th.change(field, value.Kids[i], g, open))
	}
	return change
}

// constructors returns the size of t, if each call counts as 1.
func constructors(t *term.Term) int {
	n := 1
	for i := 0; t.Kind == term.Con && i < len(t.Kids); i++ {
		n += constructors(t.Kids[i])
	}
	return n
}

// maxPattern bounds a comparison, which tries every way to embed the value.
const maxPattern = 40

// countsDown knows that a positive n is larger than n - 1 and than half of n, which cannot wrap.
func (th *Theory) countsDown(n, value *term.Term, g Goal) Change {
	if len(value.Kids) != 2 || !term.Equal(value.Kids[0], n) || value.Kids[1].Kind != term.Con {
		return Unrelated
	}
	by, op := value.Kids[1].Sym.Value().Big(), value.Op()
	lessens := op == number.Subtract && by.Sign() > 0 || op == number.Add && by.Sign() < 0 ||
		(op == number.Div || op == number.Quot) && by.Sign() > 0 && by.BitLen() > 1
	notPositive := term.NewPrim(number.AtMost, value.Operand(), n, term.NewLiteral(number.Of(value.Operand(), 0)))
	if lessens && th.contradictory(g.Given(Equation{notPositive, th.Yes}), func(*term.Term) bool { return false }) {
		return Smaller
	}
	return Unrelated
}

// A call is a size-change graph: how each measure of the callee compares with each of the caller's.
type call struct {
	from, to int
	columns  int
	changes  []Change
	*site
}

func newCall(from, to, rows, columns int) call {
	return call{from: from, to: to, columns: columns, changes: make([]Change, rows*columns)}
}

func (c call) set(i, j int, change Change) { c.changes[i*c.columns+j] = change }
func (c call) get(i, j int) Change         { return c.changes[i*c.columns+j] }

func (c call) then(d call) call {
	both := newCall(c.from, d.to, len(c.changes)/max(c.columns, 1), d.columns)
	for k, first := range c.changes {
		for j := 0; j < d.columns && first != Unrelated; j++ {
			i := k / c.columns
			both.set(i, j, max(both.get(i, j), first.then(d.get(k%c.columns, j))))
		}
	}
	return both
}

func (c call) shrinks() bool {
	for i := range c.columns {
		if c.get(i, i) == Smaller {
			return true
		}
	}
	return false
}

// maxPaths bounds the closure of a set of calls.
const maxPaths = 50_000

// descends reports whether every endless chain of the calls makes some measure smaller for ever.
func (th *Theory) descends(calls []call) bool {
	calls = cyclic(calls)
	th.measureClimbs(calls)
	if !slices.ContainsFunc(calls, func(c call) bool { return len(c.changes) == 0 || c.get(0, 0) != Smaller }) {
		return true
	}
	type key struct {
		from, to int
		changes  string
	}
	seen := map[key]bool{}
	for pending := slices.Clone(calls); len(pending) > 0; pending = pending[1:] {
		c := pending[0]
		k := key{c.from, c.to, string(c.changes)}
		if seen[k] {
			continue
		}
		seen[k] = true
		if len(seen) > maxPaths || c.from == c.to && !c.shrinks() && slices.Equal(c.then(c).changes, c.changes) {
			return false
		}
		for _, d := range calls {
			if d.from == c.to {
				pending = append(pending, c.then(d))
			}
		}
	}
	return true
}

// cyclic returns the calls that lie on a cycle.
func cyclic(calls []call) []call {
	var edges [][]int
	for _, c := range calls {
		for len(edges) <= max(c.from, c.to) {
			edges = append(edges, nil)
		}
		edges[c.from] = append(edges[c.from], c.to)
	}
	component := make([]int, len(edges))
	for i, members := range graph.Components(edges) {
		for _, member := range members {
			component[member] = i
		}
	}
	return slices.DeleteFunc(slices.Clone(calls), func(c call) bool { return component[c.from] != component[c.to] })
}
