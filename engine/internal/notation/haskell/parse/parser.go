// Package parse turns Haskell text into a syntax tree, by recursive descent.
//
// The parser applies the layout rule itself. A token that opens its line at or left
// of the innermost block's column is hidden, so whatever is being read ends there.
// A block goes on for as long as its items end at a separator, and otherwise it
// closes: that is the Report's parse-error rule, with no backtracking.
package parse

import (
	"sync"

	"residua/engine/internal/core/source"
	"residua/engine/internal/notation/haskell/ast"
	"residua/engine/internal/notation/haskell/lex"
)

// maxDepth bounds the nesting of brackets and blocks.
const maxDepth = 1000

type parser struct {
	file   *source.File
	report *source.Report
	tokens []lex.Token
	at     int

	margin int32 // the column of the innermost block, or 0 between braces
	opener int   // the token that starts the current item, which the margin does not hide
	depth  int
}

// abandon is the panic that gives up on one top-level declaration.
type abandon struct{}

var hidden = lex.Token{Kind: lex.End}

// Expression parses a file that holds one expression. It returns nil after an error.
func Expression(file *source.File, report *source.Report) (e *ast.Node) {
	tokens, _ := lex.Tokens(file.Text, 0)
	p := &parser{file: file, report: report, tokens: tokens}
	p.attempt(func() {
		whole := p.expr()
		if decls := p.where(); decls != nil {
			whole = &ast.Node{Kind: ast.Let, Span: whole.Span, Kids: []*ast.Node{whole}, Detail: &ast.Detail{Decls: decls}}
		}
		if p.raw().Kind != lex.End {
			p.unexpected("the end of the expression")
		}
		e = whole
	})
	return e
}

// Declarations parses the top-level declarations that a span holds.
func Declarations(at source.Span, report *source.Report) []*ast.Decl {
	return fragment(at, report, (*parser).body).Decls
}

// buffers hold the tokens of fragments, of which a first read of the library parses many.
var buffers = sync.Pool{New: func() any { return new([]lex.Token) }}

func fragment(at source.Span, report *source.Report, read func(*parser, *ast.Module)) *ast.Module {
	buffer := buffers.Get().(*[]lex.Token)
	defer buffers.Put(buffer)
	*buffer, _ = lex.Append((*buffer)[:0], at.File.Text[:at.End], int(at.Start))
	m, p := &ast.Module{File: at.File}, &parser{file: at.File, report: report, tokens: *buffer}
	p.attempt(func() { read(p, m) })
	return m
}

func (p *parser) attempt(parse func()) (ok bool) {
	margin, depth := p.margin, p.depth
	defer func() {
		if r := recover(); r != nil && r != (abandon{}) {
			panic(r)
		}
		p.margin, p.depth = margin, depth
	}()
	parse()
	return true
}

// raw returns the next token, whatever the layout.
func (p *parser) raw() *lex.Token { return &p.tokens[p.at] }

func (p *parser) ahead(n int) *lex.Token { return &p.tokens[min(p.at+n, len(p.tokens)-1)] }

func (p *parser) peek() *lex.Token {
	if t := p.raw(); !t.First || t.Column > p.margin || p.at == p.opener {
		return t
	}
	return &hidden
}

func (p *parser) next() *lex.Token {
	t := p.raw()
	p.at = min(p.at+1, len(p.tokens)-1)
	return t
}

func (p *parser) is(reserved string) bool { return p.peek().Is(reserved) }

func (p *parser) accept(reserved string) bool {
	found := p.is(reserved)
	if found {
		p.next()
	}
	return found
}

// acceptWord takes a word or an operator that is special in one place only.
func (p *parser) acceptWord(word string) bool {
	t := p.peek()
	found := (t.Kind == lex.Lower || t.Kind == lex.Operator) && t.Text == word && t.Qualifier == ""
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(reserved string) {
	if !p.accept(reserved) {
		p.unexpected(source.Quote(reserved))
	}
}

// closing expects the bracket that matches open.
func (p *parser) closing(bracket string, open *lex.Token) {
	if p.accept(bracket) {
		return
	}
	if p.peek().Kind == lex.End && !p.raw().Is(bracket) {
		p.fail(p.span(open), "this %s is not closed; %s is missing", source.Quote(open.Text), source.Quote(bracket))
	}
	p.unexpected(source.Quote(bracket))
}

func (p *parser) span(t *lex.Token) source.Span { return p.file.Span(int(t.Start), int(t.End)) }

// since returns the span from the start of a token to the end of the last that was taken.
func (p *parser) since(start int32) source.Span {
	return p.file.Span(int(start), int(max(start, p.tokens[max(p.at-1, 0)].End)))
}

func (p *parser) fail(at source.Span, format string, args ...any) {
	p.report.Errorf(at, format, args...)
	panic(abandon{})
}

func (p *parser) unexpected(wanted string) {
	t := p.raw()
	at := p.span(t)
	switch {
	case p.peek() == &hidden && p.at > 0 && t.Kind != lex.End && (t.Kind != lex.Reserved || p.startsAtom(t)):
		last := &p.tokens[p.at-1]
		p.fail(p.span(last), "expected %s after %s; if the next line goes on from here, indent it further", wanted, source.Quote(p.span(last).Text()))
	case t.Kind == lex.Bad:
		p.fail(at, "%s", t.Text)
	case t.Kind == lex.End:
		p.fail(at, "expected %s, but the text ends", wanted)
	}
	p.fail(at, "expected %s, but found %s%s", wanted, source.Quote(at.Text()), p.advice(t, wanted))
}

func (p *parser) enter() {
	if p.depth++; p.depth > maxDepth {
		p.fail(p.span(p.raw()), "this is nested deeper than the limit of %d", maxDepth)
	}
}

func (p *parser) leave() { p.depth-- }

// commas reads items up to the closing bracket. The opening one has been taken.
func (p *parser) commas(bracket string, item func()) {
	open := &p.tokens[p.at-1]
	for more := !p.is(bracket); more; more = p.accept(",") && !p.is(bracket) {
		item()
	}
	p.closing(bracket, open)
}
