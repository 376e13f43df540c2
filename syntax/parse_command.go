package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Parse reads one sentence.
func Parse(s Sentence) (Command, error) {
	switch {
	case s.Text == "{":
		return &OpenBrace{Span: s.Span}, nil
	case s.Text == "}":
		return &CloseBrace{s.Span}, nil
	case s.Text != "" && strings.Trim(s.Text, "-+*") == "":
		return &Bullet{s.Span, s.Text}, nil
	}
	tokens, err := lex(s.Text, s.Start)
	if err != nil {
		return nil, err
	}
	last := len(tokens) - 1
	hasPeriod := last >= 0 && tokens[last].Text == "."
	if hasPeriod {
		tokens = tokens[:last]
	}
	if err := swallowedCommand(tokens); err != nil {
		return nil, err
	}
	p := newParser(tokens, Span{End: s.Start}, "the end of the sentence")
	command, err := parseAll(p, func(p *parser) Command { return p.command(s.Span) })
	if err != nil {
		return nil, err
	}
	if _, isBrace := command.(*OpenBrace); !hasPeriod && !isBrace {
		return nil, errorAt(p.end, "this sentence is not finished: it needs a `.` at its end")
	}
	return command, nil
}

// command = "Fail" command | keyword … | run. The span is that of the whole sentence.
func (p *parser) command(span Span) Command {
	t := p.peek()
	if p.accept("Fail") {
		p.descend()
		return &Fail{span, p.command(Span{p.peek().Start, span.End})}
	}
	if form, ok := commandForms[t.Text]; ok {
		rest := newParser(p.tokens[p.index+1:], t.Span, p.end.Raw)
		command, err := form.parse(rest, span, t.Text)
		if err != nil {
			panic(form.explain(err, rest))
		}
		p.index = len(p.tokens)
		return command
	}
	if t.Kind == TokenName && isCapitalised(t.Text) {
		panic(unknownCommand(t))
	}
	return p.run(span)
}

func isCapitalised(word string) bool {
	r, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(r)
}

// run = [ ( "all" | numeral ) ":" ] tactic | numeral ":" "{".
func (p *parser) run(span Span) Command {
	run := &Run{Span: span}
	switch t := p.peek(); {
	case t.Text == "all" && p.ahead(1).Text == ":":
		run.All = true
		p.index += 2
	case t.Kind == TokenNumber && p.ahead(1).Text == ":":
		run.Goal = p.goalNumber()
		p.next()
		if p.accept("{") {
			return &OpenBrace{span, run.Goal}
		}
	case !p.startsTactic():
		panic(p.unexpected("a command or a tactic"))
	}
	run.Tactic = p.tactic()
	return run
}

func (p *parser) goalNumber() int {
	t := p.peek()
	n := p.count()
	if n == 0 {
		panic(errorAt(t, "goals are numbered from 1"))
	}
	return n
}

// A commandForm reads what follows a command's first word.
type commandForm struct {
	parse func(p *parser, span Span, keyword string) (Command, *Error)
	usage string
}

// explain adds the command's usage to an error in its outline. One in its body needs none.
func (f commandForm) explain(err *Error, p *parser) *Error {
	if err.Limit || !strings.HasPrefix(err.Message, "expected") && !strings.HasPrefix(err.Message, "unexpected") {
		return err
	}
	open := 0
	for _, t := range p.tokens {
		switch {
		case t.Start.Offset >= err.Start.Offset:
		case closerOf(t.Text) != "":
			open++
		case isCloser(t.Text):
			open--
		case t.Text == ":=" || t.Text == ":" && open == 0 && !strings.Contains(f.usage, ":="):
			return err
		}
	}
	if f.usage != "" && open == 0 {
		err.Message += "; the form is `" + f.usage + "`"
	}
	return err
}

// A commandGrammar is a participle grammar that makes a command.
type commandGrammar interface {
	command(span Span, keyword string) Command
}

func byGrammar[G commandGrammar](usage string) commandForm {
	return commandForm{usage: usage, parse: func(p *parser, span Span, keyword string) (command Command, err *Error) {
		p.stopWords = keyword == "Subtype" // its predicate ends at by
		parsed, err := parseBy[G](p)
		if err != nil {
			return nil, err
		}
		err = catch(func() { command = (*parsed).command(span, keyword) })
		return command, err
	}}
}

// byRule is for a command with too little structure to need a grammar.
func byRule(usage string, rule func(p *parser, span Span) Command) commandForm {
	return commandForm{usage: usage, parse: func(p *parser, span Span, _ string) (Command, *Error) {
		return parseAll(p, func(p *parser) Command { return rule(p, span) })
	}}
}

