package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"

	"residua/engine"
)

type command struct {
	name, summary string
	operands      []string // the forms that the arguments may take
	options       []option
	run           func(*call) (code int, err error)
}

var (
	oneFile  = []string{"FILE"}
	jsonFlag = formatFlag("text", "json")
	commands = []command{
		{"transform", "Supercompile a program and print its residual", oneFile,
			[]option{strategyFlag, goalFlag, budgetFlag, plainFlag, noCheckFlag, explainFlag, formatFlag("text", "json", "dot", "haskell"), dialectFlag}, (*call).transform},
		{"check", "Read and type-check a program, and list its inputs", oneFile,
			[]option{goalFlag, jsonFlag, dialectFlag}, (*call).check},
		{"run", "Evaluate a program and count what that costs", oneFile,
			[]option{withFlag, byFlag, goalFlag, jsonFlag, dialectFlag}, (*call).run},
		{"compare", "Run every strategy: status, size and measured growth", oneFile,
			[]option{goalFlag, budgetFlag, noCheckFlag, jsonFlag, dialectFlag}, (*call).compare},
		{"prove", "Prove or refute a file's prop_ laws, an equation, or that two programs are equal", []string{"FILE", "FILE LHS RHS", "FILE1 FILE2"},
			[]option{strategyFlag, budgetFlag, plainFlag, jsonFlag, dialectFlag}, (*call).prove},
		{"link", "Print a permalink that opens a program in the playground", oneFile,
			[]option{strategyFlag, baseFlag, goalFlag, budgetFlag, withFlag, dialectFlag}, (*call).link},
	}
)

func (c *call) transform() (int, error) {
	request, err := c.load(c.args[0], "")
	if err != nil {
		return 0, err
	}
	result, err := engine.Transform(request)
	if err != nil {
		return 0, err
	}
	c.warn(result.Warnings)
	var explanation *engine.Explanation
	if c.explain {
		if explanation, err = result.Tree().Explain(); err != nil {
			return 0, err
		}
	}
	switch c.format {
	case "json":
		c.printJSON(struct {
			*engine.Result
			Explanation *engine.Explanation `json:"explanation,omitempty"`
		}{result, explanation})
	case "dot":
		c.printText(result.DOT())
	case "haskell":
		module, err := result.Haskell()
		if err != nil {
			return 0, err
		}
		c.printText(module)
	default:
		c.printText(result.Residual)
	}
	if len(result.Inputs) > 0 {
		c.say("inputs: %s", strings.Join(result.Inputs, ", "))
	}
	c.note(result.Notes)
	c.sayDerivation(result.Derivation)
	if c.explain {
		c.tell(explanation)
	}
	maker := result.Strategy
	switch {
	case result.Unchanged:
		maker = "the input, unchanged"
	case result.Derivation != nil:
		maker = strings.TrimSuffix("a rewrite and "+maker, " and level-0")
	}
	c.say("%s: %s", maker, strings.TrimSuffix(fmt.Sprintf("%s, %s; %s", result.Status, nodes(result.Nodes), result.Summary), "; "))
	if result.Check != nil && result.Check.Unreached != nil {
		c.say("not reached by the check: %s", unreached(result.Check.Unreached))
	}
	if result.Status == engine.Partial {
		c.say("partial: %s", result.Reason)
		return exitPartial, nil
	}
	return exitDone, nil
}

func nodes(n int) string {
	if n == 1 {
		return "1 node"
	}
	return fmt.Sprintf("%d nodes", n)
}

func (c *call) check() (int, error) {
	request, err := c.load(c.args[0], "")
	if err != nil {
		return 0, err
	}
	summary, err := engine.Check(request)
	if err != nil {
		return 0, err
	}
	if c.warn(summary.Warnings); c.format == "json" {
		c.printJSON(summary)
		return exitDone, nil
	}
	if summary.Typed {
		c.print("%s: %s, well typed\ngoal :: %s", c.paths[""], strings.ToUpper(summary.Dialect), summary.GoalType)
	} else {
		c.print("%s: %s, untyped", c.paths[""], strings.ToUpper(summary.Dialect))
	}
	for _, input := range summary.Inputs {
		c.print("input %s", strings.TrimSuffix(input.Name+" :: "+input.Type, " :: "))
	}
	for _, function := range summary.Functions {
		if function.Type != "" {
			c.print("%s :: %s", function.Name, function.Type)
		}
	}
	return exitDone, nil
}

func (c *call) run() (int, error) {
	request, err := c.load(c.args[0], "")
	if err != nil {
		return 0, err
	}
	evaluation, err := engine.Run(request, c.RunOptions)
	if err != nil {
		return 0, err
	}
	if c.format == "json" {
		c.printJSON(evaluation)
	} else {
		c.printText(evaluation.Value)
		c.say("by %s: steps %d, allocations %d, comparisons %d", cmp.Or(c.By, "need"), evaluation.Steps, evaluation.Allocations, evaluation.Comparisons)
	}
	if evaluation.Status != engine.Complete {
		c.say("%s: %s", evaluation.Status, evaluation.Reason)
	}
	return map[string]int{engine.Partial: exitPartial, engine.Failed: exitBadInput}[evaluation.Status], nil
}

func (c *call) compare() (code int, err error) {
	request, err := c.load(c.args[0], "")
	if err != nil {
		return 0, err
	}
	comparison, err := engine.Compare(request, nil)
	if err != nil {
		return 0, err
	}
	if c.warn(comparison.Warnings); c.format == "json" {
		c.printJSON(comparison)
	} else {
		c.printText(table(comparison))
	}
	for _, row := range comparison.Rows {
		if row.Status == engine.Refuted {
			c.say("residua: %s", row.Reason)
			code = exitRefuted
		}
	}
	return code, nil
}

func table(comparison *engine.Comparison) string {
	rows := []string{
		"strategy\tstatus\tnodes\tsize\tgrowth\tcost\tmade in\tsame as",
		fmt.Sprintf("(input)\t\t\t%d\t%s\t\t\t", comparison.Size, comparison.Growth),
	}
	for _, row := range comparison.Rows {
		rows = append(rows, fmt.Sprintf("%s\t%s\t%d\t%d\t%s\t%s\t%.2f ms\t%s", row.Strategy, row.Status, row.Nodes, row.Size, row.Growth, row.Cost, float64(row.Micros)/1000, row.SameAs))
	}
	var aligned, trimmed strings.Builder
	columns := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	_, _ = columns.Write([]byte(strings.Join(rows, "\n") + "\n")) // into memory, which cannot fail
	_ = columns.Flush()
	for line := range strings.Lines(aligned.String()) {
		trimmed.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return trimmed.String()
}

// link prints a link to a faulty program too, since that is how one asks for help with it.
func (c *call) link() (int, error) {
	request, err := c.load(c.args[0], "")
	if err != nil {
		return 0, err
	}
	permalink := engine.Permalink{Request: request, Inputs: map[string]string{}}
	for _, binding := range c.With {
		permalink.Inputs[binding.Name] = binding.Value
	}
	fragment, err := engine.Link(permalink)
	if err != nil {
		return 0, err
	}
	if _, err := engine.Check(request); err != nil {
		if faults, ok := errors.AsType[*engine.InputError](err); ok {
			c.warn(faults.Diagnostics)
		}
	}
	c.print("%s%s", c.base, fragment)
	return exitDone, nil
}
