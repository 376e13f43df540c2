package pretty

import "eris-prove/prover/logic"

func (n *node) isValidity() bool {
	return n.symbol == logic.Entails && n.args[0].symbol == logic.Pure && n.args[0].args[0].symbol == logic.True
}

func (n *node) isWP() bool {
	return n.symbol == logic.WP && (n.args[0].symbol == logic.Partial || n.args[0].symbol == logic.Total)
}

func (n *node) isTriple() bool {
	return n.symbol == logic.Box && n.args[0].symbol == logic.Wand && n.args[0].args[1].isWP()
}

// assertion prints the forms of the separation logic, and gives nil if n is none of them.
func (w *writer) assertion(n *node, at place) *doc {
	switch {
	case n.isValidity() && n.expected && n.args[1].isTriple():
		return w.term(n.args[1], at)
	case n.isTriple():
		pre, wp := n.args[0].args[0], n.args[0].args[1]
		return at.operand(box(braces(wp, w.term(pre, anywhere)), nest(line, w.wholeProgram(wp.args[1])), line, braces(wp, w.post(wp.args[2]))))
	case n.isWP():
		return at.operand(box(keyword("WP"), space, w.wholeProgram(n.args[1]), line, braces(n, w.post(n.args[2]))))
	}
	switch n.symbol {
	case logic.Entails:
		return w.prefixed(plain(w.Symbol("⊢")+" "), levelArrow, n.args[1], at)
	case logic.Pure:
		return w.pure(n)
	case logic.Box:
		return w.prefixed(plain(w.Symbol("□")+" "), levelModal, n.args[0], at)
	case logic.Later:
		return w.prefixed(plain(w.Symbol("▷")+" "), levelModal, n.args[0], at)
	case logic.Credit:
		return at.operand(concat(styled(Credit, w.Symbol("↯")), space, w.term(n.args[0], argument)))
	case logic.Tape:
		return at.infix(levelCompare, func(int) *doc {
			tape := parens(fill(plain(";"), []*doc{w.term(n.args[1], anywhere), w.term(n.args[2], anywhere)}))
			return concat(w.term(n.args[0], place{levelCons, levelCompare}), space, w.symbol("↪"), space, tape)
		})
	case logic.BigSep:
		return w.bigStar(n, at)
	case logic.Prob:
		return w.probability(n)
	case logic.ProofModeGoal:
		return w.proofMode(n, at)
	default:
		return nil
	}
}

func (w *writer) pure(n *node) *doc {
	fact := w.term(n.args[0], anywhere)
	switch {
	case n.expected && n.args[0].isTruth():
		return fact
	case w.ASCII:
		return enclose("[| ", fact, " |]")
	default:
		return enclose("⌜", fact, "⌝")
	}
}

func braces(wp *node, d *doc) *doc {
	if wp.args[0].symbol == logic.Total {
		return enclose("[{ ", d, " }]")
	}
	return enclose("{{ ", d, " }}")
}

// asReturn takes apart fun v => ∃ vars, ⌜v = result⌝ ∗ rest.
func (f *node) asReturn() (vars []*variable, result, rest *node, ok bool) {
	vars, body := opened(f.body, logic.IExists)
	if f.binder.uses != 1 || body.symbol != logic.Sep || body.args[0].symbol != logic.Pure {
		return nil, nil, nil, false
	}
	equation := body.args[0].args[0]
	if equation.symbol != logic.Eq || equation.args[0].variable != f.binder {
		return nil, nil, nil, false
	}
	return vars, equation.args[1], body.args[1], true
}

func (w *writer) post(f *node) *doc {
	vars, result, rest, ok := f.asReturn()
	if !ok {
		defer w.bind(f.binder)()
		return box(styled(Variable, f.binder.name), plain(","), nest(line, w.term(f.body, anywhere)))
	}
	defer w.bind(vars...)()
	head := nothing
	if len(vars) > 0 {
		head = concat(w.binders(vars, false), plain(", "))
	}
	return box(head, keyword("RET"), space, w.term(result, anywhere), plain(";"), line, w.term(rest, anywhere))
}

func (w *writer) bigStar(n *node, at place) *doc {
	domain, index, element := w.term(n.args[0], anywhere), n.args[1].binder, n.args[1].body
	sign := keyword("[" + w.Symbol("∗") + " list]")
	if index.uses > 0 {
		defer w.bind(index)()
		sign = concat(sign, space, styled(Variable, index.name), space, w.symbol("↦"))
	}
	defer w.bind(element.binder)()
	return at.prefix(levelArrow, func(int) *doc { return w.over(sign, element.binder, domain, w.term(element.body, anywhere)) })
}

func (w *writer) probability(n *node) *doc {
	run := w.wholeProgram(n.args[0])
	if n.args[1].symbol != logic.EmptyState {
		run = concat(run, plain(" @ "), w.term(n.args[1], anywhere))
	}
	return box(keyword("Pr"), plain("[ "), run, nest(line, plain("| "), w.post(n.args[2])), plain(" ]"))
}

// proofMode prints a goal of the proof mode that is part of a larger term, as an entailment with its names.
// It gives nil in a lemma about all contexts.
func (w *writer) proofMode(n *node, at place) *doc {
	if n.args[0].isVariable() || n.args[1].isVariable() {
		return nil
	}
	var parts []*doc
	var walk func(context *node, persistent bool)
	walk = func(context *node, persistent bool) {
		switch context.symbol {
		case logic.ContextNil:
			return
		case logic.ContextJoin:
			walk(context.args[0], persistent)
			walk(context.args[1], persistent)
			return
		}
		if len(parts) > 0 {
			parts = append(parts, space, w.symbol("∗"), line)
		}
		if persistent {
			parts = append(parts, w.symbol("□"), space)
		}
		parts = append(parts, w.resource(context))
	}
	walk(n.args[0], true)
	walk(n.args[1], false)
	if len(parts) == 0 {
		return w.prefixed(plain(w.Symbol("⊢")+" "), levelArrow, n.args[2], at)
	}
	return at.infix(levelArrow, func(int) *doc {
		return box(box(parts...), space, w.symbol("⊢"), line, w.term(n.args[2], anywhere))
	})
}

func (w *writer) resource(n *node) *doc {
	if n.symbol == logic.Named && n.args[0].isNumeral() {
		if name, ok := logic.DecodeName(n.args[0].atom); ok {
			return parens(concat(styled(Hypothesis, `"`+Escape(name)+`"`), plain(" : "), w.term(n.args[1], anywhere)))
		}
	}
	return w.term(n, place{levelModal, levelAnd})
}
