package syntax

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// printable spells out the characters that must not reach a terminal.
func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case isSpace(r):
			b.WriteByte(' ')
		case unicode.IsGraphic(r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "<%U>", r)
		}
	}
	return b.String()
}

// clip makes a token short and safe enough to quote.
func clip(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text) > longest {
		text = string([]rune(text)[:longest]) + "…"
	}
	return printable(text)
}

func describe(t *Token) string {
	if t.Kind == tokenEnd {
		return t.Raw
	}
	return "`" + clip(t.Raw) + "`"
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// unexpected complains about the next token. What was wanted may be empty.
func (p *parser) unexpected(wanted string) *Error {
	if err := p.foreignConstruct(); err != nil {
		return err
	}
	t := p.peek()
	message := "expected " + wanted + ", but found " + describe(t)
	switch {
	case wanted != "":
	case t.Kind == tokenEnd:
		message = "expected more before " + describe(t)
	default:
		message = "unexpected " + describe(t)
	}
	if advice := p.advice(wanted); advice != "" {
		message += "; " + advice
	}
	return errorAt(t, "%s", message)
}

func (p *parser) unexpectedInProgram(wanted string) *Error {
	p.inProgram = true
	return p.unexpected(wanted)
}

func (p *parser) unclosed(opener *Token, closer string) *Error {
	return p.unexpected(fmt.Sprintf("`%s` to close the `%s` at line %d, column %d",
		closer, opener.Raw, opener.Start.Line, opener.Start.Column))
}

func (p *parser) notAName() *Error { return p.unexpected("a name") }

// advice guesses what was meant by the next token.
func (p *parser) advice(wanted string) string {
	t := p.peek()
	switch {
	case wanted == "`=>`" && (t.Text == "→" || t.Text == ","):
		return "functions and cases are written with `=>`"
	case t.Kind == TokenKeyword && strings.HasPrefix(wanted, "a name"):
		return "that word is reserved"
	case t.Text == "," && strings.HasPrefix(wanted, "`]`"):
		return "the items of a list are separated by `;`"
	case t.Kind == tokenEnd && wanted == "`,`":
		return "variables are followed by a comma, as in `∀ x, P`"
	case t.Text == "." && p.index == len(p.tokens)-1:
		return "leave out the period here"
	case t.Text == ".":
		return "a sentence ends at a `.` with white space after it"
	case p.missingPeriod() != nil:
		start := p.missingPeriod()
		return fmt.Sprintf("is a `.` missing before the `%s` on line %d?", start.Text, start.Start.Line)
	case p.inProgram:
		return programAdvice[t.Text]
	}
	return termAdvice[t.Text]
}

// missingPeriod returns a command's first word that starts a line, up to the next token, or nil.
func (p *parser) missingPeriod() *Token {
	for i := min(p.index, len(p.tokens)-1); i > 0; i-- {
		if t := &p.tokens[i]; t.Start.Line > p.tokens[i-1].End.Line && slices.Contains(sentenceStarts, t.Text) {
			return t
		}
	}
	return nil
}

// swallowedCommand catches a missing period that would make the Proof or
// Qed on the next line an argument of the sentence before it.
func swallowedCommand(tokens Tokens) *Error {
	if len(tokens) < 2 {
		return nil
	}
	before, last := tokens[len(tokens)-2], tokens[len(tokens)-1]
	if last.Text != "Proof" && last.Text != "Qed" && last.Text != "Admitted" ||
		last.Start.Line == before.End.Line || before.Text == "Fail" || before.Text == "Help" {
		return nil
	}
	return errorAt(Span{before.End, before.End}, "a `.` is missing here, before the `%s` on line %d", last.Text, last.Start.Line)
}

var sentenceStarts = []string{
	"Proof", "Qed", "Admitted", "Lemma", "Theorem", "Corollary", "Example", "Definition", "Fixpoint", "Inductive", "Program",
}

var termAdvice = map[string]string{
	"==": "equality is `=`",
	"&&": "in the logic, write `∧` or `/\\`",
	"||": "in the logic, write `∨` or `\\/`",
	"<-": "for less than a negative number, write `< -` with a space",
	"!":  "a program stands in a term between `<{` and `}>`; negation is `¬`",
	"%":  "there are no scopes such as `%Z`, and the remainder is `mod`",
	"@":  "`@` is only used in `Pr[ e @ σ | v, φ ]`; there are no masks or explicit type arguments",
	"=>": "implication is `→` or `->`",
	"{{": "a triple as an argument needs parentheses",
	"[{": "a triple as an argument needs parentheses",
	"WP": "a WP as an argument needs parentheses",
	"if": "an `if` as an argument needs parentheses",
}

var programAdvice = map[string]string{
	"/":  "programs divide integers with `div`",
	"%":  "the remainder is `mod`",
	"^":  "programs have no powers; embed one from the logic, as in `#(2 ^ n)`",
	"++": "programs have no `++`; embed a list from the logic, as in `#(xs ++ ys)`",
	"∧":  "in a program, write `&&`",
	"∨":  "in a program, write `||`",
	"¬":  "in a program, write `not`",
	":=": "a store is written `l <- v`",
	"@":  "`@` is only used in `Pr[ e @ σ | v, φ ]`; there are no masks",
	"if": "an `if` as an argument needs parentheses",
	"<{": "this is a program already, so it needs no `<{ }>`",
}

// foreignOperator refuses an operator that cannot follow a program in any context.
func (p *parser) foreignOperator() *Error {
	switch p.peek().Text {
	case "/", "%", "^", "++", "∧", "∨", ":=":
		return p.unexpected("")
	}
	return nil
}

// heapLang translates the keywords of Coq's HeapLang, which end in a colon.
var heapLang = map[string]string{
	"let":   "let x = e in …",
	"if":    "if c then a else b",
	"rec":   "rec f x => …",
	"λ":     "fun x => …",
	"match": "match e with inl x => … | inr y => … end",
}

// foreignConstruct recognises notation of Coq or Iris at the next token.
func (p *parser) foreignConstruct() *Error {
	before, t := p.ahead(-1), p.peek()
	switch {
	case t.Text == ":" && t.Glued && heapLang[before.Text] != "":
		return errorAt(Span{before.Start, t.End}, "`%s:` is HeapLang's notation; write `%s`, with no quotes around names", before.Text, heapLang[before.Text])
	case t.Text == "{" && t.Glued && before.Text == "{{":
		return errorAt(Span{before.Start, t.End}, "`{{{ }}}` is Iris's notation; write `{{ P }} e {{ x, RET v; Q }}`")
	case t.Text == "]" && t.Glued && before.Text == "}]" && p.inProgram:
		return errorAt(Span{before.Start, t.End}, "`[[{ }]]` is Iris's notation; write `[{ P }] e [{ x, RET v; Q }]`")
	case t.Text == "{" && t.Glued && before.Text == "↦":
		return errorAt(t, "there are no fractional permissions; write `l ↦ v`")
	case t.Text == "#" && p.index == 0 && p.ahead(1).Text == "[":
		return errorAt(t, "there are no attributes such as `#[local]`; leave it out")
	case t.Text == "." && t.Glued && p.ahead(1).Glued && slices.Contains([]string{"Z", "Nat", "List"}, before.Text):
		return errorAt(Span{before.Start, t.End}, "there are no modules such as `%s.`; `Search` finds what the library calls it", before.Text)
	case t.Kind == TokenString && p.inProgram:
		return errorAt(t, "programs have no strings, and their variables have no quotes")
	case t.Text == "=>" && before.Text == "==" && p.ahead(-2).Text == "|", t.Text == "|" && p.ahead(1).Text == "==":
		return errorAt(t, "this logic has no update modality; leave it out")
	case t.Text == "," || t.Text == "=>" || t.Text == "." || t.Text == ":":
		for n := -1; p.ahead(n).Kind == TokenName || p.ahead(n).Text == "_"; n-- {
			if p.ahead(n).Text == "λ" && n < -1 {
				return errorAt(p.ahead(n), "a function is written `fun x => …`, not with `λ`")
			}
		}
	}
	return nil
}

// strayCharacters says what to write for characters that arrive by pasting.
var strayCharacters = []struct{ characters, advice string }{
	{"“”„«»", "write a straight double quote, `\"`"},
	{"‘’'", "strings take double quotes, and a pattern needs no quote before it"},
	{"–—‐‑", "write a plain minus, `-`"},
	{"⋆★✱⁎", "write `∗` or `**`"},
	{"⊤", "write `True`"},
	{"⊥", "write `False`"},
	{"≜≡", "write `:=` in a definition, `=` between terms and `⊣⊢` between assertions"},
	{"⊸", "write `-∗` or `-*`"},
	{"⌈⌊", "a pure fact is written `⌜φ⌝` or `[| φ |]`"},
	{"⟨⟩", "tuples are written `(a, b)`"},
	{"÷", "write `/` or `div`"},
	{"…", "a range is written `[lo..hi]`"},
	{"²³", "write a power with `^`"},
	{"∅", "write `empty`"},
	{"⚡ϟ", "an error credit is `↯` or `\\ec`"},
	{"`", "write `div` and `mod` with no backquotes, and leave out Coq's `Context` and type classes"},
	{"\ufffd", "the text was damaged by a change of encoding; save it as UTF-8"},
}

func invalidToken(t Token) *Error {
	r, _ := utf8.DecodeRuneInString(t.Raw)
	opening := func(width int) Span {
		return Span{t.Start, Pos{t.Start.Offset + width, t.Start.Line, t.Start.Column + width}}
	}
	switch {
	case r == '(':
		return errorAt(opening(2), "this comment is never closed; comments nest, and each `(*` needs its `*)`")
	case r == '"' && strings.ContainsFunc(t.Raw, isControl):
		return errorAt(t, "this string holds a control character: `%s`", clip(t.Raw))
	case r == '"':
		return errorAt(opening(1), "this string has no closing `\"`")
	case isDigit(t.Raw, 0):
		return errorAt(t, "`%s` is neither a numeral nor a name; a product needs its `*`", clip(t.Raw))
	case r == '\\':
		for _, letter := range letters {
			if slices.Contains(letter.Escapes, t.Raw) {
				return errorAt(t, "`%s` is not a symbol; write `%s` (in the REPL, press Tab after it) or any other name", t.Raw, letter.Unicode)
			}
		}
		return errorAt(t, "`%s` is not a symbol", clip(t.Raw))
	case !unicode.IsGraphic(r) || unicode.IsMark(r) || isInvisible(r):
		return errorAt(t, "the invisible character %U cannot stand here; delete it", r)
	}
	for _, stray := range strayCharacters {
		if strings.ContainsRune(stray.characters, r) {
			return errorAt(t, "the character `%c` (%[1]U) cannot stand here; %s", r, stray.advice)
		}
	}
	return errorAt(t, "the character `%c` (%[1]U) is not part of the language", r)
}

// coqCommands says what to write for the commands of Coq that have another form here.
var coqCommands = []struct{ words, advice string }{
	{"Require From Export", "write `Import name.`; the mathematics and the Eris rules need no import"},
	{"Section End Module Context Variable Variables Hypothesis", "there are no sections or modules; give each lemma its own binders"},
	{"Fact Remark Proposition Goal", "write `Lemma name : statement.`"},
	{"Defined", "write `Qed.`"},
	{"Ltac", "write `Tactic name := tactic.`"},
	{"Notation Infix Open Close Set Unset Arguments", "notation and options are fixed, so leave it out"},
	{"Record Structure Variant Class Instance", "use `Inductive` or `Definition`"},
	{"Local Global", "leave that word out"},
	{"Eval", "write `Compute term.`"},
	{"About Locate", "use `Check`, `Print` or `Search`"},
	{"Function Equations", "write `Fixpoint f (x : T) {measure t} : U := …`"},
	{"Opaque", "write `Seal name.`"},
	{"Restart Back", "use `Undo`"},
	{"Exit", "write `Quit.`"},
}

func unknownCommand(t *Token) *Error {
	for _, coq := range coqCommands {
		if slices.Contains(strings.Fields(coq.words), t.Text) {
			return errorAt(t, "there is no command `%s`; %s", t.Text, coq.advice)
		}
	}
	word := strings.ToLower(clip(t.Text))
	best, least := "", min(len(word)/3, 2)+1
	for _, name := range append(slices.Sorted(maps.Keys(commandForms)), "Fail") {
		if d := editDistance(word, strings.ToLower(name)); d < least {
			best, least = name, d
		}
	}
	if best != "" {
		return errorAt(t, "there is no command %s; did you mean `%s`?", describe(t), best)
	}
	return errorAt(t, "there is no command %s; tactics start with a small letter, and `Help.` lists both", describe(t))
}

// editDistance counts the insertions, deletions, replacements and swaps that turn a into b.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
