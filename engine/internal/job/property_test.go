package job

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strategy"
)

var (
	programCount = flag.Int("programs", 150, "how many random programs each property is tested on")
	firstSeed    = flag.Uint64("seed", 1, "the number of the first random program")
	modeNames    = flag.String("modes", "", "the kinds of random program, with commas between; all if empty")
	strategyList = flag.String("strategies", strings.Join(strategy.Names(), ","), "the strategies to test, with commas between")
	testBudget   = flag.Int("budget", 100_000, "the budget for a random program")
)

// eachSeed calls test for every random program, with the modes in turn. It stops after a few failures.
func eachSeed(t *testing.T, test func(mode generate.Mode, seed uint64) error) {
	t.Helper()
	modes := slices.DeleteFunc(slices.Clone(generate.Modes), func(m generate.Mode) bool {
		return *modeNames != "" && !slices.Contains(strings.Split(*modeNames, ","), m.Name)
	})
	if len(modes) == 0 {
		t.Fatalf("no mode is named %s", *modeNames)
	}
	failures := 0
	for seed := *firstSeed; seed < *firstSeed+uint64(*programCount) && failures < 5; seed++ {
		mode := modes[seed%uint64(len(modes))]
		if err := test(mode, seed); err != nil {
			t.Errorf("-modes %s -seed %d -programs 1: %v", mode.Name, seed, err)
			failures++
		}
	}
}

func TestResidualsOfRandomPrograms(t *testing.T) {
	var total, valued, partial int
	names := strings.Split(*strategyList, ",")
	eachSeed(t, func(mode generate.Mode, seed uint64) error {
		text := mode.Program(seed)
		s, err := newSubject(text)
		if err != nil {
			return fmt.Errorf("%w\n%s", err, text)
		}
		total++
		if s.checker.Check(s.Program).Agreed > 0 {
			valued++
		}
		for _, name := range names {
			if err := s.try(name); err != nil {
				return s.shrink(name, err)
			}
		}
		partial += s.partial
		return nil
	})
	t.Logf("%d programs, %d with a value; %d of %d residuals partial", total, valued, partial, total*len(names))
	if total >= 100 && valued < total*8/10 {
		t.Errorf("only %d of %d programs have a value, so the test shows little", valued, total)
	}
}

// A subject is a program under test.
type subject struct {
	*syntax.Unit
	checker *verify.Checker
	tested  map[string]bool // residuals, as text
	partial int
}

func newSubject(text string) (*subject, error) {
	unit, err := read(Request{Source: text, Dialect: "hll"})
	if err != nil {
		return nil, err
	}
	return &subject{Unit: unit, checker: verify.New(sample.NewSpace(unit.Program), unit.Program, verify.Quick), tested: map[string]bool{}}, nil
}

// try holds one strategy's residual to the guarantees.
func (s *subject) try(name string) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	outcome := strategy.Run(name, s.Program, *testBudget)
	if outcome.Partial != "" {
		s.partial++
	}
	text, _ := syntax.Print(outcome.Residual, s.Style())
	if s.tested[text] {
		return nil
	}
	s.tested[text] = true
	plain, _ := syntax.Print(outcome.Residual, syntax.Style{Plain: true})
	if err = s.sound(outcome.Residual); err == nil {
		err = errors.Join(tidy(outcome.Residual), s.readsBack(text), s.readsBack(plain))
	}
	if err != nil {
		return fmt.Errorf("%w\n-- residual (%s):\n%s", err, cmp.Or(outcome.Partial, Complete), text)
	}
	return nil
}

// sound checks that residual has the subject's inputs, types and values.
func (s *subject) sound(residual *term.Program) error {
	for _, v := range term.Vars(residual.Goal) {
		if !slices.Contains(s.Program.Inputs, v) {
			return fmt.Errorf("new variable: %s in the goal", v.Sym)
		}
	}
	for _, def := range residual.Defs {
		if def.Body.HasVars() || def.Body.Loose() > 0 {
			return fmt.Errorf("new variable: in %s", def.Name)
		}
	}
	if err := types.Check(residual); err != nil {
		return fmt.Errorf("ill typed: %w", err)
	}
	if found := s.checker.Check(residual).Counterexample; found != nil {
		return fmt.Errorf("wrong value: %s", counterexample(found, s.Program.Inputs, s.ValueStyle()).sentence("the input", "the residual"))
	}
	return nil
}

// readsBack checks the program that a user would get from the printed residual.
func (s *subject) readsBack(text string) error {
	unit, err := read(Request{Source: text})
	if err != nil {
		return fmt.Errorf("unreadable: %w", err)
	}
	p, inputs := unit.Program, slices.Clone(unit.Program.Inputs)
	for i, v := range inputs {
		if k := slices.IndexFunc(s.Program.Inputs, func(w *term.Term) bool { return w.Sym == v.Sym }); k >= 0 {
			inputs[i] = s.Program.Inputs[k]
		}
	}
	if err := s.sound(s.Program.With(new(term.Rewriter).Substitute(p.Goal, p.Inputs, inputs), p.Defs)); err != nil {
		return fmt.Errorf("read back: %w", err)
	}
	return nil
}

// tidy checks that p has no dead function and no unused parameter. A function
// that is passed around must keep the parameters that its type has.
func tidy(p *term.Program) error {
	if live := p.Reachable(); len(live.Defs) < len(p.Defs) {
		return fmt.Errorf("dead function: %d of %d are reached", len(live.Defs), len(p.Defs))
	}
	fewest := map[term.Symbol]int{} // arguments in any mention
	var visit func(t *term.Term) bool
	visit = func(t *term.Term) bool {
		head, args := t.Spine()
		if head.Kind != term.Fun {
			return true
		}
		if n, seen := fewest[head.Sym]; !seen || len(args) < n {
			fewest[head.Sym] = len(args)
		}
		for _, arg := range args {
			arg.Walk(visit)
		}
		return false
	}
	p.Goal.Walk(visit)
	for _, def := range p.Defs {
		def.Body.Walk(visit)
	}
	for _, def := range p.Defs {
		for i, body := 0, def.Body; i < fewest[def.Name] && body.Kind == term.Lam; i, body = i+1, body.Kids[0] {
			if body.Kids[0].Uses(0) == 0 {
				return fmt.Errorf("unused parameter: %s of %s", body.Sym, def.Name)
			}
		}
	}
	return nil
}

// shrink returns the error for a small program that fails in the same way.
func (s *subject) shrink(name string, failure error) error {
	kind, _, _ := strings.Cut(failure.Error(), ":")
	source, _ := syntax.Print(s.Program.Reachable(), s.Style())
	generate.Shrink(s.Program, func(p *term.Program) bool {
		text, _ := syntax.Print(p, s.Style())
		smaller, err := newSubject(text)
		if err != nil {
			return false
		}
		if err = smaller.try(name); err == nil || !strings.HasPrefix(err.Error(), kind) {
			return false
		}
		source, failure = text, err
		return true
	})
	return fmt.Errorf("%s: %w\n-- input, shrunk:\n%s", name, failure, source)
}
