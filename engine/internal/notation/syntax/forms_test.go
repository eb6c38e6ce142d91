package syntax_test

import (
	"encoding/binary"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"residua/engine/internal/notation/syntax"
)

var cleanFiles = map[string]string{
	"HLL": `-- a comment
data List a = Nil | Cons a (List a);
first (Cons 'a' "b c") xs' where
first = \x ys' -> case x of {
        Nil -> ys';
        Cons y rest -> first rest ys';
};
`,
	"layout": `-- a comment
main = first xs
first x = case x of
        Nil -> Nil
        Cons y rest -> case y of
                Z -> first rest
        Other -> x
`,
	"SLL": `-- a comment
first(xs, y') where
first(Nil, y) = y;
first(Cons(x, xs), y) =
        first(xs, x);
`,
	"POT": `-- a comment
main = first xs';
first x = case x of
        Nil -> Zero
      | Cons(y, rest) -> Succ(first rest)
`,
}

func utf16Text(text string, order binary.AppendByteOrder) string {
	var raw []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		raw = order.AppendUint16(raw, unit)
	}
	return string(raw)
}

func utf32Text(text string) string {
	var raw []byte
	for _, r := range text {
		raw = binary.LittleEndian.AppendUint32(raw, uint32(r))
	}
	return string(raw)
}

func TestOrdinaryFilesGiveTheCleanResult(t *testing.T) {
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	forms := map[string]func(string) string{
		"byte-order mark":       func(s string) string { return "\ufeff" + s },
		"UTF-16 LE":             func(s string) string { return utf16Text("\ufeff"+s, binary.LittleEndian) },
		"UTF-16 BE":             func(s string) string { return utf16Text("\ufeff"+s, binary.BigEndian) },
		"UTF-16 LE, no mark":    func(s string) string { return utf16Text(s, binary.LittleEndian) },
		"UTF-16 BE, no mark":    func(s string) string { return utf16Text(s, binary.BigEndian) },
		"UTF-32":                func(s string) string { return utf32Text("\ufeff" + s) },
		"Latin-1 comment":       replace("a comment", "S\xf8rensen"),
		"Windows-1252 quotes":   replace(`"b c"`, "\x93b c\x94", "'a'", "\x91a\x92"),
		"CRLF":                  replace("\n", "\r\n"),
		"CR":                    replace("\n", "\r"),
		"tabs":                  replace("        Nil", "\tNil", " = ", "\t=\t"),
		"no final newline":      strings.TrimSpace,
		"non-breaking spaces":   replace("b c", "b c", " ", "\u00a0"),
		"zero-width spaces":     replace("first", "\u200bfir\u200bst", "=", "\u2060=\u200b", "->", "-\u200b>"),
		"ligatures":             replace("fi", "ﬁ"),
		"italics":               replace("rest", "𝑟𝑒𝑠𝑡"),
		"curly quotes":          replace("'a'", "‘a’", `"b c"`, "“b c”", "'", "’"),
		"primes":                replace("'a'", "'a'", "'", "′"),
		"detached primes":       replace("'a'", "'a'", "'", " ′"),
		"arrows":                replace("->", "→", `\`, "λ"),
		"double arrows":         replace("->", "⇒"),
		"minus signs":           replace("-", "−"),
		"a dash for a comment":  replace("--", "–"),
		"code fence":            func(s string) string { return "Try this:\n\n```haskell\n" + s + "```\n\nIt's short.\n" },
		"unclosed code fence":   func(s string) string { return "```\n" + s },
		"fence in a comment":    func(s string) string { return "{-\n```\nx\n```\n-}\n" + s },
		"no final semicolon":    func(s string) string { return strings.TrimRight(s, ";\n") },
		"extra final semicolon": func(s string) string { return s + ";" },
		"indented throughout":   func(s string) string { return strings.ReplaceAll("\n"+s, "\n", "\n    ") },
	}
	for name, clean := range cleanFiles {
		want := printed(read(t, clean))
		for form, change := range forms {
			t.Run(name+"/"+form, func(t *testing.T) {
				if got := printed(read(t, change(clean))); got != want {
					t.Errorf("got:\n%s\nwant:\n%s", got, want)
				}
			})
		}
	}
}

func TestAGuessedEncodingThatMattersIsAWarning(t *testing.T) {
	unit := read(t, "-- \xf8\nf caf\xe9")
	if len(unit.Warnings) != 1 || !strings.HasPrefix(unit.Warnings[0].String(), "2:3: the file is not UTF-8") || printed(unit) != "f café\n" {
		t.Errorf("got %s with %v", printed(unit), unit.Warnings)
	}
}

func printed(unit *syntax.Unit) string {
	text, _ := syntax.Print(unit.Program, unit.Style())
	return text
}

var library = map[string]string{
	"Base.pot":  "one = Base; two = Base; three = Base; broken = P(A) P(A, B)",
	"Mid.pot":   "import Base\ntwo = Mid; all = [one, two, three]; open x = unknown x",
	"Other.pot": "import Base\nmain = Other",
	"Ping.pot":  "import Pong\nping = A",
	"Pong.pot":  "import Ping\npong = A",
}

func TestTheImportersDefinitionWins(t *testing.T) {
	unit := mustRead(t, syntax.Input{Source: "import Base\nimport Mid\nimport Other\nmain = all; three = Top", Files: library})
	if got, want := valueOf(unit.Program), "Cons Base (Cons Mid (Cons Top Nil))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := slices.Sorted(slices.Values(unit.Imports)); !slices.Equal(got, []string{"Base.pot", "Mid.pot", "Other.pot"}) {
		t.Errorf("read %v", got)
	}
}

