package conformance

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// A kind is a type of testdata/calls.txt: a name, "[]", "(,)" or "->", and its arguments.
type kind struct {
	name string
	args []kind
}

func (k kind) equals(other kind) bool {
	return k.name == other.name && slices.EqualFunc(k.args, other.args, kind.equals)
}

var typeToken = regexp.MustCompile(`\w+|->|\S`)

func parseKind(text string) kind {
	p := kindParser(append(typeToken.FindAllString(text, -1), ")"))
	return p.function()
}

type kindParser []string

func (p *kindParser) next() (token string) {
	token, *p = (*p)[0], (*p)[1:]
	return token
}

func (p *kindParser) function() kind {
	k := p.atom()
	for !slices.Contains([]string{")", "]", ",", "->"}, (*p)[0]) {
		k.args = append(k.args, p.atom())
	}
	if (*p)[0] == "->" {
		p.next()
		return kind{"->", []kind{k, p.function()}}
	}
	return k
}

func (p *kindParser) atom() kind {
	token := p.next()
	k := kind{name: map[string]string{"[": "[]", "(": "(,)"}[token]}
	switch {
	case token == "String":
		return kind{"[]", []kind{{name: "Char"}}}
	case k.name == "":
		return kind{name: token}
	case (*p)[0] == ")" || (*p)[0] == "]":
		p.next()
		return k
	}
	for more := true; more; more = p.next() == "," {
		k.args = append(k.args, p.function())
	}
	if k.name == "(,)" && len(k.args) == 1 {
		return k.args[0]
	}
	return k
}

// spread returns a function type's parameters and result.
func (k kind) spread() (params []kind, result kind) {
	for ; k.name == "->"; k = k.args[1] {
		params = append(params, k.args[0])
	}
	return params, k
}

// A maker writes arguments.
type maker struct {
	*rand.Rand
	holes int    // one part in so many is undefined; none if 0
	scope []kind // the variable xN has the N-th
}

// The values that a type's others are rarely as telling as.
var pools = map[string][]string{
	"Bool":     {"False", "True"},
	"Ordering": {"LT", "EQ", "GT"},
	"Int":      {"maxBound", "minBound", "(maxBound - 1)", "(minBound + 1)", "(-1)", "15", "16", "97", "1114111", "1114112", "4294967296"},
	"Integer":  {"9223372036854775807", "9223372036854775808", "(-9223372036854775809)", "100000000000000000000000000000000000000007", "(-1)"},
	"Char": strings.Fields(`'a' 'a' 'b' 'f' 'g' 'z' 'A' 'F' 'H' 'Z' '0' '7' '9' '\32' '\32' '\n' '\n' '\t' '\r' '\0' '\SO' '\DEL' '\'' '"' '\\' '_' '+'
		'\128' '\160' '\178' '\223' '\233' '\255' '\453' '\769' '\1071' '\8232' '\12288' '\55296' '\1114111'`),
	"Text": {
		`"12"`, `" -3 "`, `"- 3"`, `"(4)"`, `"((-5)) x"`, `"0x1F"`, `"0o17 "`, `"1.5"`, `"2e3"`, `"12abc"`, `"99999999999999999999"`, `""`, `"  "`,
		`"True"`, `" False,"`, `"Truex"`, `"LT"`, `"()"`, `"[]"`, `"[1,2, 3]"`, `"[1,]"`, `"[ -1 ] rest"`, `"(1,True)"`, `"( 2 , False ) "`,
		`"Just 3"`, `"Just (-3)"`, `"Just -3"`, `"(Nothing)"`, `"Left 1"`, `"Right True"`, `"'a'"`, `"'\\n'b"`, `"'\\''"`, `"'ab'"`, `"'\\^A'"`,
		`"\"ab\" c"`, `"\"a\\tb\\1234\\&5\\SOH\\SO\""`, `"\"open"`, `"['a','b']"`, `"\\n1"`, `"\\SOHx"`, `"\\SO\\&H"`, `"\\65\\&6"`, `"\\x41g"`, `"\\^Bc"`,
		`"\\DEL"`, `"\\LF"`, `"\\SP"`, `"\\q"`, `"\\&a"`, `"\\"`, `"\\1114112"`, `"x'_1 y"`, `"<= 1"`, `"->"`, `"_a"`, "\"`f`\"", `";;"`, `"\233t\233 "`,
	},
}

