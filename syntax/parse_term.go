package syntax

// The levels of terms, from loosest to tightest.
const (
	levelArrow = iota + 1
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelCons
	levelAdd
	levelMul
	levelNeg
	levelPow
	levelLookup
	levelModal
	levelApp
)

type grouping int

const (
	groupLeft grouping = iota
	groupRight
	groupChain // a < b ≤ c
	groupTape  // the right side is (N; ns)
)

type infix[Op any] struct {
	op       Op
	level    int
	grouping grouping
}

// rightLevel returns the loosest level that the right operand can have.
func (i infix[Op]) rightLevel() int {
	if i.grouping == groupRight {
		return i.level
	}
	return i.level + 1
}

var termInfix = map[string]infix[BinaryOp]{
	"→":   {OpImplies, levelArrow, groupRight},
	"↔":   {OpIff, levelArrow, groupRight},
	"-∗":  {OpWand, levelArrow, groupRight},
	"⊢":   {OpEntails, levelArrow, groupRight},
	"⊣⊢":  {OpEquivalent, levelArrow, groupRight},
	"∨":   {OpOr, levelOr, groupRight},
	"∧":   {OpAnd, levelAnd, groupRight},
	"∗":   {OpStar, levelAnd, groupRight},
	"=":   {OpEq, levelCompare, groupChain},
	"≠":   {OpNe, levelCompare, groupChain},
	"<":   {OpLt, levelCompare, groupChain},
	"≤":   {OpLe, levelCompare, groupChain},
	">":   {OpGt, levelCompare, groupChain},
	"≥":   {OpGe, levelCompare, groupChain},
	"∈":   {OpIn, levelCompare, groupRight},
	"∉":   {OpNotIn, levelCompare, groupRight},
	"↦":   {OpPointsTo, levelCompare, groupRight},
	"↦∗":  {OpPointsToArray, levelCompare, groupRight},
	"↪":   {level: levelCompare, grouping: groupTape},
	"::":  {OpCons, levelCons, groupRight},
	"++":  {OpAppend, levelCons, groupRight},
	"+":   {OpAdd, levelAdd, groupLeft},
	"-":   {OpSub, levelAdd, groupLeft},
	"*":   {OpMul, levelMul, groupLeft},
	"/":   {OpDivide, levelMul, groupLeft},
	"div": {OpDiv, levelMul, groupLeft},
	"mod": {OpMod, levelMul, groupLeft},
	"^":   {OpPow, levelPow, groupRight},
	"!!":  {OpLookup, levelLookup, groupLeft},
}

// termPrefix gives each prefix operator the loosest level of its operand.
var termPrefix = map[string]struct {
	op    UnaryOp
	level int
}{
	"⊢": {OpValid, levelArrow},
	"¬": {OpNot, levelNot},
	"-": {OpNeg, levelNeg},
	"□": {OpBox, levelModal},
	"▷": {OpLater, levelModal},
	"↯": {OpCredit, levelApp},
}

func (p *parser) term() Term { return p.termAt(levelArrow) }

// term = operand { infix term }, with no infix looser than level.
func (p *parser) termAt(level int) Term {
	depth, inProgram := p.descend(), p.inProgram
	p.inProgram = false
	start := p.peek().Start
	t := p.infixes(start, p.operand(), level)
	p.depth, p.inProgram = depth, inProgram
	return t
}

func (p *parser) infixes(start Pos, left Term, level int) Term {
	for {
		in := termInfix[p.peek().Text]
		if in.level < level {
			return left
		}
		switch in.grouping {
		case groupChain:
			left = p.comparisons(start, left)
		case groupTape:
			left = p.tape(start, left)
		default:
			p.next()
			right := p.termAt(in.rightLevel())
			left = &Binary{p.from(start), in.op, left, right}
		}
		p.descend()
	}
}

// comparisons = term ( "=" | "≠" | "<" | "≤" | ">" | "≥" ) term { … }.
func (p *parser) comparisons(start Pos, first Term) Term {
	operands, ops := []Term{first}, []BinaryOp(nil)
	for termInfix[p.peek().Text].grouping == groupChain {
		ops = append(ops, termInfix[p.next().Text].op)
		operandStart := p.peek().Start
		operand := p.termAt(levelCons)
		if in := termInfix[p.peek().Text]; in.level == levelCompare && in.grouping != groupChain {
			operand = p.infixes(operandStart, operand, levelCompare) // b = x ∈ xs
		}
		operands = append(operands, operand)
	}
	if len(ops) == 1 {
		return &Binary{p.from(start), ops[0], first, operands[1]}
	}
	return &Chain{p.from(start), operands, ops}
}

