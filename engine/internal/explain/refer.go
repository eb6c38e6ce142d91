package explain

import (
	"cmp"
	"slices"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
)

// A Reference leads from a function's name to its definition. That is at a Place of the
// input, in a Module of the library, in the Residual under the same name, or else only in Code.
type Reference struct {
	Name     string `json:"name"`
	Place    *Place `json:"place,omitempty"`
	Module   string `json:"module,omitempty"` // whose text Place is in
	Residual bool   `json:"residual,omitempty"`
	About    string `json:"about,omitempty"` // where Code comes from
	Code     string `json:"code,omitempty"`
}

// A Place is a range of a text. Lines and columns count from 1, in code points, and the end is just past it.
type Place struct {
	File      string `json:"file,omitempty"` // empty for the program's own text
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

func placeOf(s source.Span) *Place {
	p := &Place{File: s.File.Name}
	p.Line, p.Column = s.File.Position(s.Start)
	p.EndLine, p.EndColumn = s.File.Position(s.End)
	return p
}

// noting returns a guide that notes the functions whose names it writes.
func (g *Guide) noting() *Guide {
	noter := *g
	noter.met = &[]term.Symbol{}
	return &noter
}

func (p printer) meet(f term.Symbol) {
	if p.met != nil && len(*p.met) < mostNamed && !slices.Contains(*p.met, f) {
		*p.met = append(*p.met, f)
	}
}

// mostReferences is how many names one account leads on from.
const mostReferences = 24

// references returns the functions that have been written, and then those that their Code has.
func (p printer) references() (all []Reference) {
	// The copies of an overloaded function are spelt alike, and those with one text are listed once.
	type identity struct {
		name, module, code string
		place              Place
	}
	named, listed := map[term.Symbol]bool{}, map[identity]bool{}
	for i := 0; i < len(*p.met) && len(all) < mostReferences; i++ {
		f := (*p.met)[i]
		if p.comprehension(f) || named[p.of(f)] {
			continue
		}
		r := p.reference(f)
		id := identity{r.Name, r.Module, r.Code, *cmp.Or(r.Place, &Place{})}
		if named[p.of(f)] = true; !listed[id] {
			listed[id], all = true, append(all, r)
		}
	}
	return all
}

func (p printer) reference(f term.Symbol) Reference {
	name := p.of(f)
	r, site := Reference{Name: name.String()}, p.sites[name]
	_, named := p.shown[f]
	_, own := p.originals[name]
	switch owner := p.owners[f]; {
	case p.eureka(name) != nil && p.printed[name] != "":
		r.Residual = true
		return r
	case p.eureka(name) != nil:
		r.About, r.Code = "made in rewriting the input", p.show(p.eureka(name).Call, exhibitLength)+" = "+p.show(p.eureka(name).Meaning, exhibitLength)
		return r
	case p.inputs[name] && site.Definition.File != nil && !site.Derived:
		r.Place, r.Module = placeOf(site.Definition), site.Module
		return r
	case p.inputs[name]:
		r.About, f = "which has no text of its own", name // not the copy that was met
	case p.local(f) && owner == term.Symbol{}:
		r.About = "local to the goal; what it uses from there comes first"
	case p.local(f):
		r.About = "local to " + owner.String() + "; what it uses from there comes first"
	case named && !own:
		r.Residual = true
		return r
	default:
		r.About = "made by the level below"
	}
	r.Code = plain(p.inBlocks().marked(p.definition(f), marking{}))
	return r
}
