package eureka

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/number"
	"residua/engine/internal/core/term"
)

// tuple is tupling, as in Chin's "Towards an automated tupling strategy". Calls that go over
// one variable become the components of a new function. They are unfolded by one round,
// and the calls that this gives are grouped in turn, until every group has been met before.
//
// The components stay lazy, so one that fails or never ends does not harm the others.
func tuple(w *workshop) {
	t := tupling{
		workshop: w, courses: map[term.Symbol]*course{}, made: map[term.Symbol]bool{}, counters: map[term.Symbol]bool{},
		ranks: map[term.Symbol]int{}, totals: map[term.Symbol]*term.Term{}, spans: map[*term.Term]span{},
	}
	// A function that takes the first cell itself, and leaves the rest to a loop, goes over its argument too.
	for _, def := range w.Program.Defs {
		if body, _ := def.Body.Peel(def.Body.Depth()); w.loops[def.Name] && body.Kind == term.Case && body.Kids[0].Kind == term.Bound {
			w.recursive[def.Name] = true
		}
	}
	w.rewrite(t.share)
}

type tupling struct {
	*workshop
	courses   map[term.Symbol]*course
	made      map[term.Symbol]bool
	totals    map[term.Symbol]*term.Term // for a sum, its function with a running total
	counters  map[term.Symbol]bool       // such a function adds only literals, so its total always has a value
	ranks     map[term.Symbol]int
	functions []*tupled
	spans     map[*term.Term]span
	shared    int // how many groups have been bound

	current *tupled // the function that is being defined
	room    int     // for further functions on its account
	lazy    bool    // one of them builds its tuple before it has matched the next
	saves   bool    // two components of one of them make the same call
	failed  bool    // its groups keep growing
}

// A tupled function gives the values of several calls, on the conditions that its callers meet.
type tupled struct {
	head, calls *term.Term
	key         *term.Term
	needed      []bool // the components without which no caller has a value
	span        span   // of the key, if it is a number
}

// The most components of a tuple, and the most functions for one group of the input.
const maxComponents, maxTupled = 7, 6

// unfinished is the constructor of the tuple that is being defined, as distinct from the program's own.
var unfinished = term.Intern("tuple of")

// sort puts the calls first that the others follow from, and otherwise the functions in the order in which they were met.
func (t *tupling) sort(group []walk) {
	for _, w := range group {
		if name := w.Kids[0].Sym; t.ranks[name] == 0 {
			t.ranks[name] = len(t.ranks) + 1
		}
	}
	slices.SortStableFunc(group, func(a, b walk) int {
		return cmp.Or(cmp.Compare(a.offset, b.offset)*int(cmp.Or(a.step, -1)), t.ranks[a.Kids[0].Sym]-t.ranks[b.Kids[0].Sym])
	})
}

// tupleOf returns a call that gives the tuple of the group's calls, or nil.
func (t *tupling) tupleOf(group []walk, needed []bool) *term.Term {
	lead := group[0]
	f := &tupled{key: lead.key, needed: needed, span: anyNumber}
	calls, start := terms(group), lead.key
	if lead.step != 0 { // count from the first call
		f.key, start = t.Fresh(lead.key.Sym), lead.Kids[1+lead.at]
		of := number.None
		for _, w := range group {
			of = max(of, w.Kids[1+w.at].Operand())
		}
		for i, w := range group {
			calls[i] = w.WithKid(1+w.at, shift(f.key, w.offset-lead.offset, of))
		}
		f.span = t.spanOf(lead.key).shifted(lead.offset)
	}
	f.calls = term.NewCon(unfinished, calls...)
	found := t.fold(f)
	if found == nil {
		found = t.invent(f, group)
	}
	if found == nil {
		return nil
	}
	return t.Replace(found, f.key, start)
}

// fold returns the call of a function that there is already, or nil.
func (t *tupling) fold(f *tupled) *term.Term {
	alike := false
	for _, old := range t.functions {
		s, ok := t.matcher.Match(old.calls, f.calls)
		if !ok || s.Values[slices.Index(s.Vars, old.key)] != f.key {
			continue
		}
		for i, needed := range old.needed {
			ok = ok && (!needed || f.needed[i])
		}
		if alike = true; ok && f.span.within(old.span) {
			return t.Substitute(old.head, s.Vars, s.Values)
		}
	}
	if alike {
		f.span = anyNumber
	}
	return nil
}

// invent defines a function for f. If that leads to groups without end, it undoes all that it began.
func (t *tupling) invent(f *tupled, group []walk) *term.Term {
	outer, functions, eurekas, shared := t.current, len(t.functions), len(t.Eurekas), t.shared
	if outer == nil {
		t.room, t.lazy, t.saves = maxTupled, false, false
	}
	var found *term.Term
	if t.room--; t.room < 0 || len(group) > maxComponents {
		t.failed = true
	} else {
		holes, values := t.generalise(f, group)
		f.head = t.declare(t.nameFor(group), "", term.Vars(f.key, f.calls))
		t.current, t.functions, t.made[f.head.Kids[0].Sym] = f, append(t.functions, f), true
		con := t.constructor(len(group))
		t.Eurekas = append(t.Eurekas, defining(f.head, term.NewCon(con, f.calls.Kids...)))
		t.define(f.head, t.results(t.share(t.round(f, group[0].step)), func(result *term.Term) *term.Term {
			if result.Kind == term.Con && result.Sym == unfinished {
				return term.NewCon(con, result.Kids...)
			}
			return result
		}))
		found = t.Substitute(f.head, holes, values)
	}
	// Where no call is saved, the gain is one loop in the place of two, which lazy tuples would outweigh.
	if t.current = outer; !t.failed && (outer != nil || t.saves || !t.lazy && t.shared > shared) {
		return found
	}
	t.stalled = t.stalled || t.failed
	t.functions, t.Eurekas, t.shared, t.failed = t.functions[:functions], t.Eurekas[:eurekas], shared, outer != nil
	return nil
}

// generalise makes parameters of the arguments that f's calls do not go over.
func (t *tupling) generalise(f *tupled, group []walk) (holes, values []*term.Term) {
	f.calls = f.calls.Map(func(k int, c *term.Term) *term.Term {
		params, _ := t.open(c.Kids[0].Sym)
		return c.Map(func(i int, arg *term.Term) *term.Term {
			if i == 0 || i-1 == group[k].at {
				return arg
			}
			// The accumulators of different functions may start alike, but will not stay so.
			own := !arg.HasVars() || c.Kids[0].Sym != group[0].Kids[0].Sym && !t.static(c.Kids[0].Sym, i-1)
			if !own && arg.Kind == term.Var && arg != f.key {
				return arg
			}
			if same := slices.IndexFunc(values, func(v *term.Term) bool { return term.Equal(v, arg) }); !own && same >= 0 {
				return holes[same]
			}
			holes, values = append(holes, t.Fresh(params[i-1].Sym)), append(values, arg)
			return holes[len(holes)-1]
		})
	})
	return holes, values
}
