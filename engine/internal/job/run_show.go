package job

import (
	"fmt"
	"slices"
	"strings"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
)

// runShown runs show on the result, as GHC would print it. Show is loaded as one more
// input, so it costs nothing, and the program does only the work that show demands.
func (r *runner) runShown(p *term.Program) *Evaluation {
	show := term.NewVar(term.Intern("show"), 0)
	shown := p.With(term.NewApp(show, p.Goal), p.Defs)
	shown.Inputs = append(slices.Clip(p.Inputs), show)
	code, inputs := r.Load(shown), append(slices.Clip(r.inputs), r.LoadInput(r.show))
	r.Start(code, inputs, eval.ByNeed)
	text, end := r.text(eval.Root, runFuel, maxCharacters)
	e := &Evaluation{Status: Complete, Value: text, Cost: Cost(r.Cost)}
	e.Steps-- // the call of show
	switch {
	case end.Status.Failed():
		e.Status, e.Value, e.Reason = Failed, text+"undefined", r.whyFailed(end)
	case end.Status.Exhausted():
		e.Status, e.Value, e.Reason = Partial, beginning(text), whyNoValue(r.Result(), end, r.Cost)
	case end.Status == eval.Skipped:
		e.Status, e.Value = Partial, beginning(text)
		e.Reason = fmt.Sprintf("the result has more than %d characters, so only its beginning is shown", maxCharacters)
	case r.order == eval.ByName: // show would compute a part again for each look at it
		whole := r.runWhole(p)
		if whole.Status == Complete {
			whole.Value = text
		}
		return whole
	}
	return e
}

const (
	maxCharacters   = 500_000
	shownCharacters = 2000
)

func beginning(text string) string {
	if runes := []rune(text); len(runes) > shownCharacters {
		text = string(runes[:shownCharacters])
	}
	return text + "..."
}

// text evaluates the String at a position. The head is that of its end, of the part that has no value, or Skipped at the limit.
func (r *runner) text(at eval.Ref, fuel, limit int) (string, eval.Head) {
	var text strings.Builder
	for stop := r.Work + fuel; limit > 0; limit-- {
		cell := r.Force(at, stop-r.Work)
		if cell.Status != eval.Constructed || r.Result().Constructors[cell.Con].Arity == 0 {
			return text.String(), cell
		}
		char := r.Force(cell.Parts, stop-r.Work)
		if char.Status != eval.Constructed {
			return text.String(), char
		}
		code, _ := r.Result().Constructors[char.Con].Name.Value().Int64()
		text.WriteRune(rune(code))
		at = cell.Parts + 1
	}
	return text.String(), eval.Head{Status: eval.Skipped, Con: eval.NoCon}
}

// whyFailed is whyNoValue, with the message of a call of error.
func (r *runner) whyFailed(head eval.Head) string {
	for nested := 0; head.Status == eval.Raised; nested++ {
		var message string
		if message, head = r.text(head.Parts, runFuel/10, shownCharacters); head.Status == eval.Constructed {
			return message
		} else if !head.Status.Failed() || nested > 10 { // as in GHC, an error within a message takes its place
			return message + "..."
		}
	}
	if r.unit.Haskell != nil && head.Status == eval.NoBranch {
		return "Non-exhaustive patterns"
	}
	return whyNoValue(r.Result(), head, r.Cost)
}
