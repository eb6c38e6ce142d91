package sample

import (
	"iter"
	"slices"

	"residua/engine/internal/core/eval"
	"residua/engine/internal/core/term"
)

// News is what a run did that none before it had.
type News uint8

// The kinds of news.
const (
	Nothing     News = iota
	Further          // it took a branch more often
	NewEquality      // an == held, on values of a size at which it had not
	NewBranch        // it took a branch
)

// What a lead costs beyond the one that led to its input. So a line of
// inputs that go round a loop once more each is followed far, and others a little way.
const (
	furtherCost  = 1
	nothingCost  = 8
	earlierCost  = 3  // for each test between it and the next miss
	beyondCost   = 48 // no miss comes after it
	functionCost = 4
)

// A lead is an input that is yet to be made: it runs as an earlier one did up to a test, and there turns the other way.
type lead struct {
	*path
	test int
	edit edit // if that is known without solving
}

// A path is the way that a program took on an input.
type path struct {
	input *Input
	trace eval.Trace
	cost  int
}

// A turn is one outcome of a test in the program's text.
type turn struct{ site, way int32 }

type explorer struct {
	*Space
	leads queue[lead]
	tried map[turn]bool
	held  map[turn]bool // with the size of the values for the way

	// These are by branch.
	siblings [][]int // the branches of its case or if
	known    []bool  // it is not sought
	taken    []bool
	most     []int32 // hits in one run
	hits     []int32
}

// Explore aims inputs at the branches of program, but for those that are known, by the
// generational search of Godefroid, Levin and Molnar ("Automated whitebox fuzz testing").
// It yields each straight after program has run on it, and ends only if there is no other path.
//
// A miss is the last time that a run went past a branch that is still sought. The
// tests just before a miss are turned first, and what follows the last miss is no news.
func (s *Space) Explore(program eval.Code, known []bool, limits Limits) iter.Seq2[*Input, News] {
	return func(yield func(*Input, News) bool) {
		e := newExplorer(s, program.Branches, known)
		var buffer []int32
		from := lead{path: &path{input: s.Scripted(nil, false)}, test: -1}
		for in := from.input.Copy(); in != nil; in, from = e.next() {
			p := &path{input: in, trace: eval.Trace{Taken: buffer[:0]}}
			limits.trace = &p.trace
			in.Run(program, eval.ByNeed, limits, nil)
			buffer = p.trace.Taken
			news, misses := e.review(buffer)
			news = max(news, e.equalities(p.trace.Tests))
			if !yield(in, news) {
				return
			}
			p.cost = [...]int{Nothing: from.cost + nothingCost, Further: from.cost + furtherCost, NewEquality: from.cost + furtherCost, NewBranch: 0}[news]
			e.branchOffAll(p, from, misses)
		}
	}
}

func newExplorer(s *Space, branches []eval.Branch, known []bool) *explorer {
	n := len(branches)
	e := &explorer{Space: s, tried: map[turn]bool{}, held: map[turn]bool{}, known: make([]bool, n), taken: make([]bool, n), most: make([]int32, n), hits: make([]int32, n)}
	copy(e.known, known)
	byTerm := map[*term.Term][]int{}
	for i, b := range branches {
		byTerm[b.Term] = append(byTerm[b.Term], i)
	}
	for _, b := range branches {
		e.siblings = append(e.siblings, byTerm[b.Term])
	}
	return e
}

// review returns what is new in the run that took these branches, and the places of its misses, the last first.
func (e *explorer) review(taken []int32) (news News, misses []int) {
	for b, hits := range e.Machine.Hits() {
		if hits > 0 && !e.taken[b] {
			e.taken[b], e.known[b], news = true, true, NewBranch
		}
	}
	clear(e.hits)
	for at, b := range slices.Backward(taken) {
		if e.hits[b]++; e.hits[b] == 1 && slices.ContainsFunc(e.siblings[b], func(other int) bool { return !e.known[other] }) {
			misses = append(misses, at)
		}
	}
	if misses == nil {
		misses = []int{len(taken)}
	}
	for _, b := range taken[misses[0]:] {
		e.hits[b]--
	}
	for b, hits := range e.hits {
		if hits > e.most[b] {
			e.most[b], news = hits, max(news, Further)
		}
	}
	return news, misses
}

// equalities tells whether one of the tests held on data of a new size. Chance seldom makes larger values equal.
func (e *explorer) equalities(tests []eval.Test) (news News) {
	for _, test := range tests {
		if t := (turn{test.Site, int32(len(test.Left))}); test.Held && 1 < len(test.Left) && len(test.Left) <= largestEqual && !e.held[t] {
			e.held[t], news = true, NewEquality
		}
	}
	return news
}

const largestEqual = 12

// branchOffAll notes the leads from p. The tests before the turn that led to it had theirs from earlier paths.
func (e *explorer) branchOffAll(p *path, from lead, misses []int) {
	first := from.test + 1
	if from.edit.new != nil && from.edit.new.chosen.kind != construct {
		first-- // the test now looks at another part
	}
	for i := range min(from.test, len(p.trace.Tests)) {
		if was, is := &from.trace.Tests[i], &p.trace.Tests[i]; was.Site != is.Site || was.Held != is.Held {
			first = i // the edit has turned this one too
			break
		}
	}
	cost := beyondCost
	for i := len(p.trace.Tests) - 1; i >= first; i-- {
		for ; len(misses) > 0 && misses[0] >= p.trace.Tests[i].After; misses = misses[1:] {
			cost = 0
		}
		e.branchOff(p, i, p.cost+1+cost)
		cost = min(cost+earlierCost, beyondCost)
	}
}

// next makes the input of the cheapest lead that has one.
func (e *explorer) next() (*Input, lead) {
	for range maxFailures {
		l, ok := e.leads.pop()
		if !ok {
			break
		}
		edits := []edit{l.edit}
		if l.edit.new == nil {
			edits = e.solve(&l.trace, l.test)
		}
		if len(edits) > 0 {
			return l.input.edited(edits), l
		}
	}
	return nil, lead{}
}

// maxFailures is how many tests in a row may prove impossible to turn.
const maxFailures = 64

// branchOff notes the leads at the i-th test of p.
func (e *explorer) branchOff(p *path, i, cost int) {
	test := &p.trace.Tests[i]
	add := func(way, cost int, change edit) {
		if t := (turn{test.Site, int32(way)}); !e.tried[t] {
			e.tried[t], cost = true, 0
		}
		e.leads.push(cost, lead{p, i, change})
		e.spent += forkWork
	}
	at := latest(&p.trace, test)
	switch {
	case test.Brand != nil && at != nil:
		for way, pattern := range test.Brand.Patterns {
			if v := at.sort.variant(pattern.Con); v != nil && v != at.chosen.variant {
				add(way, cost, edit{at, sketch(v.option())})
			}
		}
	case test.Brand != nil:
	case !test.Held:
		add(1, cost, edit{})
	case e.arithmetical(test):
		add(0, cost, edit{})
	case at != nil:
		for _, o := range e.others(at) {
			add(0, cost, edit{at, sketch(o)})
		}
	}
	if at != nil && at.scope != nil { // a function gave it, and could look at its argument instead
		for _, o := range at.options(eval.Demand{Use: eval.Compared}) {
			if mention <= o.kind && o.kind <= compute {
				add(-1-int(o.choice), cost+functionCost, edit{at, sketch(o)})
			}
		}
	}
}
