package syntax

// The levels of programs, from loosest to tightest.
const (
	exprSeq = iota + 1
	exprStore
	exprOr
	exprAnd
	exprCompare
	exprCons
	exprAdd
	exprMul
	exprNeg
)

var exprInfix = map[string]infix[BinaryPrim]{
	";":   {level: exprSeq, grouping: groupRight},
	";;":  {level: exprSeq, grouping: groupRight},
	"<-":  {PrimStore, exprStore, groupRight},
	"||":  {PrimOr, exprOr, groupRight},
	"&&":  {PrimAnd, exprAnd, groupRight},
	"=":   {PrimEq, exprCompare, groupLeft},
	"==":  {PrimEq, exprCompare, groupLeft},
	"≠":   {PrimNe, exprCompare, groupLeft},
	"<":   {PrimLt, exprCompare, groupLeft},
	"≤":   {PrimLe, exprCompare, groupLeft},
	">":   {PrimGt, exprCompare, groupLeft},
	"≥":   {PrimGe, exprCompare, groupLeft},
	"::":  {PrimCons, exprCons, groupRight},
	"+":   {PrimAdd, exprAdd, groupLeft},
	"-":   {PrimSub, exprAdd, groupLeft},
	"*":   {PrimMul, exprMul, groupLeft},
	"div": {PrimDiv, exprMul, groupLeft},
	"mod": {PrimMod, exprMul, groupLeft},
}

var unaryPrimitives = map[string]UnaryPrim{
	"not": PrimNot, "fst": PrimFst, "snd": PrimSnd, "inl": PrimInl, "inr": PrimInr,
	"Some": PrimSome, "ref": PrimRef, "alloc_tape": PrimAllocTape,
}

// takesOperands reports whether word is a primitive that is written before its operands.
func takesOperands(word string) bool {
	_, unary := unaryPrimitives[word]
	return unary || word == "rand" || word == "allocN"
}

func (p *parser) expr() Expr { return p.exprAt(exprSeq) }

// expr = operand { infix expr }, with no infix looser than level.
func (p *parser) exprAt(level int) Expr {
	depth, inProgram := p.descend(), p.inProgram
	p.inProgram = true
	start := p.peek().Start
	left := p.exprOperand()
	for in := exprInfix[p.peek().Text]; in.level >= level; in = exprInfix[p.peek().Text] {
		p.next()
		right := p.exprAt(in.rightLevel())
		if in.level == exprSeq {
			left = &SeqExpr{p.from(start), left, right}
		} else {
			left = &BinaryExpr{p.from(start), in.op, left, right}
		}
		p.descend()
	}
	if err := p.foreignOperator(); err != nil {
		panic(err)
	}
	p.depth, p.inProgram = depth, inProgram
	return left
}

func (p *parser) startsExpr() bool { return p.atOpenExpr() || p.at("-") || p.startsExprArgument() }

// atOpenExpr reports whether a form comes next that extends as far right as it can.
func (p *parser) atOpenExpr() bool { return p.at("let") || p.at("fun") || p.at("rec") || p.at("if") }

// operand = let | function | if | "-" expr | application.
func (p *parser) exprOperand() Expr {
	switch t := p.peek(); t.Text {
	case "let":
		return p.letExpr()
	case "fun", "rec":
		return p.funExpr()
	case "if":
		return p.ifExpr()
	case "-":
		p.next()
		operand := p.exprAt(exprNeg)
		return &UnaryExpr{p.from(t.Start), PrimNeg, operand}
	}
	return p.appExpr()
}

// let = "let" ( parameter | [ "rec" ] name parameter { parameter } ) "=" expr "in" expr.
func (p *parser) letExpr() Expr {
	start := p.next().Start
	let := &LetExpr{Rec: p.accept("rec")}
	let.Pattern = p.parameter()
	if _, named := let.Pattern.(*NamePattern); named {
		let.Params = p.parameters()
	}
	if let.Rec && len(let.Params) == 0 {
		panic(errorAt(let.Pattern, "`let rec` defines a function, and needs a name and a parameter: `let rec f x = …`"))
	}
	if !p.accept(":=") {
		p.expect("=")
	}
	let.Value = p.expr()
	p.expect("in")
	let.Body = p.expr()
	let.Span = p.from(start)
	return let
}

