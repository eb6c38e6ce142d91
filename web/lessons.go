package web

import (
	"errors"
	"fmt"
	"slices"

	"residua/engine"
	"residua/engine/examples"
	"residua/engine/lessons"
)

const (
	kmpTitle       = "From a naive matcher to KMP"
	kmpSummary     = "Specialise a simple string matcher to your own pattern, and watch it stop reading the text twice."
	reverseTitle   = "From naive reverse to a linear one"
	reverseSummary = "Climb the levels of the hierarchy, and see the step at which the accumulator appears."
	glossaryTitle  = "Glossary"
	glossaryLead   = "The words of supercompilation, in the order in which they are needed."
)

// searches are offered in the lesson on KMP, which opens with the first.
var searches = []struct {
	label string
	lessons.Search
}{
	{"Overlapping", lessons.Search{Pattern: "aabaac", Text: "aabaxaabaabaaxaaabaac"}},
	{"The paper's", lessons.Search{Pattern: "aab", Text: "acaacaaab"}},
	{"Worst case", lessons.Search{Pattern: "aaaaab", Text: "aaaaaaaaaacaaaaaaaab"}},
	{"No match", lessons.Search{Pattern: "abracadabra", Text: "abracabracadabrr"}},
}

func lessonPages() ([]Page, error) {
	race, err := lessons.KMP(searches[0].Search)
	if err != nil {
		return nil, fmt.Errorf("the lesson on KMP: %w", err)
	}
	climb, err := newClimb()
	if err != nil {
		return nil, fmt.Errorf("the lesson on reverse: %w", err)
	}
	kmp := documentPage("learn/kmp/", kmpTitle, kmpSummary, kmpLesson(race))
	kmp.scripts = append(kmp.scripts, "kmp.page.js")
	reverse := documentPage("learn/reverse/", reverseTitle, reverseSummary, reverseLesson(climb))
	reverse.scripts = append(reverse.scripts, "reverse.page.js")
	return []Page{
		documentPage("learn/", "Learn", "What a supercompiler does, in two lessons.", learnIndex()),
		kmp, reverse,
		documentPage("learn/glossary/", glossaryTitle, glossaryLead, glossaryPage()),
	}, nil
}

// A climb is naive reverse on its way up the hierarchy.
type climb struct {
	levels  [3]level
	appends [2]level // what level 1 makes of one append, and of two

	// Level 1 generalises a call away. Level 2 generalises an accumulator, and then folds.
	cut, accumulator, fold moment
}

// A level is a result with its residual in a narrow column.
type level struct {
	*engine.Result
	state  engine.Permalink
	column string
}

// A moment is a few steps in the replay of a level's tree, and the tree after them.
type moment struct {
	steps []*engine.Step
	state engine.Permalink
	tree  figure
}

func newClimb() (*climb, error) {
	all := examples.All()
	nrev := all[slices.IndexFunc(all, func(e examples.Example) bool { return e.Name == "nrev" })].Request
	c := &climb{}
	var err error
	for k := range c.levels {
		if c.levels[k], err = newLevel(under(nrev, fmt.Sprint("level-", k))); err != nil {
			return nil, err
		}
	}
	for i, goal := range []string{"append r [x]", "append (append r [y]) [x]"} {
		nrev.Goal = goal
		if c.appends[i], err = newLevel(under(nrev, "level-1")); err != nil {
			return nil, err
		}
	}
	return c, c.findMoments()
}

func newLevel(request engine.Request) (l level, err error) {
	l.state.Request = request
	if l.Result, err = engine.Transform(request); err == nil {
		l.column, err = lessons.Narrow(l.Residual)
	}
	return l, err
}

func (c *climb) findMoments() error {
	first, second := c.levels[1].Tree().Draw(engine.View{}).Whistles, c.levels[2].Tree().Draw(engine.View{}).Whistles
	if len(first) < 1 || len(second) < 2 {
		return errors.New("the whistle does not blow as often as the lesson says")
	}
	// A generalisation is the step after its whistle.
	return errors.Join(
		c.cut.set(c.levels[1], first[0]+1),
		c.accumulator.set(c.levels[2], second[0], second[0]+1),
		c.fold.set(c.levels[2], second[1], second[1]+1),
	)
}

func (m *moment) set(l level, steps ...int) (err error) {
	tree := l.Tree()
	for _, step := range steps {
		m.steps = append(m.steps, tree.Step(engine.View{Step: step}))
	}
	m.state = l.state
	m.tree, err = drawTree(tree, engine.View{Step: steps[len(steps)-1]})
	return err
}

// curves are the costs of each level's residual, by need.
func (c *climb) curves() (curves []engine.Curve) {
	for _, l := range c.levels {
		curves = append(curves, l.Growth.Need.Residual)
	}
	return curves
}

// tabulated returns the places in the curves of the sizes that are powers of four.
func (c *climb) tabulated() (places []int) {
	curves, size := c.curves(), 4
	for i, point := range curves[0].Points {
		if point.Size == size && i < len(curves[1].Points) && i < len(curves[2].Points) {
			places, size = append(places, i), size*4
		}
	}
	return places
}
