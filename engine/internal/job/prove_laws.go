package job

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/evidence/proof"
	"residua/engine/internal/evidence/verify"
	"residua/engine/internal/notation/syntax"
)

// Laws are the verdicts on a program's laws: its definitions whose names start with prop_.
type Laws struct {
	Laws     []Law        `json:"laws"`  // in the order of the text, as far as they are settled
	Total    int          `json:"total"` // how many there are
	Warnings []Diagnostic `json:"warnings,omitempty"`
}

// A Law is a definition that is to be True for all its arguments, and the verdict on it.
type Law struct {
	Name      string `json:"name"`
	Statement string `json:"statement,omitempty"` // as an equation, after its premises; empty if it cannot be read
	Proof     *Proof `json:"proof"`
}

// ProveLaws proves or refutes each of the program's laws, with the whole budget for each.
// One that is proved is a lemma for those after it. If progress is not nil, it gets the verdicts so far after each.
func ProveLaws(request Request, progress func(*Laws)) (laws *Laws, err error) {
	defer guard(request, &err)
	request.Goal = ""
	unit, err := readDefinitions(request)
	if err != nil {
		return nil, err
	}
	names := lawNames(request.Source, unit)
	laws = &Laws{Laws: []Law{}, Total: len(names), Warnings: diagnostics(unit.Warnings)}
	stated, faults := make([]*statedLaw, len(names)), make([]error, len(names))
	for i, name := range names {
		stated[i], faults[i] = readLaw(request, name)
	}
	shareLemmas(request, unit, slices.DeleteFunc(slices.Clone(stated), func(l *statedLaw) bool { return l == nil }))
	for i, name := range names {
		law := Law{Name: name, Proof: &Proof{Verdict: Unknown}}
		if faults[i] != nil {
			law.Proof.Message = "Unknown, since the law cannot be read: " + faults[i].Error()
		} else if law, err = stated[i].prove(request); err != nil {
			return nil, err
		}
		if laws.Laws = append(laws.Laws, law); progress != nil {
			progress(&Laws{slices.Clip(laws.Laws), laws.Total, laws.Warnings})
		}
	}
	return laws, nil
}

