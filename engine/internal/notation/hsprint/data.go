package hsprint

import (
	"slices"
	"strings"

	"residua/engine/internal/core/term"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/haskell/legend"
	"residua/engine/internal/notation/listing"
	"residua/engine/internal/notation/naming"
	"residua/engine/internal/notation/signature"
)

// typeText writes a type. Its variables are called params or, past those, a, b, c and so on.
func (p *printer) typeText(t *term.Type, params []term.Symbol, in context) string {
	all := func(in context, gap string) string {
		texts := make([]string, len(t.Args))
		for i, arg := range t.Args {
			texts[i] = p.typeText(arg, params, in)
		}
		return strings.Join(texts, gap)
	}
	var text string
	level := application
	switch {
	case t.IsVar():
		return types.Show(t, params)
	case t.Name == empty && t.Args[0].Name == term.CharType && !p.own["String"]:
		return "String"
	case t.Name == empty:
		return "[" + all(anywhere, "") + "]"
	case isTuple(t.Name.String()):
		return "(" + all(anywhere, ", ") + ")"
	case t.Name == term.Arrow:
		text, level = p.typeText(t.Args[0], params, context{side: legend.Neither})+" -> "+p.typeText(t.Args[1], params, anywhere), 0
	case len(t.Args) == 0:
		return p.typeName(t.Name)
	default:
		text = p.typeName(t.Name) + " " + all(argument, " ")
	}
	if level <= in.level {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) typeName(name term.Symbol) string {
	if e, declared := p.types[name]; declared && isOperator(e.name) {
		return "(" + p.spell(e) + ")"
	} else if declared {
		return p.spell(e)
	}
	return p.borrowed(prelude, name.String())
}

func (p *printer) scheme(s signature.Scheme) string {
	var constraints []string
	for _, v := range s.Constrained {
		constraints = append(constraints, p.borrowed(prelude, "Eq")+" "+types.Show(&term.Type{Var: v}, nil))
	}
	text := p.typeText(s.Type, nil, anywhere)
	if constraints == nil || p.tip {
		return text
	}
	return tuple(constraints) + " => " + text
}

func tuple(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

// isLibrary reports whether a data type needs no declaration.
func (p *printer) isLibrary(name term.Symbol) bool {
	return name == empty || isTuple(name.String()) || p.Data[name] != nil && inBase(p.Data[name].Module)
}

// nameData enters the data types and their constructors. It returns those that must be declared.
func (p *printer) nameData(all []term.DataType) (own []term.DataType) {
	never := func(string) bool { return false }
	typeNames, constructorNames := naming.New(never), naming.New(never)
	for _, data := range all {
		name := data.Name.String()
		switch {
		case !p.isLibrary(data.Name):
			own, p.types[data.Name] = append(own, data), entry{name: typeNames.Take(name).Name}
			for _, variant := range data.Variants {
				con := variant.Name.String()
				for isOperator(con) && !constructorNames.Free(con) {
					con += ":"
				}
				p.values[variant.Name] = entry{name: constructorNames.Take(con).Name}
			}
		case name != empty.String() && !isTuple(name):
			e := entry{name, p.Data[data.Name].Module, name + " (..)"}
			p.types[data.Name] = e
			for _, variant := range data.Variants {
				e.name = variant.Name.String()
				p.values[variant.Name] = e
			}
		}
	}
	return own
}

// asWritten reports whether a data type's own declaration can be used.
func (p *printer) asWritten(data term.DataType) bool {
	d := p.Data[data.Name]
	return d != nil && d.Source != "" && !d.Reshaped && p.types[data.Name].name == data.Name.String() &&
		!slices.ContainsFunc(data.Variants, func(v term.Variant) bool { return p.values[v.Name].name != v.Name.String() })
}

func (p *printer) declaration(data term.DataType) listing.Listing {
	if p.asWritten(data) {
		return listing.Listing{Text: strings.TrimSpace(p.Data[data.Name].Source)}
	}
	self, params, names := &term.Type{Name: data.Name}, make([]term.Symbol, len(data.Params)), naming.New(unusable)
	for i, param := range data.Params {
		self.Args, params[i] = append(self.Args, &term.Type{Var: i}), term.Intern(names.Variable(identifier(param.String())).Name)
	}
	p.Open()
	p.Text("data " + p.typeText(self, params, anywhere))
	sign := "= "
	for _, variant := range data.Variants {
		p.Break(indent)
		p.Text(sign + prefix(p.value(variant.Name)))
		for _, field := range variant.Fields {
			p.Text(" " + p.typeText(field, params, argument))
		}
		sign = "| "
	}
	classes := []string{"Eq", "Show"}
	if d := p.Data[data.Name]; d != nil {
		classes = slices.Clone(d.Deriving)
	}
	for i, class := range classes {
		classes[i] = p.borrowed(prelude, class)
	}
	if len(classes) > 0 && len(data.Variants) > 0 {
		p.Break(indent)
		p.Text("deriving " + tuple(classes))
	}
	p.Close()
	return p.Flush(p.width)
}

// mentioned returns the data types that p's text and its goal's type need.
func mentioned(p *term.Program, imports map[term.Symbol]signature.Import) map[term.Symbol]bool {
	needed, owners := map[term.Symbol]bool{}, map[term.Symbol]*term.Type{}
	var need func(t *term.Type)
	need = func(t *term.Type) {
		if !needed[t.Name] {
			if needed[t.Name] = true; p.DataType(t.Name) != nil {
				for _, variant := range p.DataType(t.Name).Variants {
					need(&term.Type{Args: variant.Fields})
				}
			}
		}
		for _, arg := range t.Args {
			need(arg)
		}
	}
	for _, data := range p.Data {
		for _, variant := range data.Variants {
			owners[variant.Name] = &term.Type{Name: data.Name}
		}
	}
	if need(&term.Type{Args: p.InputTypes}); p.GoalType != nil {
		need(p.GoalType)
	}
	for _, imported := range imports {
		need(imported.Instance)
	}
	p.Map(func(body *term.Term) *term.Term {
		body.Walk(func(t *term.Term) bool {
			con := t.Sym
			if t.Kind == term.Case && !fails(t) {
				con = t.Brand.Patterns[0].Con
			}
			if owners[con] != nil {
				need(owners[con])
			}
			return true
		})
		return body
	})
	return needed
}

func hasArrow(t *term.Type) bool {
	return t.Name == term.Arrow || slices.ContainsFunc(t.Args, hasArrow)
}
