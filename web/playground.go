package web

import (
	"fmt"

	"github.com/a-h/templ"

	"residua/engine"
)

// A firstView is what the playground shows before anything is clicked. Its
// script takes over from the exported fields.
type firstView struct {
	State  engine.Permalink `json:"state"`
	Result *engine.Result   `json:"result"`

	tree          templ.Component
	examples      []pickerGroup
	strategies    []engine.Strategy
	defaultBudget int
}

type pickerGroup struct {
	title    string
	examples []pickerExample
}

type pickerExample struct {
	name, title string
	state       engine.Permalink
}

const naiveReverse = `-- Naive reverse appends at every step, so it takes quadratic time.
data List a = Nil | Cons a (List a);

nrev xs where

nrev [] = [];
nrev (x : xs) = append (nrev xs) [x];

append [] ys = ys;
append (x : xs) ys = x : append xs ys;
`

func playgroundPages() ([]Page, error) {
	first := firstView{strategies: engine.Strategies(), defaultBudget: engine.DefaultBudget}
	first.State.Request = engine.Request{Source: naiveReverse, Strategy: "auto"}
	first.examples = []pickerGroup{{"Distillation", []pickerExample{{"nrev", "Naive reverse", first.State}}}}
	var err error
	if first.Result, err = engine.Transform(first.State.Request); err != nil {
		return nil, fmt.Errorf("the first view: %w", err)
	}
	if first.tree, err = drawDOT(first.Result.Tree().Draw(engine.View{}).DOT); err != nil {
		return nil, fmt.Errorf("the first view's tree: %w", err)
	}
	first.Result.Micros = 0 // the same sources must give the same site
	return []Page{{
		title:       "Supercompiler playground",
		description: "Type a functional program, and see what a supercompiler makes of it and why.",
		styles:      []string{"tree.css", "playground.css"},
		scripts:     []string{"restoring.head.js", "playground.page.js"},
		body:        playground(first),
	}}, nil
}
