package job

import (
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

// findings are what tests say of an equation.
type findings struct {
	verify.Difference
	dropped bool // a counterexample did not hold as printed
}

// test looks for inputs that tell the sides apart, and keeps those that still do as printed.
func (e equation) test(effort verify.Effort) findings {
	tests := findings{Difference: verify.Differ(e.joint[0], e.joint[1], effort)}
	if tests.Counterexample != nil && !e.holds(tests.Counterexample, false) {
		tests.Counterexample, tests.dropped = nil, true
	}
	if tests.Partial != nil && !e.holds(tests.Partial, true) {
		tests.Partial = nil
	}
	return tests
}

func (e equation) counterexample(found *verify.Counterexample) *Counterexample {
	return counterexample(found, e.sides[0].Inputs, e.units[0].ValueStyle())
}

// holds runs both sides on the printed text of a counterexample, and reports whether
// they differ. Unless it is partial, no undefined part of it may be to blame.
func (e equation) holds(found *verify.Counterexample, partial bool) bool {
	path, differ := parting(found.First, found.Second, eval.Root, eval.Root)
	r := rerun{equation: e, path: path, arguments: found.Arguments}
	for _, value := range found.Inputs {
		r.inputs = append(r.inputs, r.reread(value))
	}
	left, leftOK := r.reach(e.sides[0])
	right, rightOK := r.reach(e.sides[1])
	switch {
	case !differ || !leftOK || !rightOK || left.Status.Exhausted() || right.Status.Exhausted():
		return false
	case left.Status == eval.NotANumber || right.Status == eval.NotANumber: // the text was misread
		return false
	case !partial && (r.cutOff(left) || r.cutOff(right)):
		return false
	case left.Status.IsValue() && right.Status.IsValue():
		return left.Status != right.Status || left.Status == eval.Constructed && left.Con != right.Con
	}
	return left.Status.IsValue() || right.Status.IsValue()
}

// A turn leads from a value to one of its fields, or from a function to a result.
type turn struct {
	field int
	to    eval.Ref // in the left side's value
}

// parting returns the way from the positions i and j to where two values differ.
func parting(v, w eval.Value, i, j eval.Ref) (path []turn, found bool) {
	a, b, parts := v.Heads[i], w.Heads[j], 1
	switch {
	case !a.Status.IsValue() || !b.Status.IsValue():
		return nil, a.Status.IsValue() && b.Status.Failed() || a.Status.Failed() && b.Status.IsValue()
	case a.Status != b.Status, a.Status == eval.Constructed && v.Constructors[a.Con] != w.Constructors[b.Con]:
		return nil, true
	case a.Status == eval.Constructed:
		parts = v.Constructors[a.Con].Arity
	}
	for field := range eval.Ref(parts) {
		if path, found := parting(v, w, a.Parts+field, b.Parts+field); found {
			return slices.Insert(path, 0, turn{int(field), a.Parts + field}), true
		}
	}
	return nil, false
}

// A rerun is a counterexample that has been printed and read again.
type rerun struct {
	equation
	eval.Machine
	path       []turn
	inputs     []eval.Code
	arguments  map[eval.Ref]*term.Term
	unreadable bool
}

// reread loads the printed text of a value. Of two programs, only one may know its constructors.
func (r *rerun) reread(value *term.Term) eval.Code {
	style := r.units[0].ValueStyle()
	style.Name = func(v *term.Term) string { return v.Sym.String() }
	text := syntax.Show(forReading(value), style)
	for _, unit := range r.units {
		read, err := unit.Expression(text)
		if err != nil {
			continue
		}
		if free := term.Vars(read); len(free) == 1 && free[0].Sym == cutPart.Sym {
			read = new(term.Rewriter).Substitute(read, free, []*term.Term{eval.Undefined()})
		}
		if !read.HasVars() {
			return r.LoadInput(&term.Program{Goal: read, Defs: unit.Program.Defs})
		}
	}
	r.unreadable = true
	return r.LoadInput(&term.Program{Goal: eval.Undefined()})
}

// cutPart stands for undefined, which Haskell defines: a program's own failure must not pass for an input's.
var cutPart = term.NewVar(term.Intern("undefinedPartOfAnInput"), 0)

// forReading has cutPart for the undefined parts of t, and each Int written with its type. The user's
// text is read at the type of its input, but a number that is read on its own is an Integer.
func forReading(t *term.Term) *term.Term {
	if t == sample.Undefined {
		return cutPart
	}
	if t.Kind == term.Con && t.Sym.Value().Type == number.Int {
		return term.NewVar(term.Intern("("+t.Sym.String()+" :: Int)"), 0)
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return forReading(kid) })
}

// reach returns what side has at the end of the path, if it gets there.
func (r *rerun) reach(side *term.Program) (head eval.Head, reached bool) {
	arguments := make([]eval.Code, len(r.path))
	for i, turn := range r.path {
		if argument := r.arguments[turn.to]; argument != nil {
			arguments[i] = r.reread(argument)
		}
	}
	r.Start(r.Load(side), r.inputs, eval.ByNeed)
	head = r.Force(eval.Root, runFuel)
	for i, turn := range r.path {
		switch {
		case head.Status == eval.Function && r.arguments[turn.to] != nil:
			head = r.Apply(head.Parts, arguments[i], runFuel)
		case head.Status == eval.Constructed && turn.field < r.Result().Constructors[head.Con].Arity:
			head = r.Force(head.Parts+eval.Ref(turn.field), runFuel)
		default:
			return head, false
		}
	}
	// A newtype's constructor is a box in the core, but in Haskell it is as undefined as its field.
	for field, boxes := head, 0; boxes < term.MaxNesting && r.isNewtype(side, field); boxes++ {
		if field = r.Force(field.Parts, runFuel); !field.Status.IsValue() {
			head = field
		}
	}
	return head, !r.unreadable
}

func (r *rerun) isNewtype(side *term.Program, head eval.Head) bool {
	if head.Status != eval.Constructed {
		return false
	}
	con := r.Result().Constructors[head.Con]
	return con.Arity == 1 && slices.ContainsFunc(side.Data, func(data term.DataType) bool {
		return len(data.Variants) == 1 && data.Variants[0].Name == con.Name && slices.ContainsFunc(r.units[:], func(unit *syntax.Unit) bool {
			return unit.Legend != nil && unit.Legend.Data[data.Name] != nil && unit.Legend.Data[data.Name].Newtype
		})
	})
}

// cutOff reports whether head has no value because an undefined part of an input was needed.
func (r *rerun) cutOff(head eval.Head) bool {
	return head.Status == eval.NoBranch && head.Con != eval.NoCon && r.Result().Constructors[head.Con].Name == eval.Undefined().Kids[0].Sym
}
