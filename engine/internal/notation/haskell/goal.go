package haskell

import (
	"cmp"
	"slices"
	"strings"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/infer"
	"residua/engine/internal/notation/haskell/typed"
)

const theMain = "main"

// chooseGoal types the first of: the given goal, a bare expression, what main
// prints or is, and the last function that no other calls.
func (u *Unit) chooseGoal(given *ast.Node, report *source.Report) *typed.Goal {
	var bare []*ast.Decl
	var main *ast.Decl
	for _, d := range u.root().Decls {
		if d.Kind == ast.Expression {
			bare = append(bare, d)
		} else if d.Kind == ast.Value && d.Name.Name == theMain && len(d.Clauses[0].Patterns) == 0 {
			main = d
		}
	}
	wantsMain := given != nil && given.Kind == ast.Var && given.Name == theMain && main != nil
	switch {
	case len(bare) > 1:
		report.Errorf(bare[1].Span, "this is a second expression that stands alone, and a program has one goal; if it is a definition, its `=` is missing")
		return nil
	case given != nil && !wantsMain:
		return u.applied(given, report)
	case given == nil && len(bare) == 1:
		e, printed := u.printed(bare[0].Clauses[0].Bodies[0].Body)
		if !printed {
			return u.applied(e, report)
		}
		u.Goal = bareText(e)
		return u.typeGoal(report, e)
	}
	if main != nil {
		if call := main.Clauses[0].Bodies[0].Body; given == nil && call.Kind == ast.App && len(call.Kids) > 2 && call.Kids[0].Name == "print" && !u.defines("print") {
			report.Errorf(call.Kids[2].Span, "`print` takes one argument; put what it prints in parentheses, as in `print (f x)`")
			return nil
		}
		if e, printed := u.inMain(main); printed || wantsMain || u.isPure(e) {
			u.Goal = bareText(e)
			return u.typeGoal(report, e)
		}
	}
	if last := u.lastUncalled(); last != nil {
		u.guessed = slices.ContainsFunc(u.root().Decls, func(d *ast.Decl) bool { return d.Name != last && u.isOffered(d) })
		return u.applied(last, report)
	}
	u.reportNoGoal(main, report)
	return nil
}

func bareText(e *ast.Node) string {
	if e.Kind == ast.Let && e.Span == e.Kids[0].Span { // main's own definitions
		return bareText(e.Kids[0])
	}
	text := e.Span.Text()
	if e.Enclosed {
		return strings.TrimSpace(text[1 : len(text)-1])
	}
	return text
}

func (u *Unit) reportNoGoal(main *ast.Decl, report *source.Report) {
	root := u.root()
	var action *typed.Refusal
	for _, d := range root.Decls {
		if d.Kind == ast.Value && d != main {
			f, _ := u.typed.Resolve(d.Name)
			action = cmp.Or(f.Binding.Refusal, action)
		}
	}
	switch {
	case action != nil:
		report.Errorf(action.Span, "%s", action.Message)
	case main != nil:
		report.Errorf(main.Name.Span, "`main` needs IO, which Residua leaves out, and there is no other function; write `main = print e`, or give a goal separately (--goal)")
	case len(root.Decls) == 0:
		report.Errorf(root.File.Span(0, 0), "the program is empty; define a function, or write an expression")
	default:
		report.Errorf(root.Decls[0].Span, "the program has no goal; define a pure function, write an expression on a line of its own, or give a goal separately (--goal)")
	}
}

func (u *Unit) typeGoal(report *source.Report, sides ...*ast.Node) *typed.Goal {
	goal, refusal := u.typed.Goal(sides...)
	if refusal != nil {
		u.refuse(refusal.Span, refusal.Message, report)
	}
	return goal
}

// inMain returns the e of main = print e, and otherwise all of main's right side.
func (u *Unit) inMain(main *ast.Decl) (e *ast.Node, printed bool) {
	clause := main.Clauses[0]
	if len(clause.Bodies[0].Guards) > 0 {
		return ast.Lambda(clause.Span, clause), false
	}
	e, printed = u.printed(clause.Bodies[0].Body)
	if clause.Where != nil {
		e = &ast.Node{Kind: ast.Let, Span: e.Span, Kids: []*ast.Node{e}, Detail: &ast.Detail{Decls: clause.Where}}
	}
	return e, printed
}

