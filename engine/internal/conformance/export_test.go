package conformance

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"residua/engine"
	"residua/engine/examples"
	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/hsprint"
	"residua/engine/internal/notation/naming"
	"residua/engine/internal/notation/syntax"
)

var programs = flag.Int("programs", 2000, "how many random programs in Haskell; a tenth as many are in HLL")

func TestGalleryAgainstGHC(t *testing.T) {
	needGHC(t)
	var questions []*question
	for _, e := range examples.All() {
		if chosen(e.Name) {
			questions = append(questions, exported(t, e.Name, e.Request))
		}
	}
	settle(t, questions)
}

func TestRandomProgramsAgainstGHC(t *testing.T) {
	needGHC(t)
	var questions []*question
	strategies := engine.Strategies()[1:] // auto picks one of their residuals, or the input
	for _, family := range []struct {
		modes []generate.Mode
		count int
	}{{generate.HaskellModes, *programs}, {generate.Modes, *programs / 10}} {
		for i := range family.count {
			n := *seed + uint64(i)
			mode, strategy := family.modes[n%uint64(len(family.modes))], strategies[n/uint64(len(family.modes))%uint64(len(strategies))].Name
			name := fmt.Sprintf("%s %d under %s", mode.Name, n, strategy)
			if !chosen(name) {
				continue
			}
			q := exported(t, name, engine.Request{Source: mode.Program(n), Dialect: mode.Dialect(), Strategy: strategy, Budget: 20_000})
			if questions = append(questions, q); mode.Dialect() == string(syntax.Haskell) && q != nil {
				// GHC's value for the input itself holds the reader to account too.
				input := *q
				input.name, input.module = "the input "+name, mode.Program(n)+"\ngoal = subject\n"
				questions = append(questions, &input)
			}
		}
	}
	settle(t, questions)
}

func settle(t *testing.T, questions []*question) {
	t.Helper()
	questions = slices.DeleteFunc(questions, func(q *question) bool { return q == nil })
	ask(t, questions)
	runs := 0
	for _, q := range questions {
		q.judge(t, q.module)
		runs += len(q.got)
	}
	t.Logf("%d runs of %d modules", runs, len(questions))
}

// exported returns the question whether a residual's module has the input's values.
func exported(t *testing.T, name string, request engine.Request) *question {
	t.Helper()
	request.NoCheck = true
	result, err := engine.Transform(request)
	if err != nil {
		t.Errorf("%s: %v", name, err)
		return nil
	}
	q := &question{name: name}
	if q.module, err = result.Haskell(); err != nil {
		t.Errorf("%s: %v", name, err)
		return nil
	}
	unit, err := syntax.Read(syntax.Input{Source: request.Source, Dialect: syntax.Dialect(request.Dialect), Goal: request.Goal})
	if err != nil {
		t.Fatal(err)
	}
	var calls []string
	for _, inputs := range inputsFor(unit) {
		call, writable := written(unit, inputs)
		if answer, ends := valueOn(unit, inputs); writable && ends && !slices.Contains(q.cases, call) {
			q.cases, q.want, calls = append(q.cases, call), append(q.want, answer), append(calls, "Observe.box ("+call+")")
		}
	}
	q.values = "[" + strings.Join(calls, ", ") + "]"
	return q
}

// inputsFor returns some small inputs, of which a few have undefined parts.
func inputsFor(unit *syntax.Unit) (all [][]*term.Term) {
	p, lazy := unit.Program, true
	for _, data := range p.Data { // a strict field cannot be undefined
		lazy = lazy && (unit.Legend == nil || !slices.ContainsFunc(unit.Legend.Data[data.Name].Constructors, func(c legend.Constructor) bool {
			return slices.Contains(c.Strict, true)
		}))
	}
	space := sample.NewSpace(p)
	code := space.Machine.Load(p)
	for i := range 8 {
		partial := i%3 == 2 && lazy && !space.Compares
		input := space.Shaped(sample.Random(i, partial), i, partial)
		input.Run(code, eval.ByNeed, sample.Limits{Fuel: fuel / 10, Positions: mostWords}, nil)
		all = append(all, input.Write().Inputs)
	}
	return all
}

func valueOn(unit *syntax.Unit, inputs []*term.Term) (string, bool) {
	m := eval.Machine{Mute: true}
	var codes []eval.Code
	for _, input := range inputs {
		closed := new(term.Rewriter).Substitute(input, []*term.Term{sample.Undefined}, []*term.Term{eval.Undefined()})
		codes = append(codes, m.LoadInput(&term.Program{Goal: closed}))
	}
	m.Start(m.Load(unit.Program), codes, eval.ByNeed)
	return observe(&m, unit, eval.Root)
}

// written returns the call of goal on the inputs. It cannot write a function of an untyped program's one type.
func written(unit *syntax.Unit, inputs []*term.Term) (call string, ok bool) {
	t := term.NewApp(term.NewFun(term.Intern("goal")), inputs...)
	if !unit.Program.Typed() && unit.Legend == nil {
		if t.Has(term.Lam) {
			return "", false
		}
		t = withCharactersWrapped(t)
	}
	return hsprint.Term(t, unit.Legend, 0, false, naming.New(nil), func(v *term.Term) string { return v.Sym.String() }).Flush(0).Text, true
}

func withCharactersWrapped(t *term.Term) *term.Term {
	if t.Kind == term.Con && t.Sym.IsChar() {
		return term.NewCon(term.Intern("Character"), t)
	}
	return t.Map(func(_ int, kid *term.Term) *term.Term { return withCharactersWrapped(kid) })
}
