package ast

// Binders visits the variables that a pattern binds, from left to right.
func (n *Node) Binders(visit func(*Node)) {
	kids := n.Kids
	switch n.Kind {
	case Var, As:
		visit(n)
	case View:
		kids = kids[1:]
	case Record:
		for _, field := range n.Fields {
			field.Value.Binders(visit)
		}
	}
	for _, kid := range kids {
		kid.Binders(visit)
	}
}

// Free visits each mention in the clauses of a variable that they do not bind.
func Free(clauses []*Clause, visit func(*Node)) {
	w := walker{visit: visit, bound: map[string]int{}}
	w.clauses(clauses)
}

type walker struct {
	visit func(*Node)
	bound map[string]int
	trail []string
}

func (w *walker) bind(name *Node) {
	w.bound[name.Name]++
	w.trail = append(w.trail, name.Name)
}

func (w *walker) release(mark int) {
	for _, name := range w.trail[mark:] {
		w.bound[name]--
	}
	w.trail = w.trail[:mark]
}

func (w *walker) clauses(clauses []*Clause) {
	for _, c := range clauses {
		outside := len(w.trail)
		for _, p := range c.Patterns {
			w.pattern(p)
		}
		w.decls(c.Where)
		for _, g := range c.Bodies {
			mark := len(w.trail)
			w.stmts(g.Guards)
			w.expr(g.Body)
			w.release(mark)
		}
		w.release(outside)
	}
}

func (w *walker) pattern(p *Node) {
	kids := p.Kids
	switch p.Kind {
	case Var, As:
		w.bind(p)
	case View:
		w.expr(kids[0])
		kids = kids[1:]
	case Record:
		for _, field := range p.Fields {
			w.pattern(field.Value)
		}
	}
	for _, kid := range kids {
		w.pattern(kid)
	}
}

func (w *walker) decls(decls []*Decl) {
	for _, d := range decls {
		if d.Kind == Value {
			w.bind(d.Name)
		}
	}
	for _, d := range decls {
		w.clauses(d.Clauses)
	}
}

func (w *walker) stmts(stmts []Stmt) {
	for _, s := range stmts {
		if w.decls(s.Decls); s.Value != nil {
			w.expr(s.Value)
		}
		if s.Pattern != nil {
			w.pattern(s.Pattern)
		}
	}
}

func (w *walker) expr(n *Node) {
	if n.Kind == Var && !n.Builtin && (n.Qualifier != "" || w.bound[n.Name] == 0) {
		w.visit(n)
	}
	mark := len(w.trail)
	if n.Detail != nil {
		w.decls(n.Decls)
		w.stmts(n.Stmts)
	}
	for _, kid := range n.Kids {
		w.expr(kid)
	}
	if n.Detail != nil {
		w.clauses(n.Clauses)
		for _, field := range n.Fields {
			w.expr(field.Value)
		}
	}
	w.release(mark)
}
