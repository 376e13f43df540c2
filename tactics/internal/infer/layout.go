package infer

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	scriptWidth = 100
	lemmaWidth  = 80
	maxIndent   = 40 // deeper cases are set no further in, so that the text grows only with their number
)

// A proof is tactics in a row, and then a proof for each goal that the last one leaves.
type proof struct {
	items []item
	cases []*proof
}

type item struct {
	tactic string
	times  int
	inner  *proof // of the first goal that the tactic leaves
}

func (p *proof) add(tactic string) {
	if last := len(p.items) - 1; last >= 0 && p.items[last].tactic == tactic && !strings.Contains(tactic, ";") {
		p.items[last].times++
	} else {
		p.items = append(p.items, item{tactic: tactic, times: 1})
	}
}

func (p *proof) String() string {
	var page page
	page.proof(p, 0, 0)
	return page.String()
}

type page struct {
	strings.Builder
	column int
	isBare bool // the line has no sentence yet
}

func (w *page) line(indent int, start string) {
	if w.Len() > 0 {
		w.WriteByte('\n')
	}
	indent = min(indent, maxIndent)
	w.WriteString(strings.Repeat(" ", indent) + start)
	w.column, w.isBare = indent+len(start), true
}

func (w *page) sentence(text string, indent int, ownLine bool) {
	if w.Len() > 0 && !w.isBare {
		if ownLine || w.column+1+utf8.RuneCountInString(text) > scriptWidth {
			w.line(indent, "")
		} else {
			text = " " + text
		}
	}
	w.WriteString(strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", min(indent, maxIndent)+4)))
	w.column, w.isBare = w.column+utf8.RuneCountInString(text), false
}

func (w *page) proof(p *proof, indent, level int) {
	afterBlock := false
	for _, it := range p.items {
		text := it.tactic + "."
		if it.times > 1 {
			text = fmt.Sprintf("do %d %s", it.times, text)
		}
		w.sentence(text, indent, afterBlock || it.inner != nil)
		if afterBlock = it.inner != nil; afterBlock {
			w.line(indent, "{ ")
			w.proof(it.inner, indent+2, 0)
			w.WriteString(" }")
		}
	}
	const bullets = "-+*"
	for _, sub := range p.cases {
		switch {
		case len(p.cases) == 1:
			w.proof(sub, indent, level)
		case level < len(bullets):
			w.line(indent, bullets[level:level+1]+" ")
			w.proof(sub, indent+2, level+1)
		default:
			w.line(indent, "{ ")
			w.proof(sub, indent+2, 0)
			w.WriteString(" }")
		}
	}
}
