package syntax

// tactic = choice { ";" ( branches | "first" choice | "last" choice | choice ) }.
func (p *parser) tactic() Tactic {
	depth, start := p.descend(), p.peek().Start
	t := p.choice()
	for p.accept(";") {
		switch {
		case p.at("["):
			branches := p.branches()
			t = &ThenEach{p.from(start), t, branches}
		case p.at("first") && p.ahead(1).Text != "[":
			p.next()
			next := p.choice()
			t = &ThenFirst{p.from(start), t, next}
		case p.accept("last"):
			next := p.choice()
			t = &ThenLast{p.from(start), t, next}
		default:
			next := p.choice()
			t = &Then{p.from(start), t, next}
		}
		p.descend()
	}
	p.depth = depth
	return t
}

// choice = tactical [ "||" choice ].
func (p *parser) choice() Tactic {
	depth, start := p.descend(), p.peek().Start
	t := p.tactical()
	// In [a ||] the bars are two separators.
	if after := p.ahead(1).Text; after != "]" && after != "|" && after != "||" && p.accept("||") {
		right := p.choice()
		t = &OrElse{p.from(start), t, right}
	}
	p.depth = depth
	return t
}

func (p *parser) startsTactic() bool { return p.peek().Kind == TokenName || p.at("(") || p.at("∃") }

// tactical = ( "try" | "repeat" | "do" numeral ) choice | ( "by" | "now" ) tactic
// | "first" branches | "(" tactic ")" | call.
func (p *parser) tactical() Tactic {
	t := p.peek()
	switch {
	case p.accept("try"):
		body := p.choice()
		return &Try{p.from(t.Start), body}
	case p.accept("repeat"):
		body := p.choice()
		return &Repeat{p.from(t.Start), body}
	case p.accept("do"):
		times := p.count()
		body := p.choice()
		return &Do{p.from(t.Start), times, body}
	case p.accept("by") || p.accept("now"):
		body := p.tactic()
		return &By{p.from(t.Start), body}
	case p.accept("first"):
		if !p.at("[") {
			panic(p.unexpected("the tactics to try, as in `first [a | b]`"))
		}
		options := p.branches()
		for _, option := range options {
			if option == nil {
				panic(errorAt(p.from(t.Start), "`first` needs a tactic in each of its places"))
			}
		}
		return &FirstOf{p.from(t.Start), options}
	case p.at("("):
		p.open()
		body := p.tactic()
		p.close(t)
		return body
	}
	return p.call()
}

// branches = "[" [ tactic ] { "|" [ tactic ] } "]".
func (p *parser) branches() []Tactic {
	opener := p.open()
	var branches []Tactic
	for {
		var branch Tactic
		if p.startsTactic() {
			branch = p.tactic()
		}
		branches = append(branches, branch)
		if p.accept("||") {
			branches = append(branches, nil)
		} else if !p.accept("|") {
			p.close(opener)
			return branches
		}
	}
}

// call = name [ "?" ] { group }, up to a ";", a bar or a closing bracket.
func (p *parser) call() Tactic {
	if !p.startsTactic() {
		panic(p.unexpected("a tactic"))
	}
	name := identOf(p.next())
	if name.Name == "∃" {
		name.Name = "exists"
	}
	if p.at("?") && p.peek().Glued && (!p.ahead(1).Glued || p.ahead(1).Kind != TokenName) {
		name.Name += "?"
		name.End = p.next().End
	}
	first := p.index
	for !p.atEnd() && !p.at(";") && !p.at("|") && !p.at("||") && !isCloser(p.peek().Text) {
		p.group()
	}
	return &Call{p.from(name.Start), name, p.tokens[first:p.index:p.index]}
}

// group passes one token, or a bracket with all that it encloses.
func (p *parser) group() {
	if p.at(".") {
		panic(p.unexpected(""))
	}
	if closerOf(p.peek().Text) == "" {
		p.next()
		return
	}
	depth, opener := p.descend(), p.open()
	for !p.atEnd() && !isCloser(p.peek().Text) {
		p.group()
	}
	p.close(opener)
	p.depth = depth
}

func (p *parser) startsIntroPattern() bool {
	switch p.peek().Text {
	case "_", "?", "*", "∗", "→", "<-", "[", "(":
		return true
	}
	return p.atName()
}

var introMarks = map[string]IntroKind{
	"_": IntroDrop, "?": IntroFresh, "*": IntroAll, "∗": IntroAll, "→": IntroRewrite, "<-": IntroRewriteBack,
}

// intro = name | "_" | "?" | "*" | "->" | "<-" | introCases | introTuple.
func (p *parser) introPattern() IntroPattern {
	if !p.startsIntroPattern() {
		panic(p.unexpected("a name or an introduction pattern"))
	}
	depth, t := p.descend(), p.peek()
	var pattern IntroPattern
	switch {
	case t.Text == "[":
		pattern = p.introCases()
	case t.Text == "(":
		pattern = p.introTuple()
	case t.Kind == TokenName:
		pattern.Name = p.next().Text
	case t.Text == "?" && p.ahead(1).Glued && p.ahead(1).Kind == TokenName:
		_, pattern.Name = p.hole()
	default:
		pattern.Kind = introMarks[p.next().Text]
	}
	pattern.Span = p.from(t.Start)
	p.depth = depth
	return pattern
}

// introCases = "[" { intro } { "|" { intro } } "]" | "[" "=" { intro } "]".
func (p *parser) introCases() IntroPattern {
	opener := p.open()
	run := func(patterns ...IntroPattern) []IntroPattern {
		for p.startsIntroPattern() {
			patterns = append(patterns, p.introPattern())
		}
		return patterns
	}
	if p.accept("=") {
		items := run()
		p.close(opener)
		return IntroPattern{Kind: IntroInjection, Items: items}
	}
	branches := [][]IntroPattern{run()}
	for {
		switch t := p.peek(); {
		case p.accept("|"):
			branches = append(branches, run())
		case p.accept("||"):
			branches = append(branches, nil, run())
		case t.Raw == "|->": // [H|->] is a bar and an arrow
			branches = append(branches, run(IntroPattern{Span: p.next().Span, Kind: IntroRewrite}))
		default:
			p.close(opener)
			return IntroPattern{Kind: IntroCases, Branches: branches}
		}
	}
}

// introTuple = "(" [ intro ( { "," intro } | { "&" intro } ) ] ")".
func (p *parser) introTuple() IntroPattern {
	opener := p.open()
	if p.at(")") {
		p.close(opener)
		return IntroPattern{Kind: IntroCases, Branches: [][]IntroPattern{nil}}
	}
	items := separated(p, ",", p.introPattern)
	if len(items) == 1 && p.accept("&") {
		items = append(items, separated(p, "&", p.introPattern)...)
		for n := len(items); n > 2; n-- {
			a, b := items[n-2], items[n-1]
			items = append(items[:n-2], IntroPattern{Span: Span{a.Start, b.End}, Kind: IntroTuple, Items: []IntroPattern{a, b}})
			p.descend()
		}
	}
	p.close(opener)
	if len(items) == 1 {
		return items[0]
	}
	return IntroPattern{Kind: IntroTuple, Items: items}
}
