package pretty

import (
	"fmt"
	"strings"
	"unicode"

	"eris-prove/prover/kernel"
)

// A Role says what a piece of text is.
type Role uint8

// The roles.
const (
	Plain      Role = iota // spaces, brackets and operators
	Keyword                // also quantifiers
	Constant               // has a Label
	TypeName               // has a Label, unless it is a type variable
	Variable               // of the logic or of a program
	Literal                // a numeral or a truth value
	Hypothesis             // the name of one
	Credit                 // the sign ↯, and the total in hand
	Rule                   // a line between the parts of a goal
	Note                   // words about what is shown
)

// A Mark draws the eye to a stretch of text, whatever the roles in it.
type Mark uint8

// The marks.
const (
	Unmarked Mark = iota
	Redex         // the program's next step
	Changed       // a hypothesis that the last step added or altered
)

// A Span is text in one style. A line break is a span of its own, "\n", with no role and no mark.
type Span struct {
	Text  string
	Role  Role
	Mark  Mark
	Label kernel.Label // where a constant or a type was declared
}

// Text is laid out, and ready to be coloured.
type Text []Span

// Words makes text in one role. Control characters other than line breaks are spelt out.
func Words(role Role, words string) Text {
	var text Text
	for i, line := range strings.Split(words, "\n") {
		if i > 0 {
			text = append(text, Span{Text: "\n"})
		}
		if line != "" {
			text = append(text, Span{Text: Escape(line), Role: role})
		}
	}
	return text
}

// Lines joins texts with line breaks.
func Lines(lines ...Text) Text {
	var text Text
	for i, line := range lines {
		if i > 0 {
			text = append(text, Span{Text: "\n"})
		}
		text = append(text, line...)
	}
	return text
}

// String is the text without its styles.
func (t Text) String() string {
	var b strings.Builder
	for _, span := range t {
		b.WriteString(span.Text)
	}
	return b.String()
}

// Marked gives t with a mark on all of it.
func (t Text) Marked(mark Mark) Text {
	marked := make(Text, len(t))
	for i, span := range t {
		if span.Text != "\n" {
			span.Mark = mark
		}
		marked[i] = span
	}
	return marked
}

// Escape spells out the characters that could act on a terminal, or reorder what it shows.
func Escape(text string) string {
	isControl := func(r rune) bool {
		return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r)
	}
	text = strings.ToValidUTF8(text, "\uFFFD")
	if !strings.ContainsFunc(text, isControl) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if isControl(r) {
			fmt.Fprintf(&b, `\u{%x}`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
