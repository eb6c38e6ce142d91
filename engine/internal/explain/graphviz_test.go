// go-graphviz does not compile to wasm.

//go:build !js

package explain

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"testing"

	"github.com/goccy/go-graphviz"
)

func TestTextStaysText(t *testing.T) {
	for _, literal := range []string{`"<b>&lt;&#65;</b>"`, `"\"]; x -> y [\""`, `"\\N \\l \\G %s"`, `"{a|b} \1 漢"`} {
		g := guideTo(t, "f "+literal, "hosc-1.5", 10_000)
		for _, dot := range []string{g.DOT(), g.Draw(View{}).DOT} {
			if texts := renderedTexts(t, dot); !slices.Contains(texts, "f "+literal) {
				t.Errorf("%s is drawn as %q", literal, texts)
			}
		}
		if got := exhibited(*g.Inspect(View{}, 0), "Term"); got != "f "+literal {
			t.Errorf("%s is exhibited as %s", literal, got)
		}
	}
}

// renderedTexts has Graphviz draw the DOT, and returns the lines of text in the picture.
func renderedTexts(t *testing.T, dot string) (texts []string) {
	t.Helper()
	renderer, err := graphviz.New(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	graph, err := graphviz.ParseBytes([]byte(dot))
	if err != nil {
		t.Fatal(err)
	}
	var svg bytes.Buffer
	if err := renderer.Render(t.Context(), graph, graphviz.SVG, &svg); err != nil {
		t.Fatal(err)
	}
	for decoder := xml.NewDecoder(&svg); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			texts = append(texts, "")
			err = decoder.DecodeElement(&texts[len(texts)-1], &start)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}
