package pretty

import "eris-prove/prover/logic"

// binders prints variables that have been named. Neighbours of one type share it.
func (w *writer) binders(vars []*variable, mayOmitParens bool) *doc {
	var items []*doc
	for start, end := 0, 0; start < len(vars); start = end {
		v := vars[start]
		names := []*doc{styled(Variable, v.name)}
		for end++; v.typed && end < len(vars) && vars[end].ty.Equal(v.ty); end++ {
			names = append(names, styled(Variable, vars[end].name))
		}
		item := fill(nothing, names)
		if v.typed {
			if item = concat(item, plain(" : "), w.typ(v.ty, typeArrow)); !mayOmitParens || len(names) < len(vars) {
				item = parens(item)
			}
		}
		items = append(items, item)
	}
	return box(fill(nothing, items))
}

// opened gives the variables of a run of one quantifier, and its body.
func opened(n *node, quantifier logic.Symbol) (vars []*variable, body *node) {
	for n.symbol == quantifier && (vars == nil || !n.ascribed) {
		vars, n = append(vars, n.args[0].binder), n.args[0].body
	}
	return vars, n
}

func (w *writer) quantifier(sign string, n *node, at place) *doc {
	vars, body := opened(n, n.symbol)
	defer w.bind(vars...)()
	return at.prefix(levelArrow, func(int) *doc {
		return box(keyword(w.Symbol(sign)), space, w.binders(vars, true), plain(","), nest(line, w.term(body, anywhere)))
	})
}

func (w *writer) fun(n *node, at place) *doc {
	vars := []*variable{n.binder}
	for n = n.body; n.isFunction() && !n.ascribed; n = n.body {
		vars = append(vars, n.binder)
	}
	defer w.bind(vars...)()
	return at.prefix(levelArrow, func(int) *doc {
		return box(keyword("fun"), space, w.binders(vars, true), plain(" =>"), nest(line, w.term(n, anywhere)))
	})
}

func (w *writer) let(n *node, at place) *doc {
	value, f := w.term(n.args[0], anywhere), n.args[1]
	defer w.bind(f.binder)()
	return at.prefix(levelArrow, func(int) *doc {
		head := concat(keyword("let"), space, w.binders([]*variable{f.binder}, true), plain(" :="))
		return box(group(head, nest(line, value), space, keyword("in")), line, w.term(f.body, anywhere))
	})
}

func (w *writer) conditional(n *node, at place) *doc {
	return at.prefix(levelArrow, func(int) *doc {
		var parts []*doc
		for first := true; first || n.is(logic.Ite); first, n = false, n.args[2] {
			parts = append(parts, ifThen(concat(keyword("if"), space, w.term(n.args[0], anywhere)), w.term(n.args[1], anywhere)), line, keyword("else"), space)
		}
		return box(append(parts, w.term(n, anywhere))...)
	})
}

func ifThen(test, then *doc) *doc { return group(test, space, keyword("then"), nest(line, then)) }

func (w *writer) sum(n *node, at place) *doc {
	domain, f := w.term(n.args[0], anywhere), n.args[1]
	defer w.bind(f.binder)()
	return at.prefix(levelMul, func(next int) *doc {
		return w.over(keyword(w.Symbol("∑")), f.binder, domain, w.term(f.body, place{levelMul, next}))
	})
}

// over prints sign x ∈ domain, body.
func (w *writer) over(sign *doc, v *variable, domain, body *doc) *doc {
	return box(sign, space, w.binders([]*variable{v}, false), space, w.symbol("∈"), space, domain, plain(","), nest(line, body))
}
