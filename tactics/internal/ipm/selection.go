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

// A supply is a specialisation pattern: it says how one premise is proved.
type supply struct {
	syntax.Span
	kind      supplyKind
	selection []selector // the hypotheses that it names
	done      bool       // ends in //
}

type supplyKind uint8

const (
	supplyNames      supplyKind = iota // H
	supplyGoal                         // [H1 $H2]
	supplyGoalExcept                   // [-H1 $H2]
	supplyPersistent                   // [#]
	supplyPure                         // [%]
	supplyFrame                        // [$]

	// The rest are never written.
	supplySide     // a pure premise, for the automation
	supplyImplied  // no pattern covers it, so it is framed
	supplyMatching // no pattern covers it, so it is a goal, with the hypotheses that framing would take
	supplyRest     // the main goal, with all that is left
)

// parseSupplies reads specialisation patterns:
// { name | "[" [ "%" | "#" | ">" ] [ "-" ] ( "$" | { selector } ) [ "//" ] "]" }.
func parseSupplies(c *goal.Context, text syntax.Quoted) (supplies []supply) {
	for s := scan(c, text); !s.done(); {
		start, next := s.pos, supply{}
		switch {
		case s.accept("["):
			next = s.bracketedSupply()
		case s.word() != "":
			next.selection = []selector{{Ident: s.name()}}
		default:
			s.unexpected("the name of a hypothesis, or a pattern in square brackets")
		}
		next.Span = s.since(start)
		supplies = append(supplies, next)
	}
	return supplies
}

func (s *scanner) bracketedSupply() supply {
	result := supply{kind: supplyGoal}
	s.accept(">")
	switch {
	case s.accept("%"):
		result.kind = supplyPure
	case s.accept("#"):
		result.kind = supplyPersistent
	case s.accept("-"):
		result.kind = supplyGoalExcept
	}
	for !s.done() && !s.at("]") && !s.at("//") && result.kind != supplyPure {
		if before := *s; s.accept("$") && s.at("]") {
			result.done = result.kind == supplyPersistent
			if !result.done {
				result.kind = supplyFrame
			}
		} else {
			*s = before
			result.selection = append(result.selection, s.selector(true))
		}
	}
	result.done = s.accept("//") || result.done
	s.expect("]")
	return result
}
