package ipm

import (
	"slices"

	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// A Pattern is an introduction pattern of the proof mode.
type Pattern struct {
	syntax.Span
	kind      patternKind
	name      string              // of a patternName; empty for ?
	pure      syntax.IntroPattern // of a patternPure
	parts     []Pattern           // two for a pair or a choice, one under a mark
	selection []selector          // of a patternClear
}

type patternKind uint8

const (
	patternName       patternKind = iota // H, ?
	patternDrop                          // _
	patternFrame                         // $
	patternPure                          // %x, ->, []
	patternPair                          // [a b]
	patternChoice                        // [a | b]
	patternPersistent                    // #a
	patternSpatial                       // -#a
	patternLater                         // >a

	// The rest act on the goal, and cannot be nested.
	patternModality  // !>
	patternPureIntro // !%
	patternDone      // //
	patternSimplify  // /=
	patternVariables // *
	patternAll       // **
	patternClear     // {H $H}
)

func (p Pattern) ident() syntax.Ident { return syntax.Ident{Span: p.Span, Name: p.name} }

// binds reports whether p gives a hypothesis this name.
func (p Pattern) binds(name string) bool {
	return p.name == name || slices.ContainsFunc(p.parts, func(part Pattern) bool { return part.binds(name) })
}

// PurePattern is %pattern.
func PurePattern(pattern syntax.IntroPattern) Pattern {
	return Pattern{Span: pattern.Span, kind: patternPure, pure: pattern}
}

// nest joins patterns to the right.
func nest(kind patternKind, parts []Pattern) Pattern {
	result := parts[len(parts)-1]
	for _, part := range slices.Backward(parts[:len(parts)-1]) {
		result = Pattern{Span: syntax.Span{Start: part.Start, End: result.End}, kind: kind, parts: []Pattern{part, result}}
	}
	return result
}

// Intros is the grammar (x y) "patterns", in which either part may be missing.
type Intros struct {
	Binders []syntax.IntroPattern `parser:"('(' @@+ ')')?"`
	Text    *syntax.Quoted        `parser:"@@?"`
}

// Patterns gives the binders and then the patterns. A nil Intros has none.
func (i *Intros) Patterns(c *goal.Context) (patterns []Pattern) {
	if i == nil {
		return nil
	}
	for _, binder := range i.Binders {
		patterns = append(patterns, PurePattern(binder))
	}
	if i.Text != nil {
		patterns = append(patterns, ParsePatterns(c, *i.Text)...)
	}
	return patterns
}

// ParsePatterns reads a string of introduction patterns.
func ParsePatterns(c *goal.Context, text syntax.Quoted) (patterns []Pattern) {
	for s := scan(c, text); !s.done(); {
		start := s.pos
		add := func(kind patternKind) { patterns = append(patterns, Pattern{Span: s.since(start), kind: kind}) }
		switch {
		case s.accept("!>", "!#"):
			add(patternModality)
		case s.accept("!%"):
			add(patternPureIntro)
		case s.accept("//="):
			add(patternSimplify)
			add(patternDone)
		case s.accept("//"):
			add(patternDone)
		case s.accept("/="):
			add(patternSimplify)
		case s.accept("**"):
			add(patternAll)
		case s.accept("*"):
			add(patternVariables)
		case s.accept("{"):
			selection := s.selection("}")
			patterns = append(patterns, Pattern{Span: s.since(start), kind: patternClear, selection: selection})
		default:
			patterns = append(patterns, s.pattern())
		}
	}
	return patterns
}

// pattern = name | "?" | "_" | "$" | "%" [ pure ] | "->" | "<-" | ( "#" | "-#" | ">" ) pattern
// | "[" { pattern } { "|" { pattern } } "]" | "(" pattern { "&" pattern } ")".
func (s *scanner) pattern() (p Pattern) {
	defer s.descend()()
	start := s.pos
	switch {
	case s.word() == "_":
		s.advance(1)
		p.kind = patternDrop
	case s.word() != "":
		p.name = s.name().Name
	case s.accept("?"):
	case s.accept("$"):
		p.kind = patternFrame
	case s.at("->") || s.at("→") || s.at("<-") || s.at("←"):
		p = PurePattern(s.purePattern())
	case s.accept("%"):
		p = PurePattern(syntax.IntroPattern{Span: s.since(start), Kind: syntax.IntroFresh})
		if s.glued() && s.atPurePattern() {
			p.pure = s.purePattern()
		}
	case s.accept("#"):
		p = Pattern{kind: patternPersistent, parts: []Pattern{s.pattern()}}
	case s.accept("-#"):
		p = Pattern{kind: patternSpatial, parts: []Pattern{s.pattern()}}
	case s.accept(">"):
		p = Pattern{kind: patternLater, parts: []Pattern{s.pattern()}}
	case s.accept("["):
		p = s.brackets(start)
	case s.accept("("):
		parts := []Pattern{s.pattern()}
		for s.accept("&") {
			parts = append(parts, s.pattern())
		}
		if !s.accept(")") {
			s.unexpected("`&` or `)`")
		}
		p = nest(patternPair, parts)
	default:
		s.unexpected("an introduction pattern")
	}
	p.Span = s.since(start)
	return p
}

func (s *scanner) brackets(start syntax.Pos) Pattern {
	if s.accept("]") {
		return PurePattern(syntax.IntroPattern{Span: s.since(start), Kind: syntax.IntroCases, Branches: [][]syntax.IntroPattern{nil}})
	}
	var branches []Pattern
	for more := true; more; more = s.accept("|") {
		var parts []Pattern
		for !s.done() && !s.at("|") && !s.at("]") {
			parts = append(parts, s.pattern())
		}
		if parts == nil {
			parts = []Pattern{{Span: syntax.Span{Start: s.pos, End: s.pos}}}
		}
		branches = append(branches, nest(patternPair, parts))
	}
	s.expect("]")
	return nest(patternChoice, branches)
}

func (s *scanner) atPurePattern() bool {
	return s.word() != "" || slices.ContainsFunc([]string{"?", "->", "→", "<-", "←", "[", "("}, s.at)
}

// purePattern reads an introduction pattern of the pure tactics.
func (s *scanner) purePattern() (p syntax.IntroPattern) {
	defer s.descend()()
	start := s.pos
	run := func() (patterns []syntax.IntroPattern) {
		for s.atPurePattern() {
			patterns = append(patterns, s.purePattern())
		}
		return patterns
	}
	switch {
	case s.word() == "_":
		s.advance(1)
		p.Kind = syntax.IntroDrop
	case s.word() != "":
		if first := s.rest[0]; '0' <= first && first <= '9' || first == '\'' {
			s.unexpected("a name that starts with a letter")
		}
		p.Name = s.name().Name
	case s.accept("?"):
		p.Kind = syntax.IntroFresh
	case s.accept("->", "→"):
		p.Kind = syntax.IntroRewrite
	case s.accept("<-", "←"):
		p.Kind = syntax.IntroRewriteBack
	case s.accept("[="):
		p.Kind, p.Items = syntax.IntroInjection, run()
		s.expect("]")
	case s.accept("["):
		for more := true; more; more = s.accept("|") {
			p.Kind, p.Branches = syntax.IntroCases, append(p.Branches, run())
		}
		s.expect("]")
	case s.accept("("):
		p = s.pureTuple()
	default:
		s.unexpected("a pure introduction pattern")
	}
	p.Span = s.since(start)
	return p
}

func (s *scanner) pureTuple() syntax.IntroPattern {
	items := []syntax.IntroPattern{s.purePattern()}
	separator := ","
	if s.at("&") {
		separator = "&"
	}
	for s.accept(separator) {
		items = append(items, s.purePattern())
	}
	s.expect(")")
	for n := len(items); separator == "&" && n > 2; n-- {
		a, b := items[n-2], items[n-1]
		pair := syntax.IntroPattern{Span: syntax.Span{Start: a.Start, End: b.End}, Kind: syntax.IntroTuple, Items: []syntax.IntroPattern{a, b}}
		items = append(items[:n-2], pair)
	}
	if len(items) == 1 {
		return items[0]
	}
	return syntax.IntroPattern{Kind: syntax.IntroTuple, Items: items}
}
