package syntax

func (p *parser) atBigStar() bool {
	return p.at("[") && (p.ahead(1).Text == "∗" || p.ahead(1).Text == "*")
}

// bigStar = "[" "∗" "list" "]" [ name "↦" ] element term.
func (p *parser) bigStar() Term {
	opener := p.open()
	p.next()
	p.expect("list")
	p.close(opener)
	star := &BigStar{}
	if p.ahead(1).Text == "↦" {
		index := p.binderName()
		star.Index = &index
		p.next()
	}
	star.Binder, star.Domain = p.element()
	star.Body = p.term()
	star.Span = p.from(opener.Start)
	return star
}

// wp = "WP" expr ( "{{" post "}}" | "[{" post "}]" ).
func (p *parser) wp() Term {
	start := p.next().Start
	program := p.expr()
	if !p.at("{{") && !p.at("[{") {
		panic(p.unexpectedInProgram("a postcondition in `{{ }}` or `[{ }]`"))
	}
	opener := p.open()
	post := p.post()
	p.close(opener)
	return &WP{p.from(start), opener.Text == "[{", program, post}
}

// triple = "{{" term "}}" expr "{{" post "}}" | "[{" term "}]" expr "[{" post "}]".
func (p *parser) triple() Term {
	first := p.open()
	pre := p.term()
	p.close(first)
	program := p.expr()
	if !p.at(first.Text) {
		if p.at("{{") || p.at("[{") {
			panic(errorAt(p.peek(), "this triple mixes its brackets; use `{{ }}` on both sides for a partial one, or `[{ }]` for a total one"))
		}
		panic(p.unexpectedInProgram("a postcondition in `" + first.Text + " " + closerOf(first.Text) + "`"))
	}
	second := p.open()
	post := p.post()
	p.close(second)
	return &Triple{p.from(first.Start), first.Text == "[{", pre, program, post}
}

// probability = "Pr" "[" expr [ "@" term ] "|" post "]".
func (p *parser) probability() Term {
	start := p.next().Start
	opener := p.open()
	prob := &Prob{Program: p.expr()}
	if p.accept("@") {
		prob.State = p.term()
	}
	if !p.accept("|") {
		panic(p.unexpectedInProgram("`|` and an event, as in `Pr[ e | v, v = #0 ]`"))
	}
	prob.Post = p.post()
	p.close(opener)
	prob.Span = p.from(start)
	return prob
}

// post = binder "," term | [ binders "," ] "RET" term ";" term.
func (p *parser) post() Post {
	var post Post
	first := p.peek()
	if !p.at("RET") {
		if !p.atPostBinders() {
			panic(errorAt(first, "a postcondition names the result first: write `v, Q`, `_, Q` or `x, RET t; Q`"))
		}
		post.Binders = p.termBinders()
		refusePatterns(post.Binders)
		p.expect(",")
	}
	if p.accept("RET") {
		post.Return = p.term()
		p.expect(";")
	} else if len(post.Binders) > 1 || len(post.Binders[0].Names) > 1 {
		panic(errorAt(p.from(first.Start), "a program has one result; with several variables, say how they make it up: `x y, RET #(x, y); Q`"))
	}
	post.Body = p.term()
	post.Span = p.from(first.Start)
	return post
}

// atPostBinders tells v, Q from a bare assertion.
func (p *parser) atPostBinders() bool {
	n := p.namesAhead(0)
	switch p.ahead(n).Text {
	case ",", ":", "RET":
		return n > 0
	case "(":
		return p.ahead(p.namesAhead(n+1)).Text == ":"
	}
	return false
}
