package derive

import (
	"fmt"
	"strings"

	"residua/engine/internal/notation/haskell/lex"
	"residua/engine/internal/notation/haskell/typed"
)

// literal quotes a name or a message, neither of which holds a line break.
func literal(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}

// A form is how a constructor is shown and read: words, with a field at each gap between two.
type form struct {
	words []string
	level int // the precedence of the whole, or -1 if it never needs parentheses
	inner int // that at which its fields stand
}

func prefix(name string) string {
	if lex.IsOperator(name) {
		return "(" + name + ")"
	}
	return name
}

func formOf(con *typed.Constructor) form {
	const application = 10
	switch {
	case len(con.Fields) == 0:
		return form{[]string{prefix(con.Name)}, -1, 0}
	case con.Name[0] == '(':
		return form{strings.Split(con.Name, ""), -1, 0}
	case con.Form.Fields != nil:
		words := []string{prefix(con.Name) + " {"}
		for i, label := range con.Form.Fields {
			words[i] += prefix(label) + " = "
			words = append(words, ", ")
		}
		words[len(words)-1] = "}"
		return form{words, application, 0}
	case con.Form.Infix && lex.IsOperator(con.Name):
		return form{[]string{"", " " + con.Name + " ", ""}, con.Fixity.Level, con.Fixity.Level + 1}
	case con.Form.Infix:
		return form{[]string{"", " `" + con.Name + "` ", ""}, con.Fixity.Level, con.Fixity.Level + 1}
	}
	words := strings.Split(prefix(con.Name)+strings.Repeat(" \n", len(con.Fields)), "\n")
	return form{words, application, application + 1}
}

func (w *writer) show(con *typed.Constructor) {
	f := formOf(con)
	var parts []string
	for i, word := range f.words {
		if i > 0 {
			parts = append(parts, fmt.Sprintf("showsPrec %d x%d", f.inner, i))
		}
		if word != "" {
			parts = append(parts, "showString "+literal(word))
		}
	}
	body := strings.Join(parts, " . ")
	if f.level >= 0 {
		body = fmt.Sprintf("showParen (d > %d) (%s)", f.level, body)
	}
	w.line("showsPrec d %s = %s", pattern(con, "x"), body)
}

func (w *writer) read() {
	w.line("readsPrec d s = concat [[]")
	w.each(func(con *typed.Constructor) {
		f := formOf(con)
		var steps strings.Builder
		for i, word := range f.words {
			if i > 0 {
				fmt.Fprintf(&steps, ", (x%d, s) <- readsPrec %d s", i, f.inner)
			}
			if word != "" {
				fmt.Fprintf(&steps, ", s <- afterWords %s s", literal(word))
			}
		}
		needed := fmt.Sprintf("(d > %d)", f.level)
		if f.level < 0 || con.Form.Fields != nil {
			needed = "False"
		}
		w.line("  , readParen %s (\\s -> [(%s, s) | %s]) s", needed, pattern(con, "x"), steps.String()[2:])
	})
	w.line("  ]")
}
