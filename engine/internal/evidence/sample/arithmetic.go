package sample

import (
	"slices"
	"unicode"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/number"
)

// A solver looks for numbers that pass a path's tests. It moves one number until
// the last test passes, by the secant method, and then mends the earlier tests
// that this broke in the same way, by other numbers. That solves chains of orders
// and small linear systems, and much else by luck.
type solver struct {
	origins []eval.Origin
	goals   []goal
	state
	work int
}

// A state has an entry for each origin.
type state struct {
	values []int64
	fixed  []bool
}

// A goal is a test, with the outcome that it should have.
type goal struct {
	op          number.Op
	wanted      bool
	left, right eval.Atom
}

const (
	solverWork  = 12_000
	secantSteps = 64
	scanWidth   = 128
)

// solveNumbers returns the numbers that turn the last test and keep those before it.
func (s *Space) solveNumbers(trace *eval.Trace, last int) (edits []edit) {
	var v solver
	origins := int32(0)
	for i := range last + 1 {
		if test := &trace.Tests[i]; s.arithmetical(test) {
			v.goals = append(v.goals, goal{test.Op, test.Held != (i == last), test.Left[0], test.Right[0]})
			origins = max(origins, test.Left[0].Origin, test.Right[0].Origin)
		}
	}
	v.origins = trace.Origins[:origins+1]
	v.state = state{make([]int64, len(v.origins)), make([]bool, len(v.origins))}
	for i, o := range v.origins {
		v.values[i], _ = o.Value.Int64()
	}
	solved := v.solve(len(v.goals) - 1)
	s.spent += v.work / 4
	for i, n := range v.values {
		if p := partOf(trace, int32(i)); solved && v.fixed[i] {
			edits = append(edits, edit{p, sketch(s.value(p.sort, n))})
		}
	}
	return edits
}

// solve meets the k-th goal and all before it.
func (v *solver) solve(k int) bool {
	start := v.save()
	for _, x := range v.variables(k) {
		// try says how far the goal is from met with n for x, and whether all of them are.
		try := func(n int64, mend bool) (gap int64, solved bool) {
			v.restore(start)
			v.set(x, n)
			if mend || v.met(k) {
				solved = v.mend(k) && v.met(k)
			}
			return v.gap(k), solved
		}
		for _, mend := range []bool{false, true} {
			root, solved := v.secant(start.values[x], func(n int64) (int64, bool) { return try(n, mend) })
			// A remainder has no slope to follow, and an earlier test may exclude just the root.
			for d := int64(1); !mend && !solved && d < scanWidth && v.work < solverWork; d++ {
				_, solved = try(root+(d+1)/2*(d%2*2-1), false)
			}
			if solved {
				return true
			}
		}
	}
	v.restore(start)
	return false
}

// secant looks for a root of f from n on, and returns the nearest that it got.
func (v *solver) secant(n int64, f func(int64) (gap int64, solved bool)) (root int64, solved bool) {
	root, step := n, int64(1)
	gap, _ := f(n)
	least := gap
	var sides [2]*int64 // the last points at which the gap was negative, and was not
	for i := 0; i < secantSteps && v.work < solverWork && step != 0; i++ {
		next, solved := f(n + step)
		switch {
		case solved:
			return n + step, true
		case next == gap: // a quotient is flat for a while
			step *= -4
			continue
		case max(next, -next) < max(least, -least):
			root, least = n+step, next
		}
		sides[side(gap)], sides[side(next)] = new(n), new(n+step)
		n, gap, step = n+step, next, next*step/(gap-next)
		if i%2 == 1 && sides[0] != nil && sides[1] != nil { // on a curve the secant alone creeps
			step = (*sides[0]+*sides[1])/2 - n
		}
	}
	return root, false
}

func side(gap int64) int { return 1 + int(gap>>63) }

// mend meets the goals before the k-th again.
func (v *solver) mend(k int) bool {
	v.work += k
	for j := range k {
		if !v.met(j) && (v.work > solverWork || !v.solve(j)) {
			return false
		}
	}
	return true
}

// variables returns free parts on which the k-th goal depends: the latest two, and the earliest.
func (v *solver) variables(k int) (found []int32) {
	needed := make([]bool, len(v.origins))
	needed[v.goals[k].left.Origin], needed[v.goals[k].right.Origin] = true, true
	for i, o := range slices.Backward(v.origins) {
		switch {
		case !needed[i] || i == 0:
		case o.Part == nil:
			needed[o.Operands[0].Origin], needed[o.Operands[1].Origin] = true, true
		case !v.fixed[i]:
			found = append(found[:min(len(found), 2)], int32(i))
		}
	}
	return found
}

// set fixes the part x, and computes what follows from it.
func (v *solver) set(x int32, n int64) {
	if v.origins[x].Value.Type == number.Char {
		n = min(max(n, 0), unicode.MaxRune)
	}
	v.values[x], v.fixed[x] = n, true
	v.work += len(v.origins)
	for i := int(x) + 1; i < len(v.origins); i++ {
		if o := &v.origins[i]; o.Part == nil {
			result, _ := o.Op.Apply(v.value(o.Operands[0]), v.value(o.Operands[1]))
			v.values[i], _ = result.Int64()
		}
	}
}

func (v *solver) value(a eval.Atom) number.Value {
	if a.Origin == 0 {
		return a.Value
	}
	return number.Of(a.Value.Type, v.values[a.Origin])
}

func (v *solver) met(k int) bool {
	g := &v.goals[k]
	if g.op == number.NoOp {
		return number.Compare(v.value(g.left), v.value(g.right)) == 0 == g.wanted
	}
	return g.op.Holds(v.value(g.left), v.value(g.right)) == g.wanted
}

// gap is how far the k-th goal's sides are from just meeting it.
func (v *solver) gap(k int) int64 {
	g := &v.goals[k]
	left, _ := v.value(g.left).Int64()
	right, _ := v.value(g.right).Int64()
	switch {
	case g.op == number.Less && g.wanted, g.op == number.AtLeast && !g.wanted:
		right--
	case g.op == number.Greater && g.wanted, (g.op == number.AtMost || g.op == number.NoOp) && !g.wanted:
		right++
	}
	return left - right
}

func (v *solver) save() state { return state{slices.Clone(v.values), slices.Clone(v.fixed)} }

func (v *solver) restore(s state) {
	copy(v.values, s.values)
	copy(v.fixed, s.fixed)
}
