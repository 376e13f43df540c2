package machine

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// A Style says how to draw charts and trees. The zero value is ready to use.
type Style struct {
	Width int  // columns of the terminal; the default is 80
	Rows  int  // values in a chart, past which only the likeliest are shown; the default is 40
	ASCII bool // draw with ASCII characters only
	// Label prints an expression. The default is Expr.String.
	Label func(*Expr) string
}

func (s Style) width() int { return max(cmp.Or(s.Width, 80), 20) }

func (s Style) symbol(fancy, plain string) string {
	if s.ASCII {
		return plain
	}
	return fancy
}

// label prints e on one line of at most the given columns.
func (s Style) label(e *Expr, columns int) string {
	if s.Label != nil {
		return s.fit(s.Label(e), columns)
	}
	return s.fit(e.prefix(4*columns), columns)
}

// fit puts text on one line, without control characters, and cuts it to size.
func (s Style) fit(text string, columns int) string {
	text = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '?'
		}
		return r
	}, strings.Join(strings.Fields(text), " "))
	return runewidth.Truncate(text, columns, s.symbol("…", "..."))
}

// maxFraction is the longest fraction that is drawn in full.
const maxFraction = 25

// fraction is exact if that is short, and marked as rounded if not.
func (s Style) fraction(p *big.Rat) string {
	if exact := p.RatString(); len(exact) <= maxFraction {
		return exact
	}
	return s.symbol("≈", "~") + decimal(p)
}

// decimal never rounds to 0 or 1 what is not.
func decimal(p *big.Rat) string {
	scientific := func(x *big.Rat) string { return new(big.Float).SetPrec(64).SetRat(x).Text('e', 1) }
	rounded, rest := p.FloatString(4), new(big.Rat).Sub(big.NewRat(1, 1), p)
	switch {
	case rounded == "0.0000" && p.Sign() != 0:
		return scientific(p)
	case rounded == "1.0000" && rest.Sign() != 0:
		return "1-" + scientific(rest)
	}
	return rounded
}

// A caption is what is said about a node of a tree, in any medium.
type caption struct {
	text, note string
	verdict    verdict
}

type verdict string

// The verdicts double as classes in SVG.
const (
	verdictNone    verdict = "plain"
	verdictRight   verdict = "right"
	verdictWrong   verdict = "wrong"
	verdictForever verdict = "forever"
	verdictOpen    verdict = "open"
)

// marks numbers the nodes that a later one repeats.
type marks map[*Tree]int

func (m marks) collect(t *Tree) marks {
	if t.Repeats != nil && m[t.Repeats] == 0 {
		m[t.Repeats] = len(m) + 1
	}
	for _, b := range t.Branches {
		m.collect(b.To)
	}
	return m
}

func (s Style) caption(t *Tree, m marks, columns int) caption {
	reach := "probability " + s.fraction(t.Reach)
	switch t.Fate {
	case Sticks:
		return caption{"stuck: " + s.label(t.Expr, columns-7), s.fit(t.Reason, 60) + ", " + reach, verdictWrong}
	case Diverges:
		return caption{s.symbol("⇑ ", "") + "diverges", reach, verdictForever}
	case Unknown:
		return caption{"unknown", t.Reason + ", " + reach, verdictOpen}
	case Returns:
		value := s.label(t.Expr, columns)
		switch {
		case t.Credit == nil:
			return caption{value, reach, verdictNone}
		case t.Credit.Partial.Sign() == 0:
			return caption{value, s.symbol("✓", "holds,") + " " + reach, verdictRight}
		}
		return caption{value, s.symbol("✗", "fails,") + " " + reach, verdictWrong}
	}
	if t.Repeats != nil {
		return caption{fmt.Sprintf("%sback to [%d]", s.symbol("↺ ", ""), m[t.Repeats]), s.credit(t.Credit), verdictOpen}
	}
	mark := ""
	if m[t] > 0 {
		mark = fmt.Sprintf("[%d] ", m[t])
	}
	return caption{mark + s.label(t.Expr, columns-len(mark)), s.credit(t.Credit), verdictNone}
}

func (s Style) credit(c *Credit) string {
	if c == nil {
		return ""
	}
	text := "partial " + s.fraction(c.Partial) + ", total " + s.fraction(c.Total)
	if c.Unknown.Sign() > 0 {
		text += ", unknown " + s.fraction(c.Unknown)
	}
	return s.symbol("↯ ", "credit: ") + text
}