// printed looks for the one thing that an action prints, under any lets.
func (u *Unit) printed(action *ast.Node) (e *ast.Node, found bool) {
	under := func(decls []*ast.Decl, e *ast.Node) *ast.Node {
		return &ast.Node{Kind: ast.Let, Span: e.Span, Kids: []*ast.Node{e}, Detail: &ast.Detail{Decls: decls}}
	}
	switch action.Kind {
	case ast.Let:
		if e, found = u.printed(action.Kids[0]); found {
			return under(action.Decls, e), true
		}
	case ast.Do:
		lets := action.Stmts[:len(action.Stmts)-1]
		if e, found = u.printed(action.Stmts[len(lets)].Value); found && !slices.ContainsFunc(lets, func(s ast.Stmt) bool { return s.Value != nil }) {
			for _, s := range slices.Backward(lets) {
				e = under(s.Decls, e)
			}
			return e, true
		}
	default:
		if !u.defines("print") {
			if e = argumentOf("print", action); e == nil {
				e = argumentOf("show", argumentOf("putStrLn", action))
			}
		}
		if e != nil {
			return e, true
		}
	}
	return action, false
}

func (u *Unit) defines(name string) bool {
	_, found := u.typed.Resolve(&ast.Node{Name: name})
	return found
}

// argumentOf returns the e of f e or f $ e, and the g e of f . g $ e. Otherwise it returns nil.
func argumentOf(f string, call *ast.Node) *ast.Node {
	is := func(i int, name string) bool { return call.Kids[i].Kind == ast.Var && call.Kids[i].Name == name }
	switch {
	case call == nil || call.Kind != ast.App && call.Kind != ast.Chain || !is(0, f):
	case call.Kind == ast.App && len(call.Kids) == 2:
		return call.Kids[1]
	case call.Kind == ast.Chain && (is(1, "$") || is(1, "$!") || is(1, ".") && slices.ContainsFunc(call.Kids, func(n *ast.Node) bool { return n.Name == "$" })):
		if rest := call.Kids[2:]; len(rest) > 1 {
			return &ast.Node{Kind: ast.Chain, Span: rest[0].Span.To(rest[len(rest)-1].Span), Kids: rest}
		}
		return call.Kids[2]
	}
	return nil
}

// isPure reports whether main, whose right side is e, is a value and no action.
func (u *Unit) isPure(e *ast.Node) bool {
	main, _ := u.typed.Resolve(&ast.Node{Name: theMain})
	if refusal := main.Binding.Refusal; refusal != nil {
		mentionsIO := false
		ast.Free([]*ast.Clause{ast.Plain(e.Span, e)}, func(n *ast.Node) { mentionsIO = mentionsIO || infer.IsIO(n.Name) })
		return !mentionsIO && !infer.NeedsIO(refusal) && e.Kind != ast.Do && !strings.Contains(refusal.Message, "come from") && !strings.Contains(refusal.Message, "comes from")
	}
	return main.Scheme.Type.Head().Con != nil || main.Scheme.Type.Find().Fun == nil
}

// lastUncalled returns the name of the last function that no other calls. Actions count as neither.
func (u *Unit) lastUncalled() *ast.Node {
	var candidates []*ast.Node
	called := map[string]bool{}
	for _, d := range u.root().Decls {
		if d.Kind == ast.Value && !u.canBeGoal(d.Name.Name) && !strings.Contains(d.Name.Name, " ") {
			continue
		}
		if d.Kind == ast.Value && u.canBeGoal(d.Name.Name) {
			candidates = append(candidates, d.Name)
		}
		for _, member := range append([]*ast.Decl{d}, d.Body...) {
			ast.Free(member.Clauses, func(n *ast.Node) { called[n.Name] = called[n.Name] || member.Name == nil || n.Name != member.Name.Name })
		}
	}
	for _, name := range slices.Backward(candidates) {
		if !called[name.Name] {
			return name
		}
	}
	if candidates == nil {
		return nil
	}
	return candidates[len(candidates)-1]
}

func (u *Unit) canBeGoal(name string) bool {
	found, _ := u.typed.Resolve(&ast.Node{Name: name})
	b := found.Binding
	return !strings.Contains(name, " ") && (name != theMain || len(found.Decl.Clauses[0].Patterns) > 0) && (b.Refusal == nil || !infer.NeedsIO(b.Refusal))
}
