package machine

import (
	"fmt"
	"html"
	"strings"

	"github.com/mattn/go-runewidth"
)

// Sizes in pixels, for a monospaced font of 13.
const (
	svgColumn    = 8
	svgPadding   = 12
	svgGap       = 16
	svgBoxHeight = 46
	svgLevel     = 110

	svgLabelColumns   = 34
	svgTooltipColumns = 600
)

const svgStyle = `<style>
text { font: 13px ui-monospace, Menlo, Consolas, monospace; fill: #1f2328; text-anchor: middle }
.note { fill: #59636e }
.edge { paint-order: stroke; stroke: #fff; stroke-width: 7px; stroke-linejoin: round }
line { stroke: #59636e; marker-end: url(#arrow) }
.plain { fill: #f6f8fa; stroke: #59636e }
.right { fill: #dafbe1; stroke: #1a7f37 }
.wrong { fill: #ffebe9; stroke: #cf222e }
.forever { fill: #fff8c5; stroke: #9a6700 }
.open { fill: #fff; stroke: #59636e; stroke-dasharray: 4 3 }
</style>
<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="8" markerHeight="8" orient="auto"><path d="M0 0L8 4L0 8z" fill="#59636e"/></marker>
<rect width="100%" height="100%" fill="#fff"/>
`

// A box is a node laid out. Each subtree has a vertical strip to itself.
type box struct {
	caption
	tooltip, probability string
	children             []*box
	width, strip, levels int
}

// SVG draws t as a self-contained image, from the root down. A node's
// tooltip has more of its expression.
func (t *Tree) SVG(style Style) string {
	root := style.layOut(t, marks{}.collect(t))
	width, height := root.strip+svgGap, (root.levels-1)*svgLevel+svgBoxHeight+2*svgGap
	var out strings.Builder
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" aria-label="Execution tree">`+"\n", width, height)
	out.WriteString(svgStyle)
	root.draw(&out, width/2, svgGap)
	out.WriteString("</svg>\n")
	return out.String()
}

func newBox(c caption) *box {
	width := svgColumn*max(runewidth.StringWidth(c.text), runewidth.StringWidth(c.note)) + 2*svgPadding
	return &box{caption: c, width: width, strip: width + svgGap, levels: 1}
}

func (s Style) layOut(t *Tree, m marks) *box {
	b := newBox(s.caption(t, m, svgLabelColumns))
	b.tooltip = s.label(t.Expr, svgTooltipColumns)
	adopt := func(child *box, probability string) {
		child.probability = probability
		b.children = append(b.children, child)
		b.levels = max(b.levels, child.levels+1)
	}
	for _, branch := range t.Branches {
		adopt(s.layOut(branch.To, m), s.fraction(branch.Probability))
	}
	if t.Omitted != nil {
		adopt(newBox(caption{text: "not shown", verdict: verdictOpen}), s.fraction(t.Omitted))
	}
	b.strip = max(b.strip, b.childStrips())
	return b
}

func (b *box) childStrips() (width int) {
	for _, child := range b.children {
		width += child.strip
	}
	return width
}

// draw puts the middle of the box's top edge at (x, y).
func (b *box) draw(out *strings.Builder, x, y int) {
	text := func(class string, x, y int, content string) {
		fmt.Fprintf(out, `<text class="%s" x="%d" y="%d">%s</text>`, class, x, y, html.EscapeString(content))
	}
	fmt.Fprintf(out, `<g><title>%s</title><rect class="%s" x="%d" y="%d" width="%d" height="%d" rx="10"/>`,
		html.EscapeString(b.tooltip), b.verdict, x-b.width/2, y, b.width, svgBoxHeight)
	if b.note == "" {
		text("label", x, y+28, b.text)
	} else {
		text("label", x, y+19, b.text)
		text("note", x, y+36, b.note)
	}
	out.WriteString("</g>\n")
	left, bottom, below := x-b.childStrips()/2, y+svgBoxHeight, y+svgLevel
	for _, child := range b.children {
		middle := left + child.strip/2
		fmt.Fprintf(out, `<line x1="%d" y1="%d" x2="%d" y2="%d"/>`, x, bottom, middle, below)
		text("edge", (x+2*middle)/3, (bottom+2*below)/3+4, child.probability)
		child.draw(out, middle, below)
		left += child.strip
	}
}
