package parse

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/term"
)

type parser struct {
	file    *source.File
	dialect Dialect
	report  *source.Report
	tokens  []token
	at      int
	spare   []Expr // allocated in bulk

	defined    map[string]bool // the names at the start of a definition
	typeIsName func() bool     // whether the program uses "type" as a name
	pastGoal   bool

	depth      int   // of open expressions
	brackets   int   // of open brackets
	itemColumn int32 // of the top-level definition that is being read
	margin     int32 // outside brackets, a line that starts this far left continues nothing
	outerCase  int32 // the column of the branches of the enclosing case, within these brackets
}

// none is the margin or the column of something that is not there.
const none = -1

// abandon is the panic that gives up on one definition.
type abandon struct{}

// File parses a file, in the notation that it detects if dialect is empty.
func File(file *source.File, dialect Dialect, report *source.Report) *Module {
	tokens := lex(file)
	if file.Guessed {
		warnOfGuess(file, tokens, report)
	}
	if dialect == "" {
		dialect = detect(tokens)
	}
	if refuseForeign(file, tokens, report) {
		return &Module{File: file, Dialect: dialect, Foreign: true}
	}
	markOpeners(tokens, dialect)
	p := &parser{file: file, dialect: dialect, report: report, tokens: tokens, defined: definedNames(tokens)}
	p.typeIsName = sync.OnceValue(func() bool { return p.used("type") })
	p.reserve()
	return p.module()
}

// warnOfGuess speaks up where a guess at the encoding decides a name or a literal. In a comment it does not matter.
func warnOfGuess(file *source.File, tokens []token, report *source.Report) {
	if i := slices.IndexFunc(tokens, func(t token) bool { return !isASCII(t.text) }); i >= 0 {
		report.Warnf(file.Span(int(tokens[i].start), int(tokens[i].end)), "the file is not UTF-8, so this is read as Windows-1252; if it looks wrong, save the file as UTF-8")
	}
}

// Expression parses a file that holds one expression in m's notation. It returns nil after an error.
func (m *Module) Expression(file *source.File, report *source.Report) (e *Expr) {
	p := &parser{file: file, dialect: m.Dialect, report: report, tokens: lex(file), defined: m.defined}
	markOpeners(p.tokens, p.dialect)
	p.reserve()
	p.attempt(func() {
		whole := p.expr()
		p.accept(tSemicolon)
		p.expect(tEnd, "the end of the expression")
		e = whole
	})
	return e
}

// attempt runs parse from the top level, and reports whether it met no error.
func (p *parser) attempt(parse func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (abandon{}) {
			panic(r)
		}
	}()
	p.depth, p.brackets, p.itemColumn, p.margin, p.outerCase = 0, 0, none, none, none
	parse()
	return true
}

func (p *parser) peek() *token { return &p.tokens[p.at] }

// second returns the token after the next.
func (p *parser) second() *token { return &p.tokens[min(p.at+1, len(p.tokens)-1)] }

func (p *parser) next() *token {
	t := p.peek()
	if t.kind != tEnd {
		p.at++
	}
	return t
}

func (p *parser) accept(kind tokenKind) bool {
	found := p.peek().kind == kind
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(kind tokenKind, wanted string) *token {
	if p.peek().kind != kind {
		p.unexpected(wanted)
	}
	return p.next()
}

func (p *parser) span(t *token) source.Span {
	return source.Span{File: p.file, Start: t.start, End: t.end}
}

// since returns the span from the start of t to the end of the last token read.
func (p *parser) since(t *token) source.Span { return p.span(t).To(p.span(&p.tokens[p.at-1])) }

func (p *parser) name(t *token) Name { return Name{t.text, p.span(t)} }

// node returns an expression that starts at first and ends at the last token read.
func (p *parser) node(kind Kind, first *token, kids ...*Expr) *Expr {
	if len(p.spare) == 0 {
		p.spare = make([]Expr, min(len(p.tokens)/2+1, 256))
	}
	e := &p.spare[0]
	p.spare = p.spare[1:]
	*e = Expr{Kind: kind, Span: p.since(first), Name: first.text, NameEnd: first.end, Kids: kids}
	return e
}

func (p *parser) fail(at source.Span, format string, args ...any) {
	p.report.Errorf(at, format, args...)
	panic(abandon{})
}

// unexpected reports the next token, by what is wrong with it if that is known.
func (p *parser) unexpected(wanted string) {
	t := p.peek()
	found := source.Quote(p.span(t).Text())
	switch {
	case t.kind == tBad:
		p.fail(p.span(t), "%s", t.text)
	case t.kind == tEnd:
		found = "the end of the text"
	case t.nesting() < 0 && p.brackets == 0:
		p.fail(p.span(t), "this %s closes nothing", found)
	case p.dialect == HLL:
		p.refuseHaskell(t)
	}
	if t.kind >= tCase {
		found = "the keyword " + found
	}
	p.fail(p.span(t), "expected %s, but found %s", wanted, found)
}

// TooDeep is the message for a program past the limit on nesting.
var TooDeep = fmt.Sprintf("nesting deeper than the limit of %d levels (a list, string or numeral counts by its length)", term.MaxNesting)

func (p *parser) limit(depth int, at source.Span) {
	if depth > term.MaxNesting {
		p.fail(at, "%s", TooDeep)
	}
}

// A bracket is an open bracket, and the state to restore when it closes.
type bracket struct {
	opening   *token
	outerCase int32
}

func (p *parser) open() bracket {
	b := bracket{p.next(), p.outerCase}
	p.brackets++
	p.outerCase = none
	p.limit(p.brackets, p.span(b.opening))
	return b
}

// close reads the partner of b, whose kind follows b's own. If there is none,
// it is the opening bracket that the user needs to see.
func (p *parser) close(b bracket) {
	closing := source.Quote(string(")]}"[strings.Index("([{", b.opening.text)]))
	if t := p.peek(); t.kind != b.opening.kind+1 {
		if t.kind != tBad && !p.closedLater(b) {
			p.fail(p.span(b.opening), "this %s is never closed: expected %s %s", source.Quote(b.opening.text), closing, p.before(t))
		}
		p.unexpected(closing)
	}
	p.next()
	p.brackets--
	p.outerCase = b.outerCase
}

// closedLater reports whether b's partner comes before whatever cannot be inside b.
func (p *parser) closedLater(b bracket) bool {
	depth := 0
	for i := p.at; ; i++ {
		t := &p.tokens[i]
		if depth += t.nesting(); depth < 0 {
			return t.kind == b.opening.kind+1
		}
		endsLine := depth == 0 && t.kind == tSemicolon && b.opening.kind != tOpenBlock
		if endsLine || t.kind == tEnd || t.kind == tWhere || t.kind == tData || t.first && t.opens == opensDefinition {
			return false
		}
	}
}

func (p *parser) before(t *token) string {
	if t.kind == tEnd {
		return "before the end of the text"
	}
	return fmt.Sprintf("before %s on line %d", source.Quote(p.span(t).Text()), p.span(t).Line())
}
