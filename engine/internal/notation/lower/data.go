package lower

import (
	"maps"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
	"residua/engine/internal/notation/parse"
)

type constructor struct {
	term.Constructor
	order  int         // in Program.Constructors
	data   int         // in Program.Data, if typed
	fixed  bool        // its arity is declared, or seen in a pattern
	source source.Span // where that arity comes from
}

func (s *Scope) addConstructor(name string, arity int, at source.Span) *constructor {
	c := &constructor{Constructor: term.Constructor{Name: term.Intern(name), Arity: arity}, order: len(s.Program.Constructors), source: at}
	s.constructors[name] = c
	s.Program.Constructors = append(s.Program.Constructors, c.Constructor)
	return c
}

// addData declares a type and its constructors.
func (s *Scope) addData(data term.DataType, places []source.Span) {
	for i, variant := range data.Variants {
		c := s.addConstructor(variant.Name.String(), len(variant.Fields), places[i])
		c.data, c.fixed = len(s.Program.Data), true
	}
	s.dataTypes[data.Name.String()] = len(s.Program.Data)
	s.Program.Data = append(s.Program.Data, data)
}

// declareData declares the names in decls. The types of their fields have to
// wait for the literals, which may bring more types.
func (s *Scope) declareData(decls []*parse.Data) {
	for _, decl := range decls {
		if _, twice := s.dataTypes[decl.Name.Text]; twice {
			s.report.Errorf(decl.Name.Span, "the type %s is declared twice", source.Quote(decl.Name.Text))
			continue
		}
		data := term.DataType{Name: term.Intern(decl.Name.Text)}
		for _, param := range decl.Params {
			data.Params = append(data.Params, term.Intern(param.Text))
		}
		var places []source.Span
		own := map[string]bool{}
		for _, v := range decl.Variants {
			if s.constructors[v.Name.Text] != nil || own[v.Name.Text] {
				s.report.Errorf(v.Name.Span, "the constructor %s is declared twice", source.Quote(v.Name.Text))
			}
			if len(v.Fields) > term.MaxNesting {
				s.report.Errorf(v.Name.Span, "a constructor may have at most %d fields", term.MaxNesting)
			}
			own[v.Name.Text], places = true, append(places, v.Name.Span)
			data.Variants = append(data.Variants, term.Variant{Name: term.Intern(v.Name.Text), Fields: make([]*term.Type, len(v.Fields))})
		}
		s.addData(data, places)
		s.unresolved = append(s.unresolved, decl)
	}
}

// resolveFields fills in the types of the declared constructors' fields.
func (s *Scope) resolveFields() {
	for _, decl := range s.unresolved {
		r := typeResolver{s, decl, map[string]int{}, make([]bool, len(decl.Params))}
		for i, param := range decl.Params {
			if _, twice := r.params[param.Text]; twice {
				s.report.Errorf(param.Span, "the type parameter %s appears twice", source.Quote(param.Text))
			}
			r.params[param.Text] = i
		}
		variants := s.Program.Data[s.dataTypes[decl.Name.Text]].Variants
		for i, v := range decl.Variants {
			for j, field := range v.Fields {
				variants[i].Fields[j] = r.resolve(field)
			}
		}
		if i := slices.Index(r.used, false); i >= 0 {
			s.report.Warnf(decl.Params[i].Span, "no constructor uses the type parameter %s", source.Quote(decl.Params[i].Text))
		}
	}
	s.unresolved = nil
}

type typeResolver struct {
	*Scope
	decl   *parse.Data
	params map[string]int
	used   []bool
}

func (r typeResolver) resolve(e *parse.Expr) *term.Type {
	t := &term.Type{}
	for _, kid := range e.Kids {
		t.Args = append(t.Args, r.resolve(kid))
	}
	index, declared := r.dataTypes[e.Name]
	switch {
	case e.Kind == parse.Var:
		return r.variable(e)
	case e.Kind == parse.Arrow:
		t.Name = term.Arrow
	case e.Kind == parse.List:
		return r.listOf(t.Args[0], e.Span)
	case declared:
		t.Name = r.Program.Data[index].Name
		r.checkArguments(e, len(r.Program.Data[index].Params))
	case e.Name == "Char":
		t.Name = term.CharType
		r.checkArguments(e, 0)
	case e.Name == "String":
		r.checkArguments(e, 0)
		return r.listOf(&term.Type{Name: term.CharType}, e.Span)
	case slices.Contains([]string{"Int", "Integer", "Double", "Float"}, e.Name):
		r.report.Errorf(nameSpan(e), "Haskell's number types, such as `%s`, are not in HLL; declare `data Nat = Z | S Nat`, which numerals use, or read the program as Haskell (--dialect haskell)", e.Name)
	case !r.report.Full():
		r.report.Errorf(nameSpan(e), "the type %s is not declared%s", source.Quote(e.Name), source.Suggest(e.Name, maps.Keys(r.dataTypes)))
	}
	return t
}

func (r typeResolver) variable(e *parse.Expr) *term.Type {
	i, known := r.params[e.Name]
	if known {
		r.used[i] = true
	} else {
		r.report.Errorf(e.Span, "the type variable %s is not a parameter of %s", source.Quote(e.Name), source.Quote(r.decl.Name.Text))
	}
	return &term.Type{Var: i}
}

func (r typeResolver) checkArguments(e *parse.Expr, params int) {
	if len(e.Kids) == params {
		return
	}
	hint := ""
	if len(e.Kids) == 0 {
		hint = "; a type with arguments goes in parentheses"
	}
	r.report.Errorf(e.Span, "the type %s takes %s, but is given %s%s", source.Quote(e.Name), source.Count(params, "argument"), given(len(e.Kids)), hint)
}

// listOf resolves [a] to the type that has the constructors of lists.
func (r typeResolver) listOf(element *term.Type, at source.Span) *term.Type {
	if r.require(lists(), at) {
		if data := r.Program.Data[r.constructors[consName].data]; len(data.Params) == 1 {
			return &term.Type{Name: data.Name, Args: []*term.Type{element}}
		}
		r.report.Errorf(at, "this stands for the type of `Cons`, which must then have one parameter")
	}
	return element
}

// nameSpan returns the place of the name with which e starts.
func nameSpan(e *parse.Expr) source.Span {
	span := e.Span
	span.End = e.NameEnd
	return span
}
