package engine_test

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"residua/engine"
)

// Links of format v1 must open for ever. These were packed with zlib, and the second has an unknown key.
var frozenLinks = map[string]engine.Permalink{
	"#v1=q1Yqzi8tSk5VslJKU6hQKM9ILUpVSFOoVLBVCFaotI7JU9JRKi4pSixJTa8EqsnIL07WNdQzVaoFAA": {Request: engine.Request{Source: "f x where f y = S y;\n", Strategy: "hosc-1.5"}},
	"#v1=Jc1BDoIwEAXQqzSzMJqAQRI3RDyCG5fiopSRNJYpgSnEEE7mHTyTU13-9-dnFhh9GAxCAbbr_cDqormiTltSpeLZqzRVn7c61edNBZDAyINmbF8ycDihS3PBxmqHhsV6z5Jbr52EazBmSzuBOjQtSn_MsiyBh3U4QrGA_NrHRQHxU6lyWBOw1Af-1fQvIk4W50isa8EhUMRAT_KzXN0O9_UL": {
		Request: engine.Request{
			Source: "import Nat\nmain = two -- λ <b>&\"", Strategy: "level-2", Dialect: "pot", Goal: "Succ(n)", Budget: 5000,
			Files: map[string]string{"Nat.pot": "two = 2"},
		},
		Inputs: map[string]string{"n": "two"},
		View:   json.RawMessage(`{"tab":"run"}`),
	},
}

func TestFrozenLinksOpen(t *testing.T) {
	for link, want := range frozenLinks {
		wrapped := "https://example.org/residua/?a=b" + strings.Replace(link[:30], "=", "%3D", 1) + "\n " + link[30:]
		again, err := engine.Link(want)
		if err != nil {
			t.Fatal(err)
		}
		for _, form := range []string{link, link[1:], wrapped, again} {
			got, err := engine.ParseLink(form)
			if diff := cmp.Diff(want, got); err != nil || diff != "" {
				t.Errorf("%s: %v\n%s", form, err, diff)
			}
		}
	}
}

func packed(content string) string {
	var deflated bytes.Buffer
	w, _ := flate.NewWriter(&deflated, flate.BestSpeed)
	_, _ = w.Write([]byte(content))
	_ = w.Close()
	return "#v1=" + base64.RawURLEncoding.EncodeToString(deflated.Bytes())
}

func TestBadLinksAreRefused(t *testing.T) {
	good := packed(`{"source":"f x where f y = y"}`)
	for _, c := range []struct{ link, want string }{
		{"https://example.org/", "not a permalink"},
		{"#v2=abc", "format `v2`"},
		{"#v1=", "damaged"},
		{good[:len(good)-8], "damaged"},
		{good[:10] + "*" + good[10:], "damaged"},
		{packed(`[]`), "damaged"},
		{packed(`{"Source":"x"}`), "damaged"},
		{packed(`{"source":null}`), "damaged"},
		{packed(`{"source":"x","budget":"much"}`), "damaged"},
		{packed(`{"source":"` + strings.Repeat("x", 1<<20+1) + `"}`), "limit of 1 MiB"},
		{packed(`{"source":"x","files":{"A.pot":"` + strings.Repeat("x", 1<<20) + `"}}`), "limit of 1 MiB"},
		{packed(strings.Repeat(" ", 20<<20)), "limit of 1 MiB"},
	} {
		if _, err := engine.ParseLink(c.link); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60s: got %v, want %q", c.link, err, c.want)
		}
	}
}

func TestALinkHoldsDecodedText(t *testing.T) {
	link, err := engine.Link(engine.Permalink{Request: engine.Request{Source: "\xff\xfex\x00\r\x00\n\x00", Plain: true}})
	if err != nil {
		t.Fatal(err)
	}
	got, err := engine.ParseLink(link)
	if diff := cmp.Diff(engine.Request{Source: "x\n", Strategy: "auto"}, got.Request); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
}

// FuzzParseLink tries each input as a link, and as the content of one.
func FuzzParseLink(f *testing.F) {
	for link, content := range frozenLinks {
		text, _ := json.Marshal(content)
		f.Add(link)
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, link := range []string{text, packed(text)} {
			first, err := engine.ParseLink(link)
			if err != nil {
				continue
			}
			// Linking normalises the text, once.
			second, ok := relink(t, first)
			if third, _ := relink(t, second); ok && !cmp.Equal(second, third, cmpopts.EquateEmpty()) {
				t.Errorf("%+v became %+v", second, third)
			}
		}
	})
}

func relink(t *testing.T, p engine.Permalink) (engine.Permalink, bool) {
	link, err := engine.Link(p)
	if err != nil { // an unknown strategy
		return p, false
	}
	if p, err = engine.ParseLink(link); err != nil {
		t.Fatalf("cannot open %s: %v", link, err)
	}
	return p, true
}
