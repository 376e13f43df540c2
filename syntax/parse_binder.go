package syntax

// typ     = product [ "→" typ ].
// product = applied { "*" applied }.
func (p *parser) typ() Type {
	depth, start := p.descend(), p.peek().Start
	t := p.appliedType()
	for p.accept("*") {
		right := p.appliedType()
		t = &ProductType{p.from(start), t, right}
		p.descend()
	}
	if p.accept("→") {
		to := p.typ()
		t = &ArrowType{p.from(start), t, to}
	}
	p.depth = depth
	return t
}

// applied = name { typeAtom } | typeAtom.
func (p *parser) appliedType() Type {
	if !p.atName() {
		return p.typeAtom()
	}
	t := &NamedType{Name: p.name()}
	for p.startsType() {
		t.Args = append(t.Args, p.typeAtom())
	}
	t.Span = p.from(t.Name.Start)
	return t
}

func (p *parser) startsType() bool { return p.atName() || p.at("(") || p.at("_") }

// typeAtom = name | "_" | "(" typ ")".
func (p *parser) typeAtom() Type {
	switch {
	case p.atName():
		name := p.name()
		return &NamedType{Span: name.Span, Name: name}
	case p.at("_"):
		return &HoleType{p.next().Span}
	case p.at("("):
		opener := p.open()
		t := p.typ()
		p.close(opener)
		return t
	}
	panic(p.unexpected("a type"))
}

// isSort reports whether t is the word Type (or Coq's Set), which classifies types.
func isSort(t Type) bool {
	named, ok := t.(*NamedType)
	return ok && len(named.Args) == 0 && (named.Name.Name == "Type" || named.Name.Name == "Set")
}

// namesAhead returns how far ahead the run of names that starts n tokens ahead ends.
func (p *parser) namesAhead(n int) int {
	for p.ahead(n).Kind == TokenName || p.ahead(n).Text == "_" {
		n++
	}
	return n
}

// binderName = name | "_".
func (p *parser) binderName() Ident {
	if p.at("_") {
		return identOf(p.next())
	}
	name := p.name()
	if _, ok := boolean(name.Name); ok {
		panic(errorAt(name, "`%s` is a truth value, and cannot be a variable", name.Name))
	}
	return name
}

func (p *parser) binderNames() []Ident {
	names := []Ident{p.binderName()}
	for p.peek().Kind == TokenName || p.at("_") {
		names = append(names, p.binderName())
	}
	return names
}

func (p *parser) atTypedBinder() bool {
	n := p.namesAhead(1)
	return p.at("(") && n > 1 && p.ahead(n).Text == ":"
}

func (p *parser) atTypeBinder() bool {
	return p.at("{") && p.ahead(1).Text != "measure" && p.ahead(1).Text != "struct"
}

func (p *parser) startsBinder() bool {
	return p.peek().Kind == TokenName || p.at("_") || p.at("(") || p.atTypeBinder()
}

// binder = name | "(" name { name } ":" typ ")" | "{" name { name } [ ":" "Type" ] "}" | tuple.
func (p *parser) binder() Binder {
	var b Binder
	first := p.peek()
	switch {
	case p.atTypedBinder():
		p.open()
		b.Names = p.binderNames()
		p.expect(":")
		if b.Type = p.typ(); isSort(b.Type) {
			panic(errorAt(b.Type, "a type variable is bound in braces: write `{%s}`", b.Names[0].Name))
		}
		p.close(first)
	case p.atTypeBinder():
		p.open()
		b.Names, b.IsType = p.binderNames(), true
		if p.accept(":") && !isSort(p.typ()) {
			panic(errorAt(p.from(first.Start), "braces bind type variables only; write `(%s : …)`", b.Names[0].Name))
		}
		p.close(first)
	case p.at("(") && p.namesAhead(1) > 2 && p.ahead(p.namesAhead(1)).Text == ")":
		panic(errorAt(first, "variables in parentheses need a type, as in `(x y : int)`"))
	case p.at("("):
		b.Pattern = p.patternAtom()
		requireIrrefutable(b.Pattern)
		if named, ok := b.Pattern.(*NamePattern); ok {
			b.Names, b.Pattern = []Ident{named.Name}, nil
		}
	default:
		b.Names = []Ident{p.binderName()}
	}
	b.Span = p.from(first.Start)
	return b
}