func TestImportFaults(t *testing.T) {
	for text, want := range map[string]string{
		"import Ping\nmain = ping":   "Pong.pot:1:8: the imports form a cycle: Ping imports Pong, which imports Ping",
		"import Bass\nmain = one":    "1:8: cannot import `Bass`: there is no file `Bass.pot` beside the program; did you mean `Base.pot`?",
		"import Base\nmain = broken": "Base.pot:1:53: the constructor `P` has 1 field on line 1, but is given 2 here",
	} {
		if _, err := syntax.Read(syntax.Input{Source: text, Files: library}); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAnUndefinedNameInPOTIsPassedFromTheGoal(t *testing.T) {
	unit := mustRead(t, syntax.Input{Source: "import Mid\nmain = f y; f x = g (open x); g x = x", Files: library})
	want := "main = f unknown y;\n\nf unknown x = g (open unknown x);\ng x = x;\nopen unknown x = unknown x\n"
	if got := printed(unit); got != want || len(unit.Program.Inputs) != 2 {
		t.Errorf("got %d inputs in:\n%s", len(unit.Program.Inputs), got)
	}
}

func TestGoals(t *testing.T) {
	for _, c := range []struct{ source, goal, want string }{
		{"f a where f x = x", "f (f b)", "f (f b) where\n\nf x = x;\n"},
		{"f(x) = x;", "f(Z)", "f(Z) where\n\nf(x) = x;\n"},
		{"main = f a; f x = x", "f", "f where\n\nf x = x;\n"},
		{"main = f a; f x = x", "main", "f a where\n\nf x = x;\n"},
		{"main a b = P b a", "", "P b a\n"},
		{"main = S main", "", "main where\n\nmain = S main;\n"},
		{"main Z y = y", "", "main input1 y where\n\nmain Z y = y;\n"},
	} {
		if got := printed(mustRead(t, syntax.Input{Source: c.source, Goal: c.goal})); got != c.want {
			t.Errorf("%s with goal %q: got:\n%s", c.source, c.goal, got)
		}
	}
}

func TestAnExpressionReachesImportsThatTheGoalDoesNot(t *testing.T) {
	unit := mustRead(t, syntax.Input{Source: "import Mid\nmain = x", Files: library})
	if _, err := unit.Expression("P(two, _)"); err == nil {
		t.Error("a wildcard passed for an expression")
	}
	e, err := unit.Expression("P(two, 1)")
	if err != nil {
		t.Fatal(err)
	}
	p := unit.Program.With(e, unit.Program.Defs)
	if p.Inputs = nil; valueOf(p) != "P Mid (Succ Zero)" {
		t.Errorf("got %s", valueOf(p))
	}
}

func TestEquation(t *testing.T) {
	unit := mustRead(t, syntax.Input{Source: "data N = Z | S N; id x = x", GoalOptional: true})
	left, right, err := unit.Equation("id a", "S b")
	if err != nil || len(left.Inputs) != 2 || !slices.Equal(left.Inputs, right.Inputs) || left.InputTypes[0].Name.String() != "N" {
		t.Fatalf("got %+v, %v", left, err)
	}
	if _, _, err := unit.Equation("Z", "id"); err == nil || !strings.HasPrefix(err.Error(), "<right>:1:1: type mismatch") {
		t.Errorf("got %v", err)
	}
}
