package lower

import (
	"slices"
	"strconv"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/parse"
)

// The constructors that literals and conditions stand for.
const (
	nilName, consName   = "Nil", "Cons"
	falseName, trueName = "False", "True"
)

// A family is the two constructors behind a kind of literal, and the type to
// give them if the program has none. The first has no fields.
type family struct {
	literal     string
	data        string
	base, other string
	params      []term.Symbol
	fields      func(self term.Symbol) []*term.Type
}

func lists() family {
	return family{"a list", "List", nilName, consName, []term.Symbol{term.Intern("a")}, func(self term.Symbol) []*term.Type {
		return []*term.Type{{}, {Name: self, Args: []*term.Type{{}}}}
	}}
}

func booleans() family {
	return family{"a condition", "Bool", falseName, trueName, nil, func(term.Symbol) []*term.Type { return nil }}
}

func (s *Scope) naturals() family {
	return family{"a numeral", "Nat", s.zero, s.succ, nil, func(self term.Symbol) []*term.Type { return []*term.Type{{Name: self}} }}
}

// survey reads ahead through the goals and all the definitions that they reach,
// to learn the constructors: a wildcard stands for some that come later.
func (s *Scope) survey(goals []*parse.Expr) {
	var uses []use
	mentioned, comparisons := map[string]bool{}, map[*parse.Expr]bool{}
	note := func(e *parse.Expr, inPattern bool) {
		switch {
		case e.Kind == parse.Var && !inPattern:
			s.reach(s.globals[e.Name])
		case e.Kind == parse.If && e.Kids[0].Kind == parse.Equal:
			comparisons[e.Kids[0]] = true
		case e.Kind == parse.Con:
			mentioned[e.Name], uses = true, append(uses, use{e, inPattern})
		case !comparisons[e]:
			uses = append(uses, use{e, inPattern})
		}
	}
	for _, goal := range goals {
		goal.Walk(note)
	}
	for read := 0; read < len(s.pending); { // reading one may reach more
		s.pending[read].Walk(note)
		read++
	}
	s.chooseNumerals(mentioned)
	s.settled = len(s.Program.Constructors)
	// Patterns come first, so that the cases of an untyped program keep their order.
	for _, inPattern := range []bool{true, false} {
		for _, u := range uses {
			if u.inPattern == inPattern {
				s.learn(u)
			}
		}
	}
	slices.SortFunc(s.characters, s.compareConstructors)
	s.characters = slices.Compact(s.characters)
	s.resolveFields()
}

type use struct {
	*parse.Expr
	inPattern bool
}

func (s *Scope) chooseNumerals(mentioned map[string]bool) {
	has := func(name string) bool { return s.constructors[name] != nil || !s.typed && mentioned[name] }
	switch {
	case s.required[s.zero]: // an earlier survey has met numerals
	case s.dialect == parse.POT, has("Zero") && has("Succ") && (!has("Z") || !has("S")),
		!s.typed && (has("Zero") || has("Succ")) && !has("Z") && !has("S"):
		s.zero, s.succ = "Zero", "Succ"
	default:
		s.zero, s.succ = "Z", "S"
	}
}

// learn takes what one expression says about constructors.
func (s *Scope) learn(u use) {
	switch u.Kind {
	case parse.Con:
		if !s.typed {
			s.observe(u.Name, len(u.Kids), u.inPattern || s.dialect != parse.HLL, u.Span)
		}
	case parse.List, parse.Prefix:
		s.Habits.Lists = true
		s.require(lists(), u.Span)
	case parse.Range:
		s.require(lists(), u.Span)
	case parse.Number:
		s.Habits.Zero, s.Habits.Succ = term.Intern(s.zero), term.Intern(s.succ)
		s.require(s.naturals(), u.Span)
	case parse.If, parse.Equal:
		s.require(booleans(), u.Span)
	case parse.Char:
		if _, taken := s.dataTypes["Char"]; taken {
			s.report.Errorf(u.Span, "characters have the type `Char`, so the program cannot declare its own; rename that type")
		} else if !s.typed {
			s.characters = append(s.characters, term.Char(u.Value))
		}
	}
}

// observe learns the arity of an untyped constructor. The first exact use decides
// it. Failing that the longest does, since the others may be partial applications.
func (s *Scope) observe(name string, arity int, exact bool, at source.Span) {
	c := s.constructors[name]
	if c == nil {
		c = s.addConstructor(name, arity, at)
	}
	if !c.fixed && c.order >= s.settled && (exact || arity > c.Arity) {
		c.Arity, c.fixed, c.source = arity, exact, at
		s.Program.Constructors[c.order].Arity = arity
	}
}

// require makes sure that the program has the constructors of a literal.
func (s *Scope) require(f family, at source.Span) (ok bool) {
	base, other := s.constructors[f.base], s.constructors[f.other]
	if s.required[f.base] {
		return base != nil && other != nil
	}
	s.required[f.base] = true
	arity := len(f.fields(term.Symbol{}))
	switch {
	case !s.typed:
		s.observe(f.base, 0, true, at)
		s.observe(f.other, arity, true, at)
	case base == nil && other == nil:
		s.imply(f, at)
	}
	base, other = s.constructors[f.base], s.constructors[f.other]
	if base == nil || other == nil || base.Arity != 0 || other.Arity != arity || base.data != other.data {
		s.report.Errorf(at, "%s stands for the constructors `%s`, with no fields, and `%s`, with %s, of one type; this program has them otherwise",
			f.literal, f.base, f.other, source.Count(arity, "field"))
		return false
	}
	return true
}

func (s *Scope) imply(f family, at source.Span) {
	name := f.data
	for n := 1; ; n++ {
		if _, taken := s.dataTypes[name]; !taken {
			break
		}
		name = f.data + strconv.Itoa(n)
	}
	self := term.Intern(name)
	variants := []term.Variant{{Name: term.Intern(f.base)}, {Name: term.Intern(f.other), Fields: f.fields(self)}}
	s.addData(term.DataType{Name: self, Params: f.params, Variants: variants, Implied: true}, []source.Span{at, at})
}
