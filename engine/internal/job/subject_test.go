package job

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/generate"
	"residua/engine/internal/evidence/sample"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
	"residua/engine/internal/super/strategy"
)

// A subject is a program under test.
type subject struct {
	*syntax.Unit
	checker        *verify.Checker
	printed        map[string]bool          // the texts that have been read back
	reports        map[string]verify.Report // on the programs found sound, by their outlines
	symbols        map[term.Symbol]int
	partial        int
	lemmas, tuples int // how many derivations used some
}

func newSubject(text, dialect string) (*subject, error) {
	unit, err := read(Request{Source: text, Dialect: dialect})
	if err != nil {
		return nil, err
	}
	return &subject{
		Unit: unit, checker: verify.New(sample.NewSpace(unit.Program), unit.Program, verify.Quick),
		printed: map[string]bool{}, reports: map[string]verify.Report{}, symbols: map[term.Symbol]int{},
	}, nil
}

// try holds one strategy's residual to the guarantees.
func (s *subject) try(name string) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	if name == derived {
		return s.tryDerivations()
	}
	outcome, err := s.run(name)
	if err != nil {
		return err
	}
	if outcome.Partial != "" {
		s.partial++
	}
	if err = s.sound(outcome.Residual); err == nil && name == auto { // which may give the input, as untidy as it is
		text, _ := syntax.Print(outcome.Residual, s.Style())
		err = s.readsBack(text)
	} else if err == nil {
		err = s.wellWritten(outcome.Residual)
	}
	if err == nil && name == byNeed && s.slower(outcome.Residual) {
		err = errors.New("slower: the residual takes more steps than the input")
	}
	if err != nil {
		text, _ := syntax.Print(outcome.Residual, s.Style())
		return fmt.Errorf("%w\n-- residual (%s):\n%s", err, cmp.Or(outcome.Partial, Complete), text)
	}
	return nil
}

func (s *subject) run(name string) (*strategy.Outcome, error) {
	if name != auto {
		return strategy.Run(name, s.Program, *testBudget), nil
	}
	// Unchecked, so that a wrong residual is not quietly dropped.
	j, err := jobFor(Request{Budget: *testBudget, NoCheck: true}, s.Unit, s.Program)
	if err != nil {
		return nil, err
	}
	return j.auto(nil, nil).outcome, nil
}

// wellWritten checks that residual is tidy, and reads back in every style.
func (s *subject) wellWritten(residual *term.Program) error {
	text, _ := syntax.Print(residual, s.Style())
	if s.printed[text] {
		return nil
	}
	err := errors.Join(tidy(residual), s.readsBack(text))
	if err == nil && s.Dialect == syntax.HLL { // plain HLL has no machine numbers
		plain, _ := syntax.Print(residual, syntax.Style{Plain: true})
		err = s.readsBack(plain)
	}
	return err
}

// sound checks that residual has the subject's inputs, types and values.
func (s *subject) sound(residual *term.Program) error {
	outline := s.outline(residual)
	if _, known := s.reports[outline]; known {
		return nil
	}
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
	report := s.checker.Check(residual)
	if found := report.Counterexample; found != nil {
		return fmt.Errorf("wrong value: %s", counterexample(found, s.Program.Inputs, s.ValueStyle()).sentence("the input", "the residual"))
	}
	s.reports[outline] = report
	return nil
}

// outline is the same for two programs only if they differ in no more than the
// names and order of their functions. Most residuals read back as themselves, and
// many strategies find the same one.
func (s *subject) outline(p *term.Program) string {
	var text []byte
	put := func(n int) { text = binary.AppendVarint(text, int64(n)) }
	putSymbol := func(sym term.Symbol) {
		if s.symbols[sym] == 0 {
			s.symbols[sym] = len(s.symbols) + 1
		}
		put(s.symbols[sym])
	}
	live := p.Reachable()
	put(len(p.Defs))
	live.Map(func(body *term.Term) *term.Term {
		body.Walk(func(t *term.Term) bool {
			put(int(t.Kind))
			put(len(t.Kids))
			switch t.Kind {
			case term.Var:
				put(slices.Index(s.Program.Inputs, t))
			case term.Bound:
				put(int(t.Index))
			case term.Fun:
				put(slices.IndexFunc(live.Defs, func(def term.Def) bool { return def.Name == t.Sym }))
			case term.Con, term.Prim:
				putSymbol(t.Sym)
			case term.Case:
				for _, pattern := range t.Brand.Patterns {
					putSymbol(pattern.Con)
					put(len(pattern.Fields))
				}
			}
			return true
		})
		return body
	})
	return string(text)
}

// hasValue reports whether any residual has been compared with a value.
func (s *subject) hasValue() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(s.reports)), func(r verify.Report) bool { return r.Agreed > 0 })
}

// readsBack checks the program that a user would get from the printed residual.
func (s *subject) readsBack(text string) error {
	if s.printed[text] {
		return nil
	}
	s.printed[text] = true
	request := Request{Source: text}
	if s.Dialect == syntax.Haskell { // a bare call of the library would be taken for HLL
		request.Dialect = string(s.Dialect)
	}
	unit, err := read(request)
	if err != nil {
		return fmt.Errorf("unreadable: %w", err)
	}
	p, inputs := unit.Program, slices.Clone(unit.Program.Inputs)
	for i, v := range inputs {
		if k := slices.IndexFunc(s.Program.Inputs, func(w *term.Term) bool { return w.Sym == v.Sym }); k >= 0 {
			inputs[i] = s.Program.Inputs[k]
		}
	}
	back := s.Program.With(new(term.Rewriter).Substitute(p.Goal, p.Inputs, inputs), p.Defs)
	// A failure is printed as undefined, whose message is a list even in a program that has none.
	if lists := p.DataType(term.Intern("[]")); lists != nil && back.DataType(lists.Name) == nil {
		back.Data = append(slices.Clip(back.Data), *lists)
	}
	if err := s.sound(withTuples(back, p)); err != nil {
		return fmt.Errorf("read back: %w", err)
	}
	return nil
}

// shrink returns the error for a small program that fails in the same way.
func (s *subject) shrink(name string, failure error) error {
	kind, _, _ := strings.Cut(failure.Error(), ":")
	source, _ := syntax.Print(s.Program.Reachable(), s.Style())
	generate.Shrink(s.Program, func(p *term.Program) bool {
		text, _ := syntax.Print(p, s.Style())
		smaller, err := newSubject(text, string(s.Dialect))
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