// function = ( "fun" | "rec" name ) parameter { parameter } "=>" expr.
func (p *parser) funExpr() Expr {
	keyword := p.next()
	f := &FunExpr{}
	if keyword.Text == "rec" {
		self := p.binderName()
		refuseReserved(self)
		f.Self = &self
	}
	if f.Params = p.parameters(); len(f.Params) == 0 {
		panic(p.unexpected("a parameter (`_` will do)"))
	}
	p.expect("=>")
	f.Body = p.expr()
	f.Span = p.from(keyword.Start)
	return f
}

// parameter = name | "_" | "(" [ parameter { "," parameter } ] ")".
func (p *parser) parameter() Pattern {
	if p.atTypedBinder() {
		panic(errorAt(p.peek(), "a program's variables have no types; typed parameters are logical ones, and come directly after the name of a `Program`"))
	}
	pattern := p.patternAtom()
	checkParameter(pattern)
	return pattern
}

func (p *parser) parameters() []Pattern {
	var params []Pattern
	for p.startsPatternAtom() {
		params = append(params, p.parameter())
	}
	return params
}

func checkParameter(pattern Pattern) {
	for _, name := range requireIrrefutable(pattern) {
		refuseReserved(name)
	}
}

func refuseReserved(name Ident) {
	if word := name.Name; takesOperands(word) || word == "rec" || word == "flip" || word == "None" {
		panic(errorAt(name, "`%s` is part of the programming language, and cannot be a variable", word))
	}
}

// if = "if" expr "then" expr "else" expr, where the last stops at a semicolon.
func (p *parser) ifExpr() Expr {
	start := p.next().Start
	cond := p.expr()
	p.expect("then")
	then := p.expr()
	if !p.accept("else") {
		panic(p.unexpected("`else` (every `if` has one, if only `else ()`)"))
	}
	otherwise := p.exprAt(exprStore)
	return &IfExpr{p.from(start), cond, then, otherwise}
}

// application = ( primitive | argument ) { argument } [ function ].
func (p *parser) appExpr() Expr {
	start := p.peek().Start
	var head Expr
	if takesOperands(p.peek().Text) {
		head = p.primitive()
	} else {
		head = p.exprArgument()
	}
	var args []Expr
	for p.startsExprArgument() {
		args = append(args, p.exprArgument())
	}
	if p.at("fun") || p.at("rec") {
		args = append(args, p.funExpr())
	}
	if args == nil {
		return head
	}
	return &AppExpr{p.from(start), head, args}
}

// primitive = ( "not" | "fst" | … | "allocN" argument | "rand" [ "[" expr "]" ] ) lastOperand.
func (p *parser) primitive() Expr {
	t := p.next()
	lastOperand := func() Expr {
		if p.atOpenExpr() || p.at("-") {
			return p.exprAt(exprNeg)
		}
		if !p.startsExprArgument() {
			panic(p.unexpected("an operand of `" + t.Text + "`"))
		}
		return p.exprArgument()
	}
	switch t.Text {
	case "allocN":
		size := p.exprArgument()
		initial := lastOperand()
		return &BinaryExpr{p.from(t.Start), PrimAllocN, size, initial}
	case "rand":
		var tape Expr
		if p.at("[") && p.peek().Glued {
			tape = p.subscript()
		}
		bound := lastOperand()
		return &RandExpr{p.from(t.Start), tape, bound}
	}
	operand := lastOperand()
	return &UnaryExpr{p.from(t.Start), unaryPrimitives[t.Text], operand}
}

// subscript = "[" expr "]".
func (p *parser) subscript() Expr {
	opener := p.open()
	e := p.expr()
	p.close(opener)
	return e
}

func (p *parser) startsExprArgument() bool {
	switch t := p.peek(); t.Text {
	case "(", "[", "!", "!!", "#", "_", "?", "match":
		return true
	case "rec":
		return false
	default:
		return t.Kind == TokenNumber || p.atName()
	}
}

