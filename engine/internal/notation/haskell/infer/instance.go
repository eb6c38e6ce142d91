package infer

import (
	"maps"
	"slices"
	"strings"

	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/library"
	"residua/engine/internal/notation/haskell/typed"
)

type instanceKey struct {
	class *typed.Class
	con   *typed.TypeCon // nil for an instance of every type
}

// Instances returns the instances of a class whose heads apply con.
func (p *Program) Instances(class *typed.Class, con *typed.TypeCon) []*typed.Instance {
	key := instanceKey{class, con}
	found := p.instances[key]
	if class.Module != "" && con != nil && con.Module != "" && (found == nil || p != shared) {
		if standard := p.libraryInstances(key); found == nil {
			found = standard
		} else {
			found = slices.Concat(found, standard)
		}
	}
	if found == nil {
		return p.instances[instanceKey{class, nil}]
	}
	return found
}

func (c *checker) addInstance(instance *typed.Instance) {
	con := instance.Head.Type.Head().Con
	for _, other := range c.Instances(instance.Class, con) {
		_, covered := other.Match(instance.Head.Type)
		if _, covers := instance.Match(other.Head.Type); covered && covers {
			var p typed.Printer
			fail(instance.Span, "there is already an instance `%s`", p.Constraint(instance.Class, instance.Head.Type))
		}
	}
	// The more specific instance comes first, and is chosen if both match.
	key := instanceKey{instance.Class, con}
	at := slices.IndexFunc(c.instances[key], func(other *typed.Instance) bool {
		_, covered := other.Match(instance.Head.Type)
		return covered
	})
	if at < 0 {
		at = len(c.instances[key])
	}
	if c.instances[key] = slices.Insert(c.instances[key], at, instance); c.module.index == nil {
		c.own, c.handWritten = append(c.own, instance), c.handWritten || instance.Own
	}
}

// absentMethods are those of GHC's classes that ours lack. An instance may define them, to no effect.
var absentMethods = []string{"toRational", "sconcat", "stimes", "foldMap'", "foldr'", "readPrec", "readListPrec"}

func (c *checker) declareInstance(d *ast.Decl) {
	class := c.className(d.Name)
	if class == nil {
		return
	}
	s := c.typeScope()
	t := c.written(s, d.Params[0], class.Var.Rigid.Arity)
	if t.Head() == typed.Unknown {
		return
	}
	c.context(s, d.Scheme.Context, s.bound)
	instance := &typed.Instance{Class: class, Head: typed.Scheme{Vars: s.bound, Type: t}, Span: d.Span, Own: c.module.index == nil, Refusal: c.refusal}
	members := map[string]*ast.Decl{}
	for _, member := range d.Body {
		if member.Kind != ast.Value {
			continue
		}
		if name := member.Name.Name; class.Module != "" && class.Methods[name] == nil && slices.Contains(absentMethods, name) {
			if name == "readPrec" {
				instance.Refusal = refusal(member.Name.Span, "`readPrec`", "the library Text.ParserCombinators.ReadPrec")
			}
			continue
		}
		if c.method(class, member.Name); members[member.Name.Name] != nil {
			fail(member.Name.Span, "%s is defined twice; the equations of a function must stand together", quote(member.Name.Name))
		}
		members[member.Name.Name] = member
	}
	c.setMethods(instance, nil, func(name string) *ast.Decl { return members[name] })
	c.addInstance(instance)
}

// setMethods lets an instance define its methods when they are first asked for.
func (c *checker) setMethods(instance *typed.Instance, derived *typed.TypeCon, declaration func(name string) *ast.Decl) {
	p, home, made := c.Program, c.module, map[string]*typed.Binding{}
	instance.Method = func(name string) *typed.Binding {
		if p == shared {
			sharedLock.Lock()
			defer unlock()
		}
		if _, known := made[name]; !known {
			made[name] = nil
			if d := declaration(name); d != nil {
				made[name] = p.checker(home).instanceMethod(instance, derived, d)
			}
		}
		return made[name]
	}
}

func (c *checker) instanceMethod(instance *typed.Instance, derived *typed.TypeCon, d *ast.Decl) *typed.Binding {
	b := *instance.Class.Methods[d.Name.Name]
	if b.Class = nil; instance.Own {
		b.Module, b.Hidden, b.Span = "", false, d.Name.Span
	}
	c.attempt(func() {
		general := b.Scheme
		b.Scheme.Vars = slices.Concat(instance.Head.Vars, general.Vars[1:])
		b.Scheme.Type = c.substitute(d.Span, general.Type, general.Vars[:1], []*typed.Type{instance.Head.Type})
	})
	b.Pending = c.later(func() {
		if c.refuse(instance.Refusal); derived != nil {
			c.module, c.derived = c.libraryModule(library.Prelude), derived
		}
		c.checkGlobal(&b, d, instance.Head.Vars)
	})
	return &b
}

// checkInstance types the methods of one of the user's instances, and looks for the instances of its superclasses.
func (p *Program) checkInstance(m *module, instance *typed.Instance) {
	c := p.checker(m)
	c.refuse(instance.Refusal)
	head := instance.Span
	head.End = min(head.End, head.Start+int32(len("instance")))
	c.attempt(func() {
		for _, super := range instance.Class.Supers {
			c.wanted = append(c.wanted, wanted{class: super, t: instance.Head.Type, at: head, below: instance.Class})
		}
		c.simplify(0)
	})
	if !instance.Own {
		return
	}
	var missing []string
	for _, name := range slices.Sorted(maps.Keys(instance.Class.Methods)) {
		if instance.Method(name) != nil {
			instance.Method(name).Definition()
		} else if instance.Class.Defaults[name] == nil {
			missing = append(missing, quote(name))
		}
	}
	if missing != nil && c.refusal == nil {
		c.Report.Warnf(head, "this instance does not define %s, so a call of that would fail", strings.Join(missing, " or "))
	}
	if pair, found := circular[instance.Class.Name]; found && instance.Class.Module != "" && instance.Method(pair[0]) == nil && instance.Method(pair[1]) == nil {
		c.Report.Warnf(head, "this instance defines neither %s nor %s, so each would call the other for ever", quote(pair[0]), quote(pair[1]))
	}
}

// circular has, for some of the library's classes, two methods whose defaults rest on each other.
var circular = map[string][2]string{
	"Eq": {"==", "/="}, "Ord": {"compare", "<="}, "Show": {"show", "showsPrec"}, "Num": {"-", "negate"},
	"Foldable": {"foldr", "foldMap"}, "Applicative": {"<*>", "liftA2"}, "Traversable": {"traverse", "sequenceA"},
}

// HasInstances reports whether the user has written an instance out.
func (p *Program) HasInstances() bool { return p.handWritten }

// IsSound reports whether the user's declaration of an instance needs nothing that is left out.
func (p *Program) IsSound(d *ast.Decl) bool {
	i := slices.IndexFunc(p.own, func(instance *typed.Instance) bool { return instance.Span == d.Span })
	if i < 0 || p.own[i].Refusal != nil {
		return d.Kind == ast.Deriving
	}
	return !slices.ContainsFunc(d.Body, func(member *ast.Decl) bool {
		if member.Kind != ast.Value {
			return false
		}
		b := p.own[i].Method(member.Name.Name) // nil if it is absent
		return b != nil && b.Refusal != nil
	})
}
