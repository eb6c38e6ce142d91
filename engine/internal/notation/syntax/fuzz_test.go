package syntax_test

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"residua/engine/internal/core/source"
	"residua/engine/internal/core/types"
	"residua/engine/internal/notation/marked"
	"residua/engine/internal/notation/syntax"
)

func FuzzHLL(f *testing.F) { fuzzReader(f, syntax.HLL) }
func FuzzSLL(f *testing.F) { fuzzReader(f, syntax.SLL) }
func FuzzPOT(f *testing.F) { fuzzReader(f, syntax.POT) }

// fuzzReader checks that any text gives positioned errors, or a program that reads back.
func fuzzReader(f *testing.F, dialect syntax.Dialect) {
	for _, path := range []string{"testdata/values.txt", "testdata/faults.txt", "../parse/testdata/faults.txt", "../lower/testdata/faults.txt"} {
		for _, c := range marked.Cases(f, path) {
			text, _, _ := strings.Cut(c.Source, "\n=> ")
			if unit, _ := syntax.Read(syntax.Input{Source: text}); unit.Dialect == dialect {
				f.Add(text)
			}
		}
	}
	f.Add(cleanFiles[strings.ToUpper(string(dialect))])
	f.Add("import Mid\nmain = open all")
	f.Fuzz(func(t *testing.T, text string) {
		for _, as := range []syntax.Dialect{dialect, ""} {
			unit, err := syntax.Read(syntax.Input{Source: text, Dialect: as, Files: library})
			faults, _ := errors.AsType[source.Errors](err)
			for _, d := range append(faults, unit.Warnings...) {
				if shown := d.String() + d.Span.Excerpt(); d.Span.Start > d.Span.End || !utf8.ValidString(shown) {
					t.Errorf("malformed diagnostic %q", shown)
				}
			}
			if err == nil {
				checkReadsBack(t, unit)
			}
		}
	})
}

func checkReadsBack(t *testing.T, unit *syntax.Unit) {
	p := unit.Program
	if err := types.Check(p); err != nil {
		t.Errorf("the program was read, but: %v", err)
	}
	for _, style := range []syntax.Style{unit.Style(), {Plain: true}} {
		text, used := syntax.Print(p, style)
		if len(text) > source.MaxSize {
			continue
		}
		q := read(t, text).Program
		if q.Typed() != p.Typed() || style.Plain && strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
			t.Errorf("printed as:\n%s", text)
		}
		// Literals expand, so the size tells whether they meant the same. The other printers add definitions.
		if used == syntax.HLL && !style.Plain && q.Size() != p.Size() {
			t.Errorf("size %d, but read back with %d from:\n%s", p.Size(), q.Size(), text)
		}
	}
}
