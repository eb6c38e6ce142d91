package examples

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"residua/engine"
)

// A trial is an example under one strategy.
type trial struct {
	*testing.T
	Example
	*engine.Result
}

// observations says what each form of claim is about. A claim is the name of a form, then the
// value that must be observed. It may begin with "STRATEGY: ", and is then about the contrast.
var observations = map[string]func(t trial, claimed string) string{
	"won":     func(t trial, _ string) string { return t.Strategy },
	"growth":  func(t trial, _ string) string { return t.Growth.Input + " → " + t.Growth.Residual },
	"partial": func(t trial, _ string) string { return unless(t.Status == engine.Partial, t.Status) },
	"whistles": func(t trial, _ string) string {
		return unless(len(t.Tree().Draw(engine.View{}).Whistles) > 0, "no whistle")
	},
	"never false": func(t trial, _ string) string { return unless(t.NeverFalse, "a way to build False") },
	"no value":    func(t trial, _ string) string { return unless(t.Check.Inputs == 0, t.Check.Message) },

	// "functions 2": the residual has two definitions.
	"functions": func(t trial, _ string) string {
		summary, err := engine.Check(engine.Request{Source: t.Residual, Dialect: t.Result.Dialect})
		if err != nil {
			t.Fatal(err)
		}
		return strconv.Itoa(len(summary.Functions))
	},
	// "writes 1 f (g x)": how often the residual has this text, its data declarations aside.
	"writes": func(t trial, claimed string) string {
		_, text, _ := strings.Cut(claimed, " ")
		return fmt.Sprint(occurrences(text, dataDeclaration.ReplaceAllString(t.Residual, "")), " ", text)
	},

	// These are about a run on the example's inputs. An arrow leads from the input to the residual.
	"value": func(t trial, _ string) string {
		_, residual := t.run()
		return residual.Value
	},
	"allocations": func(t trial, _ string) string {
		input, residual := t.run()
		return fmt.Sprint(input.Allocations, " → ", residual.Allocations)
	},
	"comparisons": func(t trial, _ string) string {
		input, residual := t.run()
		return fmt.Sprint(input.Comparisons, " → ", residual.Comparisons)
	},

	// These are about the example's equation.
	"verdict": func(t trial, _ string) string {
		proof := t.prove()
		return strings.TrimSpace(proof.Verdict + " " + proof.Scope)
	},
	"counterexample": func(t trial, _ string) string {
		c := cmp.Or(t.prove().Counterexample, &engine.Counterexample{})
		return min(c.Left, c.Right) + " " + max(c.Left, c.Right)
	},
}

var dataDeclaration = regexp.MustCompile(`(?m)^data .*$`)

func unless(holds bool, observed string) string {
	if holds {
		return ""
	}
	return observed
}

// occurrences counts text in program, but not as part of a longer name.
func occurrences(text, program string) int {
	pattern := regexp.QuoteMeta(text)
	if regexp.MustCompile(`^\w`).MatchString(text) {
		pattern = `\b` + pattern
	}
	if regexp.MustCompile(`\w$`).MatchString(text) {
		pattern += `\b`
	}
	return len(regexp.MustCompile(pattern).FindAllString(program, -1))
}

func (t trial) run() (input, residual *engine.Evaluation) {
	input, residual, err := t.Result.Run(t.RunOptions(t.Result.Inputs))
	if err != nil {
		t.Fatal(err)
	}
	return input, residual
}

// prove settles the equation as the pages do, with every strategy.
func (t trial) prove() *engine.Proof {
	proof, err := engine.Prove(engine.Request{Source: t.Request.Source}, t.Left, t.Right)
	if err != nil {
		t.Fatal(err)
	}
	return proof
}

func (t trial) hold(claim string) {
	for form, observe := range observations {
		if claimed, ok := strings.CutPrefix(claim+" ", form+" "); ok {
			claimed = strings.TrimSpace(claimed)
			if observed := observe(t, claimed); observed != claimed {
				t.Errorf("claimed %q, but observed %q in\n%s", claim, observed, t.Residual)
			}
			return
		}
	}
	t.Errorf("%q is no form of claim", claim)
}

// try holds the claims against one strategy's result, which must also pass its check.
func try(t *testing.T, e Example, strategy string, claims []string) {
	result, err := engine.Transform(engine.Request{Source: e.Request.Source, Strategy: strategy})
	if err != nil {
		t.Fatal(err)
	}
	subject := trial{t, e, result}
	if len(claims) == 0 {
		t.Error("nothing is claimed")
	}
	for _, claim := range claims {
		subject.hold(claim)
	}
	if result.Status != engine.Complete && !slices.Contains(claims, "partial") {
		t.Errorf("the result is partial: %s", result.Reason)
	}
	if result.Check.Inputs == 0 && !slices.Contains(e.claims, "no value") {
		t.Errorf("the check is empty: %s", result.Check.Message)
	}
	if e.Inputs == nil {
		return
	}
	if input, residual := subject.run(); input.Status != engine.Complete || input.Value != residual.Value {
		t.Errorf("on the example's inputs, the input gives %+v and the residual %+v", input, residual)
	}
}

func TestClaims(t *testing.T) {
	for _, e := range All() {
		var own, contrasting []string
		for _, claim := range e.claims {
			if about, ok := strings.CutPrefix(claim, e.Contrast+": "); ok {
				contrasting = append(contrasting, about)
			} else {
				own = append(own, claim)
			}
		}
		t.Run(e.Name, func(t *testing.T) { try(t, e, e.Request.Strategy, own) })
		if e.Contrast != "" {
			t.Run(e.Name+" under "+e.Contrast, func(t *testing.T) { try(t, e, e.Contrast, contrasting) })
		}
	}
}
