package pretty

import (
	"strings"

	"github.com/mattn/go-runewidth"
)

// A doc is a document in Wadler's manner. Each knows its width on one line, and its width up to its first
// break. So a box decides in constant time whether it fits, and layout is linear.
type doc struct {
	kind   docKind
	span   Span   // of a text; of a break, what it is on one line; of a marked stretch, the mark
	parts  []*doc // of a break, what starts the new line
	amount int    // of indentation, or of lines

	width, lead int
	breaks      bool
}

type docKind uint8

const (
	docText docKind = iota
	docBreak
	docConcat
	docNest    // indents its breaks
	docGroup   // takes all its own breaks, or none
	docBox     // a group whose lines start at its own column
	docMarked  // marks its text
	docClipped // stops after some lines
)

const indentStep = 2

var (
	line     = &doc{kind: docBreak, span: Span{Text: " "}, width: 1, breaks: true}
	softLine = &doc{kind: docBreak, breaks: true}
	space    = plain(" ")
	nothing  = concat()
)

// The layout must not depend on the locale, in which ∀ may count as wide.
var widths = &runewidth.Condition{StrictEmojiNeutral: true}

func spanDoc(span Span) *doc {
	width := len(span.Text)
	if strings.ContainsFunc(span.Text, func(r rune) bool { return r > '~' }) {
		width = widths.StringWidth(span.Text)
	}
	return &doc{span: span, width: width, lead: width}
}

func styled(role Role, text string) *doc { return spanDoc(Span{Text: text, Role: role}) }
func plain(text string) *doc             { return styled(Plain, text) }
func keyword(text string) *doc           { return styled(Keyword, text) }

func compound(kind docKind, amount int, parts ...*doc) *doc {
	d := &doc{kind: kind, parts: parts, amount: amount}
	for _, part := range parts {
		d.width = d.width + part.width
		if !d.breaks {
			d.lead, d.breaks = d.lead+part.lead, part.breaks
		}
	}
	return d
}

func concat(parts ...*doc) *doc { return compound(docConcat, 0, parts...) }
func nest(parts ...*doc) *doc   { return compound(docNest, indentStep, parts...) }
func group(parts ...*doc) *doc  { return compound(docGroup, 0, parts...) }
func box(parts ...*doc) *doc    { return compound(docBox, 0, parts...) }

func marked(mark Mark, parts ...*doc) *doc {
	d := compound(docMarked, 0, parts...)
	d.span.Mark = mark
	return d
}

func enclose(left string, d *doc, right string) *doc {
	return concat(plain(left), box(d), plain(right))
}
func parens(d *doc) *doc { return enclose("(", d, ")") }

// start is the first piece of text in d.
func (d *doc) start() string {
	for len(d.parts) > 0 {
		d = d.parts[0]
	}
	return d.span.Text
}

// fill puts as many items on each line as fit, with a separator after all but the last.
func fill(separator *doc, items []*doc) *doc {
	parts := make([]*doc, 0, 2*len(items))
	for i, item := range items {
		if i == 0 {
			parts = append(parts, item)
		} else {
			parts = append(parts, separator, group(line, item))
		}
	}
	return concat(parts...)
}

// A page is text being laid out.
type page struct {
	Style
	text          Text
	column, lines int
	lastLine      int // of the program being clipped, or zero
	clipped       bool
}

// A frame is what a doc inherits from those around it.
type frame struct {
	indent int
	trail  int // the width of what must follow on the same line
	flat   bool
	mark   Mark
}

func layout(d *doc, style Style) Text {
	p := &page{Style: style}
	p.put(d, frame{})
	return p.text
}

func (p *page) put(d *doc, f frame) {
	switch d.kind {
	case docText:
		p.write(d.span, d.width, f.mark)
		return
	case docBreak:
		if f.flat {
			p.write(d.span, d.width, f.mark)
			return
		}
		p.newLine(f.indent)
	case docNest:
		f.indent += d.amount
	case docBox:
		f.indent = p.column
		fallthrough
	case docGroup:
		f.flat = f.flat || p.column+d.width+f.trail <= p.Columns()
	case docMarked:
		f.mark = d.span.Mark
	case docClipped:
		if p.lastLine == 0 {
			p.lastLine = p.lines + d.amount
			defer func() { p.lastLine, p.clipped = 0, false }()
		}
	}
	p.putAll(d.parts, f)
}

func (p *page) putAll(parts []*doc, f frame) {
	trails := make([]int, len(parts))
	for i, trail := len(parts)-1, f.trail; i >= 0; i-- {
		if trails[i] = trail; parts[i].breaks {
			trail = 0
		}
		trail += parts[i].lead
	}
	for i := 0; i < len(parts) && !p.clipped; i++ {
		f.trail = trails[i]
		p.put(parts[i], f)
	}
}

func (p *page) write(span Span, width int, mark Mark) {
	if span.Text == "" {
		return
	}
	if mark != Unmarked {
		span.Mark = mark
	}
	p.text, p.column = append(p.text, span), p.column+width
}

func (p *page) newLine(indent int) {
	for last := len(p.text) - 1; last >= 0 && strings.HasSuffix(p.text[last].Text, " "); last-- {
		if p.text[last].Text = strings.TrimRight(p.text[last].Text, " "); p.text[last].Text == "" {
			p.text = p.text[:last]
		}
	}
	p.text, p.column, p.lines = append(p.text, Span{Text: "\n"}), 0, p.lines+1
	// Deep nesting must leave room for the text.
	indent = min(indent, p.Columns()*2/3)
	p.write(Span{Text: strings.Repeat(" ", indent)}, indent, Unmarked)
	if p.lines == p.lastLine {
		p.put(p.ellipsis(), frame{})
		p.clipped = true
	}
}

func (s Style) ellipsis() *doc {
	if s.ASCII {
		return styled(Note, "...")
	}
	return styled(Note, "…")
}
