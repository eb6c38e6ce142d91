package web

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"testing"
	"unicode"

	"residua/engine"
)

func TestTheReferenceIsTrue(t *testing.T) {
	for _, topic := range slices.Concat(haskellTopics, paperTopics) {
		request := topic.state().Request
		summary, err := engine.Check(request)
		if err != nil || summary.Dialect != topic.notation() || len(summary.Warnings) > 0 {
			t.Errorf("%s: %v, read as %s with the warnings %v", topic.title, err, summary.Dialect, summary.Warnings)
			continue
		}
		if len(summary.Inputs) > 0 {
			continue
		}
		if run, err := engine.Run(request, engine.RunOptions{}); err != nil || run.Value != topic.gives {
			t.Errorf("%s: got %+v, %v; want %s", topic.title, run, err, topic.gives)
		}
	}
}

func TestReleasedAnchorsLeadToTheirTopics(t *testing.T) {
	released := []string{"programs", "clauses-and-patterns", "case-and-layout", "functions", "let-and-laziness", "literals", "conditions", "types", "sll", "pot"}
	for _, id := range released {
		has := func(t topic) bool { return t.id() == id }
		if !slices.ContainsFunc(paperTopics, has) || slices.ContainsFunc(haskellTopics, has) {
			t.Errorf("#%s does not lead to a topic of the papers' notations", id)
		}
	}
}

func TestEachLibraryNameLeadsToItsLine(t *testing.T) {
	pages, _ := libraryPages()
	assets := Assets{"icon.svg": "", "theme.head.js": "", "site.css": "", "document.css": "", "offline.page.js": ""}
	rendered := map[string]string{}
	for _, page := range pages {
		var text strings.Builder
		if err := page.Render(t.Context(), &text, assets); err != nil {
			t.Fatal(err)
		}
		rendered[page.Path] = text.String()
	}
	summary, err := engine.Check(engine.Request{Source: "import Data.List\nimport Data.Char\nsort xs", Dialect: "haskell"})
	if err != nil || len(summary.Library) < 100 {
		t.Fatalf("%v, with %d names", err, len(summary.Library))
	}
	for _, name := range summary.Library {
		_, rest, _ := strings.Cut(rendered[libraryPath(name.Module)], fmt.Sprintf(`id="L%d"`, name.Line))
		line, _, _ := strings.Cut(rest, `id="L`)
		// A constructor leads to the head of its type's declaration.
		declared := unicode.IsUpper(rune(name.Name[0])) && strings.Contains(line, ">data<")
		if !declared && !strings.Contains(html.UnescapeString(line), name.Name) {
			t.Errorf("%s is not on line %d of %s: %s", name.Name, name.Line, name.Module, line)
		}
	}
}