func (p *parser) binders() []Binder {
	var binders []Binder
	for p.startsBinder() {
		binders = append(binders, p.binder())
	}
	return binders
}

// termBinders = binder { binder } | name { name } ":" typ.
func (p *parser) termBinders() []Binder {
	if !p.startsBinder() {
		panic(p.notAName())
	}
	if start := p.peek().Start; p.ahead(p.namesAhead(0)).Text == ":" {
		names := p.binderNames()
		p.next()
		typ := p.typ()
		return []Binder{{Span: p.from(start), Names: names, Type: typ}}
	}
	binders := p.binders()
	refuseTypeBinders(binders)
	if last := &binders[len(binders)-1]; last.Pattern != nil && p.accept(":") {
		last.Type = p.typ()
	}
	return binders
}

func refuseTypeBinders(binders []Binder) {
	for _, b := range binders {
		if b.IsType {
			panic(errorAt(b, "a type variable is bound after the name of the definition or lemma, as in `Lemma name {A} : …`"))
		}
	}
}

func refusePatterns(binders []Binder) {
	for _, b := range binders {
		if b.Pattern != nil {
			panic(errorAt(b, "a tuple cannot be bound here; bind a variable for each part, or take one apart with `let (a, b) := p in …`"))
		}
	}
}

// pattern = ( name { patternAtom } | "-" numeral | patternAtom ) [ "::" pattern ].
func (p *parser) pattern() Pattern {
	depth, first := p.descend(), p.peek()
	var head Pattern
	if p.accept("-") {
		n := p.integer()
		head = &NumberPattern{p.from(first.Start), n.Neg(n)}
	} else {
		head = p.patternAtom()
	}
	if named, ok := head.(*NamePattern); ok && first.Kind == TokenName {
		for p.startsPatternAtom() {
			named.Args = append(named.Args, p.patternAtom())
		}
		named.Span = p.from(first.Start)
	}
	if p.accept("::") {
		tail := p.pattern()
		head = &ConsPattern{p.from(first.Start), head, tail}
	}
	p.depth = depth
	return head
}

func (p *parser) startsPatternAtom() bool {
	t := p.peek()
	return t.Kind == TokenName || t.Kind == TokenNumber || t.Text == "_" || t.Text == "(" || t.Text == "["
}

// patternAtom = name | "_" | numeral | "[" [ options { ";" options } ] "]" | "(" [ options { "," options } ] ")".
func (p *parser) patternAtom() Pattern {
	switch t := p.peek(); {
	case t.Kind == TokenName:
		p.next()
		if value, ok := boolean(t.Text); ok {
			return &BoolPattern{t.Span, value}
		}
		return &NamePattern{Span: t.Span, Name: identOf(t)}
	case t.Kind == TokenNumber:
		return &NumberPattern{t.Span, p.integer()}
	case p.accept("_"):
		return &Wildcard{t.Span}
	case t.Text == "[":
		span, items := bracketed(p, ";", p.options)
		return &ListPattern{span, items}
	case t.Text == "(":
		span, items := bracketed(p, ",", p.options)
		switch len(items) {
		case 0:
			return &UnitPattern{span}
		case 1:
			return items[0]
		}
		return &TuplePattern{span, items}
	}
	panic(p.unexpected("a name or a pattern"))
}

// options = pattern { "|" pattern }.
func (p *parser) options() Pattern {
	start := p.peek().Start
	options := separated(p, "|", p.pattern)
	if len(options) == 1 {
		return options[0]
	}
	return &OrPattern{p.from(start), options}
}

// requireIrrefutable refuses a pattern that could fail to match, and returns its variables.
func requireIrrefutable(pattern Pattern) []Ident {
	var names []Ident
	for todo := []Pattern{pattern}; len(todo) > 0; todo = todo[1:] {
		switch pattern := todo[0].(type) {
		case *Wildcard, *UnitPattern:
			continue
		case *TuplePattern:
			todo = append(todo, pattern.Items...)
			continue
		case *NamePattern:
			if len(pattern.Args) == 0 {
				names = append(names, pattern.Name)
				continue
			}
		}
		panic(errorAt(todo[0], "only a name, `_`, `()` or a tuple of these can be bound here"))
	}
	return names
}
