package parse

import (
	"slices"
	"strings"

	"residua/engine/internal/core/source"
)

// refuseExtensions reports those that change what ordinary code means. To pass over one would be to read another program.
func (p *parser) refuseExtensions(extensions []string) {
	for _, name := range []string{"Strict", "RebindableSyntax"} {
		if slices.Contains(extensions, name) {
			p.report.Errorf(p.pragmaWord(name), "the extension `%s` changes what ordinary code means, and Residua does not have it", name)
		}
	}
}

// pragmaWord returns the place of a name that some pragma has.
func (p *parser) pragmaWord(name string) source.Span {
	text := p.file.Text
	at := strings.Index(text, "{-#")
	for {
		at += strings.Index(text[at:], name) + len(name)
		if !strings.HasPrefix(text[at:], "Data") { // StrictData is another
			return source.Span{File: p.file, Start: int32(at - len(name)), End: int32(at)}
		}
	}
}
