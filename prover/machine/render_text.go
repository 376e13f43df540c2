package machine

import (
	"strings"

	"github.com/mattn/go-runewidth"
)

// Text draws t for a terminal, with each branch below its sample.
func (t *Tree) Text(style Style) string {
	d := textDrawing{Style: style, marks: marks{}.collect(t)}
	d.node(t, "", "")
	return d.out.String()
}

type textDrawing struct {
	Style
	marks marks
	out   strings.Builder
}

// node draws t after lead, and its further lines after indent.
func (d *textDrawing) node(t *Tree, lead, indent string) {
	room := max(d.width()-runewidth.StringWidth(lead), 20)
	c := d.caption(t, d.marks, room)
	trunk := d.symbol("│", "|")
	switch {
	case c.note == "":
		d.line(lead, c.text)
	case runewidth.StringWidth(c.text+c.note)+4 <= room:
		d.line(lead, c.text, "  (", c.note, ")")
	case t.Branches != nil || t.Omitted != nil:
		d.line(lead, c.text)
		d.line(indent, trunk, " ", c.note)
	default:
		d.line(lead, c.text)
		d.line(indent, c.note)
	}
	for i, b := range t.Branches {
		if i == len(t.Branches)-1 && t.Omitted == nil {
			trunk = " "
		}
		fork := d.fork(trunk == " ", d.fraction(b.Probability))
		d.node(b.To, indent+fork, indent+runewidth.FillRight(trunk, runewidth.StringWidth(fork)))
	}
	if t.Omitted != nil && t.Branches == nil {
		d.line(indent, d.symbol("└─", "`-"), " not shown")
	} else if t.Omitted != nil {
		d.line(indent, d.fork(true, d.fraction(t.Omitted)), "not shown")
	}
}

func (d *textDrawing) fork(last bool, probability string) string {
	corner := d.symbol("├─", "+-")
	if last {
		corner = d.symbol("└─", "`-")
	}
	return corner + " " + probability + d.symbol(" → ", " -> ")
}

func (d *textDrawing) line(pieces ...string) { d.out.WriteString(strings.Join(pieces, "") + "\n") }
