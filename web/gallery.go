package web

import (
	"fmt"
	"strings"

	"residua/engine"
	"residua/engine/examples"
)

// An exhibit is an example with all that the engine makes of it.
type exhibit struct {
	examples.Example
	group          string
	outcomes       []outcome          // of its strategy, and then of its contrast
	run            *engine.Evaluation // of the input, if the example has inputs
	proof          *engine.Proof      // if it has an equation
	tree           figure
	previous, next *exhibit
}

// An outcome is what one strategy made of a program.
type outcome struct {
	*engine.Result
	request engine.Request
	run     *engine.Evaluation
}

// A room is a group of the gallery.
type room struct {
	examples.Group
	exhibits []*exhibit
}

func galleryPages() ([]Page, error) {
	var rooms []room
	var pages []Page
	var last *exhibit
	for _, group := range examples.Groups() {
		r := room{Group: group}
		for _, example := range group.Examples {
			e := &exhibit{Example: example, group: group.Title, previous: last}
			if err := e.prepare(); err != nil {
				return nil, fmt.Errorf("the example %s: %w", e.Name, err)
			}
			if last != nil {
				last.next = e
			}
			last, r.exhibits = e, append(r.exhibits, e)
			pages = append(pages, documentPage(e.path(), e.Title, e.Summary, examplePage(e)))
		}
		rooms = append(rooms, r)
	}
	description := "Small programs that show what supercompilation can do, and what it cannot."
	return append(pages, documentPage("examples/", "Examples", description, galleryIndex(rooms, len(pages)))), nil
}

func (e *exhibit) prepare() (err error) {
	for _, strategy := range []string{e.Request.Strategy, e.Contrast} {
		if strategy == "" {
			continue
		}
		o := outcome{request: under(e.Request, strategy)}
		if o.Result, err = engine.Transform(o.request); err != nil {
			return err
		}
		if e.Inputs != nil {
			if e.run, o.run, err = o.Run(e.RunOptions(o.Inputs)); err != nil {
				return err
			}
		}
		e.outcomes = append(e.outcomes, o)
	}
	if e.Left != "" {
		if e.proof, err = engine.Prove(under(e.Request, "auto"), e.Left, e.Right); err != nil {
			return err
		}
	}
	e.tree, err = drawTree(e.outcomes[0].Tree(), engine.View{})
	return err
}

func (e *exhibit) path() string { return "examples/" + e.Name + "/" }

func (e *exhibit) notation() string {
	if e.Dialect() == "haskell" {
		return "Haskell"
	}
	return strings.ToUpper(e.Dialect())
}

// state is the playground with the example under a strategy.
func (e *exhibit) state(o outcome) engine.Permalink {
	return engine.Permalink{Request: o.request, Inputs: e.Inputs}
}

func (e *exhibit) view() view {
	if e.proof == nil {
		return view{}
	}
	return view{Panel: "prove", Left: e.Left, Right: e.Right}
}

// headline is the most telling thing that the engine found, in a word or three.
func (e *exhibit) headline() string {
	switch o := e.outcomes[0]; {
	case e.proof != nil:
		return e.proof.Verdict
	case o.NeverFalse:
		return "never False"
	case o.Growth.Input != o.Growth.Residual:
		return o.Growth.Input + " → " + o.Growth.Residual
	}
	return ""
}

// lesson is the path of the lesson that goes further into the example, if there is one.
func (e *exhibit) lesson() string {
	return map[string]string{
		"kmp": "learn/kmp/", "kmp-string": "learn/kmp/", "nrev": "learn/reverse/", "snoc-snoc": "learn/reverse/",
	}[e.Name]
}

// label names the strategy, and for auto the one that won.
func (o outcome) label() string {
	if o.request.Strategy != o.Strategy {
		return o.request.Strategy + ", which chose " + o.Strategy
	}
	return o.Strategy
}
