package ipm

import (
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// A supply is a specialisation pattern: it says how one premise is proved.
type supply struct {
	syntax.Span
	kind      supplyKind
	selection []selector // the hypotheses that it names
	done      bool       // ends in //
	nested    []supply   // the patterns for the hypothesis of a supplyNested
}

type supplyKind uint8

const (
	supplyNames      supplyKind = iota // H
	supplyGoal                         // [H1 $H2]
	supplyGoalExcept                   // [-H1 $H2]
	supplyPersistent                   // [#]
	supplyPure                         // [%]
	supplyFrame                        // [$]
	supplyNested                       // (H patterns)

	// The rest are never written.
	supplySide     // a pure premise, for the automation
	supplyImplied  // no pattern covers it, so it is framed
	supplyMatching // no pattern covers it, so it is a goal, with the hypotheses that framing would take
	supplyRest     // the main goal, with all that is left
)

// parseSupplies reads specialisation patterns.
func parseSupplies(c *goal.Context, text syntax.Quoted) (supplies []supply) {
	for s := scan(c, text); !s.done(); {
		supplies = append(supplies, s.supply())
	}
	return supplies
}

// supply = name | "(" name { supply } ")" | "[" [ ">" ] [ "%" | "#" | "-" ] ( "$" | { selector } ) [ "//" ] "]".
func (s *scanner) supply() (result supply) {
	defer s.descend()()
	start := s.pos
	switch {
	case s.accept("["):
		result = s.bracketedSupply()
	case s.accept("("):
		result = supply{kind: supplyNested, selection: []selector{{Ident: s.name()}}}
		if s.word() == "with" {
			s.name()
		}
		for !s.done() && !s.at(")") {
			result.nested = append(result.nested, s.supply())
		}
		s.expect(")")
	case s.word() != "":
		result.selection = []selector{{Ident: s.name()}}
	default:
		s.unexpected("the name of a hypothesis, or a pattern in brackets")
	}
	result.Span = s.since(start)
	return result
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
