package lessons

import (
	"errors"
	"slices"

	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/syntax"
)

// A Comparison is one use of ==.
type Comparison struct {
	Position  int    `json:"position"` // in the text, from 0
	Letter    string `json:"letter"`   // that the text's letter is compared with
	Equal     bool   `json:"equal"`
	Redundant bool   `json:"redundant"` // earlier comparisons at this position imply the outcome
	State     int    `json:"state"`     // of the automaton, or -1 if the matcher has none
}

// A State is a place at which a matcher takes the text's next letter.
type State struct {
	Tests     []Test `json:"tests"` // in the order in which they are made
	Otherwise int    `json:"otherwise"`
}

// A Test leads to another state if the letter is this one.
type Test struct {
	Letter string `json:"letter"`
	Next   int    `json:"next"`
}

var errNoMatcher = errors.New("it does more than take letters and compare them")

// A walker evaluates a matcher on a text of unknown letters. Each letter is a
// variable of its own, so a comparison shows which of them it looks at.
type walker struct {
	term.Rewriter
	start  *term.Term
	defs   map[term.Symbol]*term.Term
	unread *term.Term   // the variable for the rest of the text
	states []*term.Term // set by automaton
}

func newWalker(program string) (*walker, error) {
	unit, err := syntax.Read(syntax.Input{Source: program})
	if err != nil {
		return nil, err
	}
	p := unit.Program
	w := &walker{defs: map[term.Symbol]*term.Term{}}
	for _, def := range p.Defs {
		w.defs[def.Name] = def.Body
	}
	if len(p.Inputs) > 0 { // the matcher of the empty pattern has none
		w.unread = p.Inputs[0]
	}
	w.start = w.advance(p.Goal)
	return w, nil
}

// advance reduces t until it is an answer, a comparison, or a case of the unread text.
func (w *walker) advance(t *term.Term) *term.Term {
	for {
		switch head, args := t.Spine(); {
		case head.Kind == term.Fun:
			body, n := w.defs[head.Sym].Peel(len(args))
			t = term.NewApp(w.Open(body, args[:n]...), args[n:]...)
		case t.Kind == term.Let:
			t = w.Open(t.Kids[1], t.Kids[0])
		case t.Kind == term.Case && t.Kids[0].Kind == term.Con && t.Brand.Find(t.Kids[0].Sym) >= 0:
			t = w.Open(t.Kids[1+t.Brand.Find(t.Kids[0].Sym)], t.Kids[0].Kids...)
		default:
			return t
		}
	}
}

func (w *walker) reads(t *term.Term) bool { return t.Kind == term.Case && t.Kids[0] == w.unread }

// feed goes on from t, once the unread text is known to be this list.
func (w *walker) feed(t, list *term.Term) *term.Term {
	return w.advance(w.Substitute(t, []*term.Term{w.unread}, []*term.Term{list}))
}

// feedLetter goes on from t with one more unknown letter.
func (w *walker) feedLetter(t *term.Term) (next, letter *term.Term) {
	letter = w.Fresh(term.Symbol{})
	return w.feed(t, term.NewCon(term.Intern("Cons"), letter, w.unread)), letter
}

// compares takes apart a comparison of a known letter with an unknown one.
func compares(t *term.Term) (known string, unknown *term.Term, ok bool) {
	if t.Kind != term.If {
		return "", nil, false
	}
	left, right := t.Kids[0], t.Kids[1]
	if left.Kind == term.Var {
		left, right = right, left
	}
	if left.Kind != term.Con || !left.Sym.IsChar() || right.Kind != term.Var {
		return "", nil, false
	}
	quoted := left.Sym.String()
	return quoted[1 : len(quoted)-1], right, true
}

func answers(t *term.Term, answer string) bool { return t.Kind == term.Con && t.Sym.String() == answer }

// trace runs the matcher on a text.
func (w *walker) trace(text []rune) (comparisons []Comparison, found bool, err error) {
	comparisons = []Comparison{}
	var letters []*term.Term
	t, state := w.start, -1
	for t.Kind != term.Con {
		known, unknown, isComparison := compares(t)
		switch {
		case isComparison:
			position := slices.Index(letters, unknown)
			c := Comparison{Position: position, Letter: known, Equal: known == string(text[position]), State: state}
			c.Redundant = slices.ContainsFunc(comparisons, c.followsFrom)
			comparisons = append(comparisons, c)
			if c.Equal {
				t = w.advance(t.Kids[2])
			} else {
				t = w.advance(t.Kids[3])
			}
		case !w.reads(t):
			return nil, false, errNoMatcher
		case len(letters) == len(text):
			t = w.feed(t, term.NewCon(term.Intern("Nil")))
		default:
			state = w.stateOf(t)
			t, unknown = w.feedLetter(t)
			letters = append(letters, unknown)
		}
	}
	return comparisons, answers(t, "True"), nil
}

func (c Comparison) followsFrom(earlier Comparison) bool {
	return earlier.Position == c.Position && (earlier.Equal || earlier.Letter == c.Letter)
}

func (w *walker) stateOf(t *term.Term) int {
	return slices.IndexFunc(w.states, func(state *term.Term) bool { return term.Equal(state, t) })
}

// automaton follows both outcomes of every comparison, and numbers the states
// as it meets them. It fails for a matcher that keeps a letter to look at again.
func (w *walker) automaton() ([]State, error) {
	const match = -1 // until the states are counted
	isAutomaton := true
	number := func(t *term.Term) int {
		switch {
		case answers(t, "True"):
			return match
		case !w.reads(t) || len(term.Vars(t)) > 1:
			isAutomaton = false
		case w.stateOf(t) < 0:
			w.states = append(w.states, t)
		}
		return w.stateOf(t)
	}
	number(w.start)
	automaton := []State{}
	for i := 0; i < len(w.states); i++ { //nolint:intrange // the list grows
		var state State
		t, _ := w.feedLetter(w.states[i])
		for known, _, ok := compares(t); ok; known, _, ok = compares(t) {
			state.Tests = append(state.Tests, Test{known, number(w.advance(t.Kids[2]))})
			t = w.advance(t.Kids[3])
		}
		state.Otherwise = number(t)
		automaton = append(automaton, state)
	}
	if !isAutomaton {
		return nil, errNoMatcher
	}
	for _, state := range automaton {
		for i := range state.Tests {
			if state.Tests[i].Next == match {
				state.Tests[i].Next = len(automaton)
			}
		}
	}
	return automaton, nil
}