// lawNames returns the laws that the text itself defines, in its order.
func lawNames(text string, unit *syntax.Unit) (names []string) {
	const prefix = "prop_"
	defined := unit.Functions()
	endsName := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '_' && r != '\'' }
	for line := range strings.Lines(source.NewFile("", text).Text) {
		// A definition starts a line, or follows a brace, a semicolon or "where".
		line = strings.ReplaceAll(strings.Join(strings.Fields(strings.TrimPrefix(line, ">")), " "), "where ", ";")
		for start := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == ';' || r == '{' }) {
			name := strings.TrimSpace(start)
			if end := strings.IndexFunc(name, endsName); end >= 0 {
				name = name[:end]
			}
			if strings.HasPrefix(name, prefix) && slices.Contains(defined, name) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// A statedLaw is a law as the goal of a program of its own, whose inputs have the types that it asks for.
type statedLaw struct {
	equation
	claim    proof.Law
	function string // the text of the law as a function of the inputs
}

func readLaw(request Request, name string) (*statedLaw, error) {
	request.Goal = name
	unit, err := readDefinitions(request)
	if err != nil {
		return nil, err
	}
	goal, function := withoutModifiers(unit, name)
	if request.Goal = goal; goal != name {
		if unit, err = readDefinitions(request); err != nil {
			return nil, err
		}
	}
	if err := innerModifier(unit); err != nil {
		return nil, err
	}
	p := unit.Program
	if p.Goal.Kind == term.Fun { // in HLL, a name alone is the function
		p.Inputs = parameters(p, p.Goal.Sym)
		if p.Goal = term.NewApp(p.Goal, p.Inputs...); p.Typed() {
			types.Infer(p, nil, nil, new(source.Report))
		}
	}
	if p.Typed() && !p.GoalType.IsVar() && !declaresTrue(p.DataType(p.GoalType.Name)) {
		return nil, errors.New("it has the type " + source.Quote(types.Show(p.GoalType, nil)) + ", and a law must be True or False")
	}
	l := &statedLaw{claim: proof.ReadLaw(p, name, p.Goal, connectives(unit, name)), function: function}
	l.equation = newEquation(unit, l.claim.Tests(p))
	l.conditional, l.finiteOnly = len(l.claim.Premises) > 0, l.claim.Limit == proof.Finite
	return l, nil
}

func declaresTrue(data *term.DataType) bool {
	return data != nil && slices.ContainsFunc(data.Variants, func(v term.Variant) bool { return v.Name == term.True })
}

// parameters returns a variable for each parameter of a function.
func parameters(p *term.Program, name term.Symbol) (vars []*term.Term) {
	body := p.Defs[slices.IndexFunc(p.Defs, func(def term.Def) bool { return def.Name == name })].Body
	for ; body.Kind == term.Lam; body = body.Kids[0] {
		vars = append(vars, term.NewVar(cmp.Or(body.Sym, term.Intern("x")), len(vars)))
	}
	return vars
}

// wrappers are the functions for testing that give their last argument back.
var wrappers = []string{"bool", "property", "label", "collect", "classify", "counterexample", "withMaxSuccess"}

// connectives tells the functions with which the named law is written.
func connectives(unit *syntax.Unit, law string) func(term.Symbol) proof.Connective {
	return func(name term.Symbol) proof.Connective {
		if name.String() == law {
			return proof.Wraps
		}
		if unit.Legend == nil {
			return proof.NoConnective
		}
		f := unit.Legend.Functions[name]
		switch spelt, testing := name.String(), f.Module == "Tip" || f.Module == "Test.QuickCheck"; {
		case testing && spelt == "===" && f.Structural:
			return proof.Equals
		case spelt == "==" && f.Structural:
			return proof.Compared
		case testing && spelt == "==>":
			return proof.Implies
		case testing && slices.Contains(wrappers, spelt), f.Module != "" && spelt == "$":
			return proof.Wraps
		}
		return proof.NoConnective
	}
}

// shareLemmas gives the laws one prover, over one program that has them all.
func shareLemmas(request Request, unit *syntax.Unit, laws []*statedLaw) {
	if unit.Legend != nil { // only what the goal reaches is in a Haskell program
		request.Goal = "()"
		for _, l := range slices.Backward(laws) {
			request.Goal = "(" + l.function + ", " + request.Goal + ")"
		}
		var err error
		if unit, err = readDefinitions(request); err != nil {
			return
		}
	}
	claims, rest := make([]proof.Claim, len(laws)), unit.Program.Goal
	for i, l := range laws {
		function := term.NewFun(term.Intern(l.claim.Name))
		if unit.Legend != nil {
			function, rest = rest.Kids[0], rest.Kids[1]
		}
		claims[i] = proof.ReadLaw(unit.Program, l.claim.Name, term.NewApp(function, l.sides[0].Inputs...), connectives(unit, l.claim.Name)).Claim
	}
	shared := proof.NewProver(unit.Program, claims...)
	for i, l := range laws {
		l.shared, l.induct = unit, func(scope proof.Scope, budget int) *proof.Proof { return shared.Prove(i, scope, budget) }
	}
}

func (l *statedLaw) prove(request Request) (law Law, err error) {
	unit := l.units[0]
	law = Law{Name: l.claim.Name, Statement: l.claim.Statement(unit.Program, proofPrinter(unit))}
	if law.Proof, err = prove(request, l.equation, nil); err != nil || l.claim.Total || law.Proof.Verdict == Refuted {
		return law, err
	}
	// As an equation it holds where both sides fail, but as a test it does not pass there.
	p := unit.Program
	asTest := newEquation(unit, [2]*term.Program{p, p.With(term.NewCon(term.True), p.Defs)})
	if found := asTest.test(verify.Quick).Counterexample; found != nil {
		c := asTest.counterexample(found)
		law.Proof = &Proof{Verdict: Refuted, Counterexample: c, Message: "Refuted: " + c.sentence("the law", "a law that holds") + "."}
	} else if law.Proof.Scope == "finite" {
		law.Proof.Notes = append(law.Proof.Notes, "Not every function in this law was shown to end. The proof does not assume that they do: where one side has no value, neither has the other.")
	}
	return law, nil
}