var commandForms = map[string]commandForm{
	"Import":     byGrammar[importGrammar]("Import name."),
	"Private":    byGrammar[privateGrammar]("Private Import name."),
	"Definition": byGrammar[definitionGrammar]("Definition name (x : T) : U := term."),
	"Fixpoint":   byGrammar[fixpointGrammar]("Fixpoint name (x : T) : U := term."),
	"Inductive":  byGrammar[inductiveGrammar]("Inductive name := A | B (x : T)."),
	"Type":       byGrammar[aliasGrammar]("Type name := type."),
	"Subtype":    byGrammar[subtypeGrammar]("Subtype name := predicate by lemma."),
	"Program":    byGrammar[programGrammar]("Program name (N : int) x y := program."),
	"Lemma":      byGrammar[lemmaGrammar]("Lemma name (x : T) : statement."),
	"Theorem":    byGrammar[lemmaGrammar]("Theorem name (x : T) : statement."),
	"Corollary":  byGrammar[lemmaGrammar]("Corollary name (x : T) : statement."),
	"Example":    byGrammar[lemmaGrammar]("Example name (x : T) : statement."),
	"Axiom":      byGrammar[lemmaGrammar]("Axiom name (x : T) : statement."),
	"Parameter":  byGrammar[parameterGrammar]("Parameter name : type."),
	"Register":   byGrammar[registerGrammar]("Register simp name."),
	"Export":     byGrammar[exportGrammar]("Export name."),
	"Seal":       byGrammar[sealGrammar]("Seal name."),
	"Tactic":     byGrammar[tacticGrammar]("Tactic name x y := tactic."),
	"Print":      byGrammar[printGrammar]("Print name."),
	"Save":       byGrammar[saveGrammar](`Save "file.proof".`),

	"Proof":    byRule("Proof.", func(_ *parser, s Span) Command { return &Proof{s} }),
	"Qed":      byRule("Qed.", func(_ *parser, s Span) Command { return &Qed{s} }),
	"Admitted": byRule("Admitted.", func(_ *parser, s Span) Command { return &Admitted{s} }),
	"Abort":    byRule("Abort.", func(_ *parser, s Span) Command { return &Abort{s} }),
	"Quit":     byRule("Quit.", func(_ *parser, s Span) Command { return &Quit{s} }),
	"Refute":   byRule("Refute.", func(_ *parser, s Span) Command { return &Refute{s} }),
	"Check":    byRule("", func(p *parser, s Span) Command { return &Check{s, p.term()} }),
	"Compute":  byRule("", func(p *parser, s Span) Command { return &Compute{s, p.term()} }),
	"Dist":     byRule("", func(p *parser, s Span) Command { return &Dist{s, p.expr()} }),
	"Hint":     byRule("Hint.", (*parser).hint),
	"Show":     byRule("Show 2.", (*parser).show),
	"Undo":     byRule("Undo 2.", (*parser).undo),
	"Help":     byRule("", (*parser).help),
	"Search":   byRule("", (*parser).search),
	"Tree":     byRule("", (*parser).tree),
	"Sample":   byRule("", (*parser).sample),
}

func (p *parser) hint(span Span) Command {
	if t := p.peek(); t.Text == "Resolve" || t.Text == "Rewrite" || t.Text == "Unfold" {
		panic(errorAt(t, "there is no `Hint %s`; write `Register simp name.`, or pass the lemma as in `auto [name]`", t.Text))
	}
	return &Hint{span}
}

// show = [ numeral ].
func (p *parser) show(span Span) Command {
	if p.atEnd() {
		return &Show{Span: span}
	}
	return &Show{span, p.goalNumber()}
}

// undo = [ numeral ].
func (p *parser) undo(span Span) Command {
	if p.atEnd() {
		return &Undo{span, 1}
	}
	return &Undo{span, p.count()}
}

// help = { token }.
func (p *parser) help(span Span) Command {
	p.index = len(p.tokens)
	return &Help{span, strings.Trim(p.tokens.String(), `"`)}
}

// tree = expr [ "|" post ].
func (p *parser) tree(span Span) Command {
	tree := &Tree{Span: span, Program: p.expr()}
	if p.accept("|") {
		post := p.post()
		tree.Post = &post
	}
	return tree
}

// sample = numeral expr.
func (p *parser) sample(span Span) Command {
	if p.peek().Kind != TokenNumber {
		panic(p.unexpected("the number of runs, as in `Sample 1000 rand 5.`"))
	}
	runs := p.count()
	return &Sample{span, runs, p.expr()}
}

// search = item { item }.
// item   = "goal" | string | operator | atom | term.
//
// As in Coq, `Search length map.` has two items. With an operator or a
// hole outside brackets, as in `Search length _ = _.`, it is one pattern.
func (p *parser) search(span Span) Command {
	if p.atEnd() {
		panic(p.unexpected("a name, a \"part\" of one, a pattern such as `(_ ++ [])`, or `goal`"))
	}
	item := p.atom
	for _, atom := range SplitArguments(p.tokens) {
		if t := atom[0]; t.Text == "Pr" || t.Text == "?" || len(atom) == 1 && t.Kind != TokenName && t.Kind != TokenString {
			item = p.term
		}
	}
	search := &Search{Span: span}
	for !p.atEnd() {
		var found SearchItem
		switch t := p.peek(); {
		case t.Kind == TokenString:
			found.Fragment = p.quoted().Text
			found.Span = t.Span
		case p.accept("goal"):
			found = SearchItem{Span: t.Span, Goal: true}
		case len(p.tokens) == 1 && operatorPattern(t) != nil:
			found = SearchItem{Span: t.Span, Pattern: operatorPattern(p.next())}
		default:
			found.Pattern = item()
			found.Span = p.from(t.Start)
		}
		search.Items = append(search.Items, found)
	}
	return search
}

// operatorPattern returns an operator applied to holes, or nil if t is not an operator.
func operatorPattern(t *Token) Term {
	hole := func() Term { return &Hole{Span: t.Span} }
	if in, ok := termInfix[t.Text]; ok && in.grouping == groupTape {
		return &Tape{t.Span, hole(), hole(), hole()}
	} else if ok {
		return &Binary{t.Span, in.op, hole(), hole()}
	}
	if prefix, ok := termPrefix[t.Text]; ok {
		return &Unary{t.Span, prefix.op, hole()}
	}
	return nil
}