// tape = term "↪" "(" term ";" term ")".
func (p *parser) tape(start Pos, label Term) Term {
	p.next()
	if !p.at("(") {
		panic(p.unexpected("the tape's bound and letters, as in `α ↪ (N; ns)`"))
	}
	opener := p.open()
	bound := p.term()
	p.expect(";")
	letters := p.term()
	p.close(opener)
	return &Tape{p.from(start), label, bound, letters}
}

func (p *parser) startsTerm() bool {
	switch p.peek().Text {
	case "∀", "∃", "fun", "let", "if", "∑", "WP", "{{", "[{", "[":
		return true
	}
	_, isPrefix := termPrefix[p.peek().Text]
	return isPrefix || p.startsAtom()
}

// operand = prefix term | quantifier | fun | let | if | sum | bigStar | wp | triple | application.
func (p *parser) operand() Term {
	switch p.peek().Text {
	case "∀", "∃":
		return p.quantifier()
	case "fun":
		return p.fun()
	case "let":
		return p.let()
	case "if":
		return p.conditional()
	case "∑":
		return p.sum()
	case "WP":
		return p.wp()
	case "{{", "[{":
		return p.triple()
	}
	if p.atBigStar() {
		return p.bigStar()
	}
	if _, ok := termPrefix[p.peek().Text]; ok {
		return p.prefixed()
	}
	return p.application()
}

func (p *parser) prefixed() Term {
	t := p.next()
	prefix, start := termPrefix[t.Text], p.peek().Start
	operand := p.termAt(prefix.level)
	switch after := p.peek().Text; {
	case prefix.level == levelModal && (after == "↦" || after == "↦∗" || after == "↪"):
		// (▷ l) ↦ v has no type, so ▷ l ↦ v can mean what it does in Iris.
		operand = p.infixes(start, operand, levelCompare)
	case prefix.op == OpCredit && (after == "/" || after == "+" || after == "-" || after == "^"):
		panic(errorAt(p.peek(), "`%s` binds tighter than `%s`; put the amount in parentheses, as in `%[1]s (a %[2]s b)`", t.Raw, after))
	}
	return &Unary{p.from(t.Start), prefix.op, operand}
}

// application = atom { atom } [ fun ].
func (p *parser) application() Term {
	start := p.peek().Start
	head := p.atom()
	var args []Term
	for p.startsAtom() {
		args = append(args, p.atom())
	}
	if p.at("fun") {
		args = append(args, p.fun())
	}
	if args == nil {
		return head
	}
	return &App{p.from(start), head, args}
}

func (p *parser) startsAtom() bool {
	switch t := p.peek(); t.Text {
	case "(", "⌜", "<{", "#", "_", "match":
		return true
	case "[":
		return !p.atBigStar()
	case "?":
		return p.ahead(1).Glued && p.ahead(1).Kind == TokenName
	default:
		return t.Kind == TokenNumber || p.atName()
	}
}

// atom = name | numeral | hole | "#" atom | "<{" expr "}>" | parenthesised | list | pure | match | probability.
func (p *parser) atom() Term {
	t := p.peek()
	switch {
	case t.Text == "Pr" && p.ahead(1).Text == "[":
		return p.probability()
	case p.atName():
		p.next()
		if value, ok := boolean(t.Text); ok {
			return &Bool{t.Span, value}
		}
		return &Var{t.Span, t.Text}
	case t.Kind == TokenNumber:
		return p.number()
	case t.Text == "⌜" || p.atGlued("[", "|"):
		return p.pure()
	}
	switch t.Text {
	case "_", "?":
		span, name := p.hole()
		return &Hole{span, name}
	case "#":
		operand := p.embedded()
		return &Unary{p.from(t.Start), OpEmbed, operand}
	case "<{":
		p.open()
		program := p.expr()
		p.close(t)
		return &Quote{p.from(t.Start), program}
	case "(":
		return p.parenthesised()
	case "[":
		return p.list()
	case "match":
		return p.match()
	}
	panic(p.unexpected("a term"))
}

// embedded = "#" ( atom | "-" numeral ). It returns what follows the #.
func (p *parser) embedded() Term {
	p.next()
	if p.at("-") && p.ahead(1).Kind == TokenNumber {
		start := p.next().Start
		n := p.number()
		return &Unary{p.from(start), OpNeg, n}
	}
	depth := p.descend()
	t := p.atom()
	p.depth = depth
	return t
}

// parenthesised = "(" [ term ( { "," term } | ":" type ) ] ")".
func (p *parser) parenthesised() Term {
	span, items := bracketed(p, ",", func() Term {
		start := p.peek().Start
		t := p.term()
		if !p.accept(":") {
			return t
		}
		typ := p.typ()
		return &Typed{p.from(start), t, typ}
	})
	switch len(items) {
	case 0:
		return &Unit{span}
	case 1:
		return items[0]
	}
	return &Tuple{span, items}
}

