package pretty

import "eris-prove/prover/logic"

// programScope holds the variables of the programs around a point. Those of a program around a value or a
// quotation are not visible in it, but a reader would still take a logical name for one of them.
type programScope struct {
	depths             map[string][]int
	depth, visibleFrom int
}

func (s *programScope) shadows(name string) bool { return len(s.depths[name]) > 0 }

func (s *programScope) binds(name string) bool {
	depths := s.depths[name]
	return len(depths) > 0 && depths[len(depths)-1] >= s.visibleFrom
}

// enter binds the names of patterns, until the function that it returns is called.
func (s *programScope) enter(patterns ...*node) (leave func()) {
	if s.depths == nil {
		s.depths = map[string][]int{}
	}
	names := patternNames(nil, patterns...)
	for _, name := range names {
		s.depths[name] = append(s.depths[name], s.depth)
	}
	s.depth++
	return func() {
		s.depth--
		for _, name := range names {
			s.depths[name] = s.depths[name][:len(s.depths[name])-1]
		}
	}
}

func patternNames(names []string, patterns ...*node) []string {
	for _, p := range patterns {
		if name, ok := programName(p, logic.PVar); ok {
			names = append(names, name)
		} else {
			names = patternNames(names, p.args...)
		}
	}
	return names
}

func isReserved(name string) bool {
	switch name {
	case "not", "fst", "snd", "inl", "inr", "Some", "None", "ref", "allocN", "rand", "alloc_tape", "rec", "flip":
		return true
	default:
		return false
	}
}

// programName is the name in EVar x or PVar x, if it is one that can be written.
func programName(n *node, constructor logic.Symbol) (string, bool) {
	if n.symbol != constructor || !n.args[0].isNumeral() {
		return "", false
	}
	name, ok := logic.DecodeName(n.args[0].atom)
	return name, ok && isName(name) && !isReserved(name)
}

func (n *node) isPattern() bool {
	if n.symbol == logic.PPair {
		return n.args[0].isPattern() && n.args[1].isPattern()
	}
	_, isNamed := programName(n, logic.PVar)
	return isNamed || n.symbol == logic.PAny || n.symbol == logic.PUnit
}

func (n *node) isClosure() bool {
	if n.symbol != logic.ERec && n.symbol != logic.VRec {
		return false
	}
	_, isNamed := programName(n.args[0], logic.PVar)
	return (isNamed || n.args[0].symbol == logic.PAny) && n.args[1].isPattern()
}

func programPattern(p *node) *doc {
	switch p.symbol {
	case logic.PAny:
		return plain("_")
	case logic.PUnit:
		return plain("()")
	case logic.PPair:
		var items []*doc
		for ; p.symbol == logic.PPair; p = p.args[0] {
			items = append(items, programPattern(p.args[1]))
		}
		return reversedTuple(append(items, programPattern(p)))
	default:
		name, _ := programName(p, logic.PVar)
		return styled(Variable, name)
	}
}

// curried prints the parameters and the body of a function, with those of the functions directly inside it.
func (w *writer) curried(f *node) (parameters, body *doc) {
	defer w.program.enter(f.args[0])()
	var parts []*doc
	for more := true; more; more = f.symbol == logic.ERec && f.isClosure() && f.args[0].symbol == logic.PAny {
		defer w.program.enter(f.args[1])()
		parts, f = append(parts, space, programPattern(f.args[1])), f.args[2]
	}
	return concat(parts...), w.expr(f, anywhere)
}

func (w *writer) closure(f *node, at place) *doc {
	head := keyword("fun")
	if self := f.args[0]; self.symbol != logic.PAny {
		head = concat(keyword("rec"), space, programPattern(self))
	}
	parameters, body := w.curried(f)
	return at.prefix(exprSeq, func(int) *doc { return box(head, parameters, plain(" =>"), nest(line, body)) })
}

func (n *node) isStatement() bool {
	return n.symbol == logic.ELet && n.args[0].symbol == logic.PAny
}

