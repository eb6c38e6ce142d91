package types

import (
	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
)

// A signature is a constructor's declaration.
type signature struct {
	data   *term.DataType
	fields []*term.Type
}

// Among up to so many constructors, searching is faster than making a table.
const fewConstructors = 24

// declaration returns the signature of a constructor, if it has one.
func (e *Env) declaration(con term.Symbol) (declared signature, known bool) {
	if e.constructors == nil {
		count := 0
		for i := range e.data {
			for _, variant := range e.data[i].Variants {
				if count++; variant.Name == con && count <= fewConstructors {
					return signature{&e.data[i], variant.Fields}, true
				}
			}
		}
		if count <= fewConstructors {
			return signature{}, false
		}
		e.constructors = make(map[term.Symbol]signature, count)
		for i := range e.data {
			for _, variant := range e.data[i].Variants {
				e.constructors[variant.Name] = signature{&e.data[i], variant.Fields}
			}
		}
	}
	declared, known = e.constructors[con]
	return declared, known
}

// construct returns fresh instances of a constructor's field types and result type.
func (e *Env) construct(con term.Symbol, arity int, at source.Span) (fields []*node, result *node) {
	declared, known := e.declaration(con)
	if !known && (con.IsChar() || con.IsNumber()) {
		return nil, e.primitive(con.Value().Type)
	}
	fields = e.links.Take(arity)
	if !known || len(declared.fields) != arity {
		e.fail(at, "no constructor %s with %s is declared", source.Quote(con.String()), source.Count(arity, "field"))
		for i := range fields {
			fields[i] = e.fresh()
		}
		return fields, e.fresh()
	}
	result = e.named(declared.data.Name, len(declared.data.Params))
	params := result.args
	for i := range params {
		params[i] = e.fresh()
	}
	for i, field := range declared.fields {
		fields[i] = e.load(field, func(v int) *node { return params[v] })
	}
	return fields, result
}