func (m *maker) pick(options ...string) string { return options[m.IntN(len(options))] }

// variable returns one of the kind, or "".
func (m *maker) variable(k kind) string {
	for _, i := range m.Perm(len(m.scope)) {
		if m.scope[i].equals(k) {
			return fmt.Sprint("x", i)
		}
	}
	return ""
}

func (m *maker) value(k kind) string {
	if m.holes > 0 && m.IntN(m.holes) == 0 {
		return "undefined"
	}
	if v := m.variable(k); v != "" && m.IntN(3) == 0 {
		return v
	}
	if text := m.computed(k); text != "" && m.IntN(5) > 0 {
		return "(" + text + ")"
	}
	switch k.name {
	case "Int", "Integer":
		if m.IntN(8) > 0 {
			return m.pick("0", "0", "1", "1", "2", "2", "3", "4", "7", "(-1)", "(-3)")
		}
	case "Small":
		return m.pick("(-1)", "0", "1", "2", "3")
	case "->":
		return m.function(k)
	case "[]":
		return m.list(k.args[0])
	case "(,)":
		return "(" + strings.Join(m.values(k.args...), ", ") + ")"
	case "Maybe":
		return m.pick("Nothing", "(Just "+m.value(k.args[0])+")", "(Just "+m.value(k.args[0])+")")
	case "Either":
		return m.pick("(Left "+m.value(k.args[0])+")", "(Right "+m.value(k.args[1])+")", "(Right "+m.value(k.args[1])+")")
	case "Down":
		return "(Down " + m.value(k.args[0]) + ")"
	}
	return m.pick(pools[k.name]...)
}

func (m *maker) values(kinds ...kind) (texts []string) {
	for _, k := range kinds {
		texts = append(texts, m.value(k))
	}
	return texts
}

func (m *maker) list(element kind) string {
	elements := m.values(slices.Repeat([]kind{element}, m.IntN(6)/(1+min(len(m.scope), 1)+min(len(element.args), m.IntN(2))))...)
	if m.holes > 0 && m.IntN(3) == 0 {
		return "(" + strings.Join(append(elements, "undefined"), " : ") + ")"
	}
	return "[" + strings.Join(elements, ", ") + "]"
}

func (m *maker) function(k kind) string {
	params, result := k.spread()
	inner, head := *m, `(\`
	for _, param := range params {
		head += fmt.Sprint("x", len(inner.scope), " ")
		inner.scope = append(slices.Clip(inner.scope), param)
	}
	inner.holes *= 3
	body := inner.value(result)
	if x := inner.variable(kind{name: "Int"}); x != "" && m.IntN(4) == 0 {
		body = fmt.Sprintf("if %s > 2 then %s else %s", x, body, inner.value(result))
	}
	return head + "-> " + body + ")"
}

// computed returns an expression of the kind over the variables in scope, or "".
// Its operations are not symmetric, so that the order of arguments shows.
func (m *maker) computed(k kind) string {
	x, y := m.variable(kind{name: "Int"}), m.variable(kind{name: "Int"})
	for tries := 0; tries < 3 && x == y; tries++ {
		y = m.variable(kind{name: "Int"})
	}
	switch {
	case x == "":
	case k.name == "Int":
		return m.pick(x+" - "+y+" * 2", x+" + 1", x+" * 3 + "+y)
	case k.name == "Bool" && x == y:
		return m.pick("even "+x, x+" < 2", x+" > 0")
	case k.name == "Bool":
		return m.pick(x+" <= "+y, x+" == "+y, x+" == "+y+" + 1")
	case k.name == "Ordering":
		return m.pick("compare "+x+" "+y, "compare (div "+x+" 2) (div "+y+" 2)")
	case k.name == "[]" && k.args[0].name == "Int" && m.variable(k) != "":
		return x + " : " + m.variable(k)
	}
	return ""
}