// argument = "!" argument | atom { subscript }, with no space before a subscript.
func (p *parser) exprArgument() Expr {
	depth, t := p.descend(), p.peek()
	var e Expr
	if p.accept("!") || p.accept("!!") {
		e = p.exprArgument()
		for range t.Text {
			e = &UnaryExpr{p.from(t.Start), PrimLoad, e}
		}
	} else {
		e = p.exprAtom()
		for p.at("[") && p.peek().Glued && p.ahead(1).Text != "]" {
			offset := p.subscript()
			e = &BinaryExpr{p.from(t.Start), PrimIndex, e, offset}
			p.descend()
		}
	}
	p.depth = depth
	return e
}

// atom = name | numeral | hole | "flip" | "None" | "#" term | tuple | list | match.
func (p *parser) exprAtom() Expr {
	t := p.peek()
	switch t.Text {
	case "flip":
		return &FlipExpr{p.next().Span}
	case "None":
		return &NoneExpr{p.next().Span}
	case "_", "?":
		span, name := p.hole()
		return &HoleExpr{span, name}
	case "#":
		term := p.embedded()
		return &EmbedExpr{p.from(t.Start), term}
	case "match":
		return p.matchExpr()
	case "[":
		span, items := bracketed(p, ";", func() Expr { return p.exprAt(exprStore) })
		return &ListExpr{span, items}
	case "(":
		span, items := bracketed(p, ",", p.expr)
		switch len(items) {
		case 0:
			return &UnitExpr{span}
		case 1:
			return items[0]
		}
		return &TupleExpr{span, items}
	}
	switch {
	case t.Kind == TokenNumber:
		return &IntExpr{t.Span, p.integer()}
	case takesOperands(t.Text):
		panic(errorAt(t, "`%s` with its operand needs parentheses here: `(%[1]s …)`", t.Text))
	case !p.atName() || p.at("rec"):
		panic(p.unexpected("a program"))
	}
	p.next()
	if value, ok := boolean(t.Text); ok {
		return &BoolExpr{t.Span, value}
	}
	return &VarExpr{t.Span, t.Text}
}

const twoArms = "a program's `match` has two cases: `inl x` and `inr y`, `None` and `Some x`, or `[]` and `x :: r`"

// match = "match" expr "with" [ "|" ] arm "|" arm "end".
func (p *parser) matchExpr() Expr {
	opener := p.open()
	m := &MatchExpr{Subject: p.expr()}
	p.expect("with")
	p.accept("|")
	m.Left, m.Kind, m.RightFirst = p.exprArm()
	if p.at("end") {
		panic(errorAt(p.peek(), twoArms))
	}
	p.expect("|")
	second, kind, isRight := p.exprArm()
	if kind != m.Kind || isRight == m.RightFirst {
		panic(errorAt(second, twoArms))
	}
	if p.at("|") {
		panic(errorAt(p.peek(), "%s; then comes `end`", twoArms))
	}
	if m.Right = second; m.RightFirst {
		m.Left, m.Right = m.Right, m.Left
	}
	p.close(opener)
	m.Span = p.from(opener.Start)
	return m
}

// arm = ( ( "inl" | "inr" | "Some" ) parameter | "None" | "[" "]" | parameter "::" parameter ) "=>" expr.
func (p *parser) exprArm() (arm ExprArm, kind MatchKind, isRight bool) {
	start := p.peek().Start
	pattern := p.pattern()
	known := false
	switch pattern := pattern.(type) {
	case *ListPattern:
		kind, known = MatchList, len(pattern.Items) == 0
	case *ConsPattern:
		kind, isRight, known = MatchList, true, true
		arm.Patterns = []Pattern{pattern.Head, pattern.Tail}
	case *NamePattern:
		arm.Patterns = pattern.Args
		switch name := pattern.Name.Name; name {
		case "inl", "inr":
			kind, isRight, known = MatchSum, name == "inr", len(pattern.Args) == 1
		case "Some":
			kind, isRight, known = MatchOption, true, len(pattern.Args) == 1
		case "None":
			kind, known = MatchOption, len(pattern.Args) == 0
		}
	}
	if !known {
		panic(errorAt(pattern, twoArms))
	}
	for _, part := range arm.Patterns {
		checkParameter(part)
	}
	p.expect("=>")
	arm.Body = p.expr()
	arm.Span = p.from(start)
	return arm, kind, isRight
}