// list = "[" [ term ( { ";" term } | ".." term ) ] "]".
func (p *parser) list() Term {
	opener := p.open()
	var items []Term
	if !p.at("]") {
		items = separated(p, ";", p.term)
	}
	if len(items) == 1 && p.accept("..") {
		high := p.term()
		p.close(opener)
		return &Range{p.from(opener.Start), items[0], high}
	}
	p.close(opener)
	return &List{p.from(opener.Start), items}
}

// pure = "⌜" term "⌝" | "[|" term "|]".
func (p *parser) pure() Term {
	opener := p.open()
	ascii := opener.Text == "[" && p.accept("|")
	fact := p.term()
	if ascii {
		if !p.atGlued("|", "]") {
			panic(p.unclosed(&Token{Span: opener.Span, Raw: "[|"}, "|]"))
		}
		p.next()
	}
	p.close(opener)
	return &Unary{p.from(opener.Start), OpPure, fact}
}

// quantifier = ( "∀" | "∃" ) binders [ "∈" term ] "," term.
func (p *parser) quantifier() Term {
	keyword := p.next()
	q := &Quantifier{Exists: keyword.Text == "∃", Binders: p.termBinders()}
	refusePatterns(q.Binders)
	if p.accept("∈") {
		q.Domain = p.term()
	}
	p.expect(",")
	q.Body = p.term()
	q.Span = p.from(keyword.Start)
	return q
}

// fun = "fun" binders "=>" term.
func (p *parser) fun() Term {
	start := p.next().Start
	binders := p.termBinders()
	p.expect("=>")
	body := p.term()
	return &Fun{p.from(start), binders, body}
}

// let = "let" ( name { binder } | pattern ) [ ":" type ] ":=" term "in" term.
func (p *parser) let() Term {
	start := p.next().Start
	if p.at("rec") && p.ahead(1).Kind == TokenName {
		panic(errorAt(p.peek(), "a term has no `let rec`; define the function with `Fixpoint`, or quote a program with `<{ }>`"))
	}
	let := &Let{Pattern: p.patternAtom()}
	var params []Binder
	if _, named := let.Pattern.(*NamePattern); named {
		params = p.binders()
		refuseTypeBinders(params)
	}
	if p.accept(":") {
		let.Type = p.typ()
	}
	if !p.accept("=") {
		p.expect(":=")
	}
	let.Value = p.term()
	if len(params) > 0 {
		if let.Type != nil {
			let.Value, let.Type = &Typed{let.Value.Where(), let.Value, let.Type}, nil
		}
		let.Value = &Fun{p.from(params[0].Start), params, let.Value}
	}
	p.expect("in")
	let.Body = p.term()
	let.Span = p.from(start)
	return let
}

// conditional = "if" term "then" term "else" term.
func (p *parser) conditional() Term {
	start := p.next().Start
	cond := p.term()
	p.expect("then")
	then := p.term()
	p.expect("else")
	otherwise := p.term()
	return &If{p.from(start), cond, then, otherwise}
}

// match = "match" term { "," term } "with" [ "|" ] arm { "|" arm } "end".
// arm   = row { "|" row } "=>" term.
// row   = pattern { "," pattern }.
func (p *parser) match() Term {
	opener := p.open()
	m := &Match{Subjects: separated(p, ",", p.term)}
	p.expect("with")
	p.accept("|")
	row := func() Arm {
		start := p.peek().Start
		patterns := separated(p, ",", p.pattern)
		if len(patterns) != len(m.Subjects) {
			panic(errorAt(p.from(start), "this case has %s, but the match is on %s",
				plural(len(patterns), "pattern"), plural(len(m.Subjects), "term")))
		}
		return Arm{Span: p.from(start), Patterns: patterns}
	}
	for more := true; more; more = p.accept("|") {
		arms := separated(p, "|", row)
		p.expect("=>")
		body := p.term()
		for _, arm := range arms {
			m.Arms = append(m.Arms, Arm{p.from(arm.Start), arm.Patterns, body})
		}
	}
	p.close(opener)
	m.Span = p.from(opener.Start)
	return m
}

// sum = "∑" element term, where the term extends over * and / but not +.
func (p *parser) sum() Term {
	start := p.next().Start
	binder, domain := p.element()
	body := p.termAt(levelMul)
	return &Sum{p.from(start), binder, domain, body}
}

// element = binder "∈" term ",".
func (p *parser) element() (Binder, Term) {
	binders := p.termBinders()
	if len(binders) > 1 || len(binders[0].Names) > 1 {
		panic(errorAt(p.from(binders[0].Start), "only one variable can range over the list"))
	}
	p.expect("∈")
	domain := p.term()
	p.expect(",")
	return binders[0], domain
}