// statements prints a run of lets and semicolons, all on one line or each on its own.
func (w *writer) statements(n *node, at place) *doc {
	print := func(next int) *doc {
		var parts []*doc
		for ; n.symbol == logic.ELet && n.isProgram(); n = n.args[2] {
			if n.isStatement() {
				parts = append(parts, stepping(concat(w.expr(n.args[1], place{exprStore, exprSeq}), plain(";")), n), line)
				continue
			}
			parts = append(parts, stepping(w.definition(n), n), line)
			defer w.program.enter(n.args[0])()
		}
		return box(append(parts, w.expr(n, place{exprSeq, next}))...)
	}
	if n.isStatement() {
		// Its last statement may be a let, which would take in what follows.
		if at.next > 0 {
			return parens(print(0))
		}
		return at.infix(exprSeq, print)
	}
	return at.prefix(exprSeq, print)
}

// definition prints let p = e in.
func (w *writer) definition(n *node) *doc {
	p, e := n.args[0], n.args[1]
	head, value := programPattern(p), (*doc)(nil)
	if p.symbol == logic.PVar && e.symbol == logic.ERec && e.isClosure() {
		isRecursive := same(e.args[0], p)
		if isRecursive {
			head = concat(keyword("rec"), space, head)
		}
		if isRecursive || e.args[0].symbol == logic.PAny && n.spelled(logic.AsFunction) {
			parameters, body := w.curried(e)
			head, value = stepping(concat(head, parameters), e), stepping(body, e)
		}
	}
	if value == nil {
		value = w.expr(e, anywhere)
	}
	return group(keyword("let"), space, head, plain(" ="), nest(line, value), line, keyword("in"))
}

// asConnective takes apart an if that was written with && or ||.
func (n *node) asConnective() (op operator, right *node, ok bool) {
	switch {
	case n.spelled(logic.AsAnd) && n.args[2].literal().symbol == logic.False:
		return operator{"&&", exprAnd}, n.args[1], true
	case n.spelled(logic.AsOr) && n.args[1].literal().symbol == logic.True:
		return operator{"||", exprOr}, n.args[2], true
	default:
		return op, nil, false
	}
}

func (w *writer) branch(n *node, at place) *doc {
	if op, right, ok := n.asConnective(); ok {
		return stepping(w.operation(op, n.args[0], right, at), n)
	}
	return at.prefix(exprStore, func(next int) *doc {
		var parts []*doc
		for {
			test := stepping(concat(keyword("if"), space, w.expr(n.args[0], anywhere)), n)
			parts = append(parts, ifThen(test, w.expr(n.args[1], place{level: exprStore})), line, keyword("else"))
			if n = n.args[2]; n.symbol != logic.EIf {
				break
			}
			if _, _, isConnective := n.asConnective(); isConnective {
				break
			}
			parts = append(parts, space)
		}
		return box(append(parts, nest(group(line, w.expr(n, place{exprStore, next}))))...)
	})
}

func (w *writer) programMatch(n *node) *doc {
	p, q := n.args[1], n.args[3]
	left, right := concat(keyword("inl"), space, programPattern(p)), concat(keyword("inr"), space, programPattern(q))
	switch {
	case p.symbol != logic.PUnit || n.spelled(logic.AsSum):
	case q.symbol == logic.PPair && !n.spelled(logic.AsOption):
		left, right = plain("[]"), concat(programPattern(q.args[0]), plain(" :: "), programPattern(q.args[1]))
	default:
		left, right = keyword("None"), concat(keyword("Some"), space, programPattern(q))
	}
	arm := func(head *doc, pattern, body *node) *doc {
		defer w.program.enter(pattern)()
		return matchArm(head, w.expr(body, anywhere))
	}
	head := stepping(concat(keyword("match"), space, w.expr(n.args[0], anywhere), space, keyword("with")), n)
	return matchWith(head, []*doc{arm(left, p, n.args[2]), arm(right, q, n.args[4])})
}
