package haskell

import (
	"slices"
	"strconv"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/lex"
	"residua/engine/internal/notation/haskell/typed"
)

// applied types a goal. One that is a function's name alone is applied to its parameters.
func (u *Unit) applied(e *ast.Node, report *source.Report) *typed.Goal {
	u.Goal = e.Span.Text()
	if e.Kind != ast.Var {
		return u.typeGoal(report, e)
	}
	if f, found := u.typed.Resolve(e); found {
		if u.Goal = e.Written(); lex.IsOperator(e.Name) {
			u.Goal = "(" + u.Goal + ")"
		}
		var inputs []*ast.Node
		for _, name := range u.parameters(f) {
			inputs, u.Goal = append(inputs, &ast.Node{Kind: ast.Var, Span: e.Span, Name: ast.Invented(name, "input")}), u.Goal+" "+name
		}
		e = ast.Apply(e.Span, e, inputs...)
	}
	return u.typeGoal(report, e)
}

// parameters names the arguments that f's type takes: as an equation does, or else after their types.
func (u *Unit) parameters(f infer.Name) []string {
	var types []*typed.Type
	for param, result := f.Scheme.Type.Function(); param != nil; param, result = result.Function() {
		types = append(types, param)
	}
	names := make([]string, len(types))
	for i := range names {
		for k := 0; f.Decl != nil && k < len(f.Decl.Clauses) && names[i] == "" && i < len(f.Decl.Clauses[k].Patterns); k++ {
			p := f.Decl.Clauses[k].Patterns[i]
			if p.Kind == ast.Bang {
				p = p.Kids[0]
			}
			if (p.Kind == ast.Var || p.Kind == ast.As) && !lex.IsOperator(p.Name) && !slices.Contains(names, p.Name) {
				names[i] = p.Name
			}
		}
	}
	for i, t := range types {
		usual := usualNames(t)
		for k := 0; names[i] == ""; k++ {
			name := usual[k%len(usual)]
			if k >= len(usual) {
				name += strconv.Itoa(k / len(usual))
			}
			if _, taken := u.typed.Resolve(&ast.Node{Name: name}); !taken && !slices.Contains(names, name) {
				names[i] = name
			}
		}
	}
	return names
}

func usualNames(t *typed.Type) []string {
	head := t.Head()
	switch {
	case head == typed.Arrow:
		return []string{"f", "g", "h"}
	case head.Con == nil && t.Find().Fun != nil, head.Con != nil && head.Con.Name == "[]":
		return []string{"xs", "ys", "zs"}
	case head == typed.Int, head == typed.Integer, head.Rigid != nil && slices.ContainsFunc(head.Rigid.Given, func(c *typed.Class) bool { return c.Name == "Num" || c.Name == "Integral" }):
		return []string{"n", "m", "k"}
	}
	return []string{"x", "y", "z"}
}
