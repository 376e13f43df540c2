package ipm

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// A selector is a name, or one of the marks below.
type selector struct {
	syntax.Ident
	frame bool // written $H, inside braces or brackets
}

const (
	allPersistent = "#"
	allSpatial    = "∗"
	allPure       = "%"
)

func (s selector) isName() bool {
	return s.Name != allPersistent && s.Name != allSpatial && s.Name != allPure
}

// ParseNames reads a string of names of hypotheses, each with its place.
func ParseNames(c *goal.Context, text syntax.Quoted) (names []syntax.Ident) {
	for s := scan(c, text); !s.done(); {
		names = append(names, s.name())
	}
	return names
}

func parseName(c *goal.Context, text syntax.Quoted) syntax.Ident {
	s := scan(c, text)
	name := s.name()
	if !s.done() {
		s.unexpected("one name only")
	}
	return name
}

// parseSelection reads a selection pattern. A nil text selects nothing.
func parseSelection(c *goal.Context, text *syntax.Quoted) []selector {
	if text == nil {
		return nil
	}
	return scan(c, *text).selection("")
}

// selection = { selector } closer. With no closer, it runs to the end.
func (s *scanner) selection(closer string) (selection []selector) {
	for !s.done() && (closer == "" || !s.at(closer)) {
		selection = append(selection, s.selector(closer != ""))
	}
	s.expect(closer)
	return selection
}

// selector = [ "$" ] ( name | "#" | "∗" | "%" ).
func (s *scanner) selector(mayFrame bool) selector {
	start, frame := s.pos, mayFrame && s.accept("$")
	mark := allSpatial
	switch {
	case s.accept("∗", "**", "*"):
	case s.accept("#"):
		mark = allPersistent
	case s.accept("%"):
		mark = allPure
	default:
		return selector{s.name(), frame}
	}
	return selector{syntax.Ident{Span: s.since(start), Name: mark}, frame}
}

// selected lists the hypotheses of a selection, each once, as they were written.
func (m Mode) selected(selection []selector) (hyps []Hyp) {
	seen, named := map[int]bool{}, map[string]bool{}
	for _, s := range selection {
		var these []Hyp
		switch s.Name {
		case allPersistent:
			these = m.persistent.list(nil)
		case allSpatial:
			these = m.spatial.list(nil)
		case allPure:
		default:
			if these = []Hyp{m.Find(s.Ident)}; named[s.Name] {
				m.c.FailAt(s, `"%s" is named twice`, s.Name)
			}
			named[s.Name] = true
		}
		for _, h := range these {
			if !seen[h.place] {
				seen[h.place], hyps = true, append(hyps, h)
			}
		}
	}
	return hyps
}

func selectsPure(selection []selector) bool {
	return slices.ContainsFunc(selection, func(s selector) bool { return s.Name == allPure })
}

// partition divides the spatial context into those among hyps and the others, each in order.
func (m Mode) partition(hyps []Hyp) (inside, outside []Hyp) {
	chosen := map[int]bool{}
	for _, h := range hyps {
		chosen[h.place] = true
	}
	for _, h := range m.spatial.list(nil) {
		if chosen[h.place] {
			inside = append(inside, h)
		} else {
			outside = append(outside, h)
		}
	}
	return inside, outside
}
