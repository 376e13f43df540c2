package syntax

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"
)

// The grammars of declarations, each without its first word.
type (
	importGrammar struct {
		Names []libraryName `parser:"@@ (','? @@)*"`
	}
	privateGrammar struct {
		Import importGrammar `parser:"'Import' @@"`
	}
	definitionGrammar struct {
		Name    Ident      `parser:"@@"`
		Binders binderList `parser:"@@?"`
		Result  Type       `parser:"(':' @@)?"`
		Body    Term       `parser:"':=' @@"`
	}
	fixpointGrammar struct {
		Functions []functionGrammar `parser:"@@ ('with' @@)*"`
	}
	functionGrammar struct {
		Name    Ident      `parser:"@@"`
		Binders binderList `parser:"@@?"`
		Measure Term       `parser:"( '{' ( 'measure' @@"`
		Struct  *Ident     `parser:"      | 'struct' @@ ) '}' )?"`
		Result  Type       `parser:"(':' @@)?"`
		Body    Term       `parser:"':=' @@"`
	}
	inductiveGrammar struct {
		Bodies []inductiveBody `parser:"@@ ('with' @@)*"`
	}
	aliasGrammar struct {
		Name   Ident      `parser:"@@"`
		Params binderList `parser:"@@?"`
		Body   Type       `parser:"':=' @@"`
	}
	subtypeGrammar struct {
		Name      Ident      `parser:"@@"`
		Params    binderList `parser:"@@?"`
		Predicate Term       `parser:"':=' @@"`
		Witness   Ident      `parser:"'by' @@"`
	}
	programGrammar struct {
		Rec    bool          `parser:"@'rec'?"`
		Name   Ident         `parser:"@@"`
		Params programParams `parser:"@@?"`
		Body   Expr          `parser:"':=' @@"`
	}
	lemmaGrammar struct {
		Name      Ident      `parser:"@@"`
		Binders   binderList `parser:"@@?"`
		Statement Term       `parser:"':' @@"`
	}
	parameterGrammar struct {
		Name   Ident      `parser:"@@"`
		Params binderList `parser:"@@?"`
		Type   Type       `parser:"':' @@"`
	}
	registerGrammar struct {
		Set   Ident   `parser:"@@"`
		Names []Ident `parser:"@@+"`
	}
	exportGrammar struct {
		Names []Ident `parser:"@@+"`
	}
	sealGrammar struct {
		Names []Ident `parser:"@@+"`
	}
	tacticGrammar struct {
		Name   Ident   `parser:"@@"`
		Params []Ident `parser:"@@*"`
		Body   Tactic  `parser:"':=' @@"`
	}
	printGrammar struct {
		Assumptions bool  `parser:"@'Assumptions'?"`
		Name        Ident `parser:"@@"`
	}
	saveGrammar struct {
		Path Quoted `parser:"@@"`
	}
)

func (g importGrammar) command(span Span, keyword string) Command {
	command := &Import{Span: span, Private: keyword == "Private"}
	for _, name := range g.Names {
		command.Names = append(command.Names, Ident(name))
	}
	return command
}

func (g privateGrammar) command(span Span, keyword string) Command {
	return g.Import.command(span, keyword)
}

func (g definitionGrammar) command(span Span, _ string) Command {
	return &Definition{span, g.Name, g.Binders.list, g.Result, g.Body}
}

func (g fixpointGrammar) command(span Span, _ string) Command {
	command := &Fixpoint{Span: span}
	for _, f := range g.Functions {
		where := Span{f.Name.Start, f.Body.Where().End}
		command.Functions = append(command.Functions, Function{where, f.Name, f.Binders.list, f.Measure, f.Struct, f.Result, f.Body})
	}
	return command
}

func (g inductiveGrammar) command(span Span, _ string) Command {
	command := &Inductive{Span: span}
	for _, body := range g.Bodies {
		command.Bodies = append(command.Bodies, InductiveBody(body))
	}
	return command
}

func (g aliasGrammar) command(span Span, _ string) Command {
	return &Alias{span, g.Name, g.Params.typeVariables(), g.Body}
}

func (g subtypeGrammar) command(span Span, _ string) Command {
	return &Subtype{span, g.Name, g.Params.typeVariables(), g.Predicate, g.Witness}
}

func (g programGrammar) command(span Span, _ string) Command {
	refuseReserved(g.Name)
	if g.Rec && len(g.Params.own) == 0 {
		panic(errorAt(g.Name, "a recursive program needs a parameter with no type, as in `Program rec %s _ := …`", g.Name.Name))
	}
	return &Program{span, g.Rec, g.Name, g.Params.logical, g.Params.own, g.Body}
}

func (g lemmaGrammar) command(span Span, keyword string) Command {
	if keyword == "Axiom" {
		return &Axiom{span, g.Name, g.Binders.list, g.Statement}
	}
	return &Lemma{span, keyword, g.Name, g.Binders.list, g.Statement}
}

func (g parameterGrammar) command(span Span, _ string) Command {
	if isSort(g.Type) {
		g.Type = nil
	}
	return &Parameter{span, g.Name, g.Params.typeVariables(), g.Type}
}

func (g registerGrammar) command(span Span, _ string) Command { return &Register{span, g.Set, g.Names} }
func (g exportGrammar) command(span Span, _ string) Command   { return &Export{span, g.Names} }
func (g sealGrammar) command(span Span, _ string) Command     { return &Seal{span, g.Names} }
func (g saveGrammar) command(span Span, _ string) Command     { return &Save{span, g.Path.Text} }

func (g tacticGrammar) command(span Span, _ string) Command {
	if isCapitalised(g.Name.Name) {
		panic(errorAt(g.Name, "a tactic's name starts with a small letter; capitals are for commands"))
	}
	if slices.Contains([]string{"try", "repeat", "do", "by", "now", "first", "last"}, g.Name.Name) {
		panic(errorAt(g.Name, "`%s` is a tactical, and cannot be redefined", g.Name.Name))
	}
	return &TacticDefinition{span, g.Name, g.Params, g.Body}
}

func (g printGrammar) command(span Span, _ string) Command {
	if g.Assumptions {
		return &PrintAssumptions{span, g.Name}
	}
	return &Print{span, g.Name}
}

// libraryName = word { ( "/" | "-" ) word }, with no spaces.
type libraryName Ident

func (n *libraryName) Parse(lex *lexer.PeekingLexer) error {
	isWord := func(t *Token) bool {
		return t.Kind == TokenName || t.Kind == TokenKeyword || t.Kind == TokenNumber && digitsEnd(t.Text, 0) == len(t.Text)
	}
	starts := func(p *parser) bool { return isWord(p.peek()) }
	return delegate(lex, n, "the name of a file", starts, func(p *parser) libraryName {
		first := p.next()
		name := first.Raw
		for (p.at("/") || p.at("-")) && p.peek().Glued && p.ahead(1).Glued && isWord(p.ahead(1)) {
			name += p.next().Text
			name += p.next().Raw
			p.descend()
		}
		if p.at(".") {
			panic(errorAt(p.peek(), "name the file without `.proof`, and a folder with `/`: `Import folder/file.`"))
		}
		return libraryName{p.from(first.Start), name}
	})
}

// binderList = binder { binder }.
type binderList struct{ list []Binder }

func (b *binderList) Parse(lex *lexer.PeekingLexer) error {
	return delegate(lex, &b.list, "", (*parser).startsBinder, func(p *parser) []Binder {
		binders := p.binders()
		refusePatterns(binders)
		return binders
	})
}

func (b binderList) typeVariables() []Ident {
	var names []Ident
	for _, binder := range b.list {
		if !binder.IsType {
			panic(errorAt(binder, "only type variables, in braces as in `{A}`, can be bound here"))
		}
		names = append(names, binder.Names...)
	}
	return names
}

// programParams = { typed binder } { parameter }.
type programParams struct {
	logical []Binder
	own     []Pattern
}

func (ps *programParams) Parse(lex *lexer.PeekingLexer) error {
	return delegate(lex, ps, "", (*parser).startsBinder, func(p *parser) (params programParams) {
		for p.atTypedBinder() || p.atTypeBinder() {
			params.logical = append(params.logical, p.binder())
		}
		params.own = p.parameters()
		return params
	})
}

// inductiveBody = name { binder } [ ":" typ ] ":=" [ "|" ] [ constructor { "|" constructor } ].
//
// It is read by hand because the type decides how its constructors are read.
type inductiveBody InductiveBody

func (b *inductiveBody) Parse(lex *lexer.PeekingLexer) error {
	return delegate(lex, b, "a name", (*parser).atName, func(p *parser) inductiveBody {
		body := inductiveBody{Name: p.name()}
		body.Binders = p.binders()
		refusePatterns(body.Binders)
		if p.accept(":") {
			if body.Arity = p.typ(); isSort(body.Arity) {
				body.Arity = nil
			}
		}
		p.expect(":=")
		constructor := p.rule
		if body.Arity == nil {
			constructor = func() Constructor { return p.constructor(&body) }
		}
		if p.accept("|") || !p.atEnd() && !p.at("with") {
			body.Constructors = separated(p, "|", constructor)
		}
		body.Span = p.from(body.Name.Start)
		return body
	})
}

// rule = name { binder } ":" term.
func (p *parser) rule() Constructor {
	c := Constructor{Name: p.name()}
	c.Binders = p.binders()
	refusePatterns(c.Binders)
	p.expect(":")
	c.Statement = p.term()
	c.Span = p.from(c.Name.Start)
	return c
}

// constructor = name { typed binder | typeAtom } [ ":" typ ].
func (p *parser) constructor(of *inductiveBody) Constructor {
	c := Constructor{Name: p.name()}
	addUnnamed := func(t Type) {
		c.Binders = append(c.Binders, Binder{Span: t.Where(), Names: []Ident{{t.Where(), "_"}}, Type: t})
	}
	for p.startsType() {
		if p.atTypedBinder() {
			c.Binders = append(c.Binders, p.binder())
		} else {
			addUnnamed(p.typeAtom())
		}
	}
	if p.accept(":") {
		result := p.typ()
		for arrow, ok := result.(*ArrowType); ok; arrow, ok = result.(*ArrowType) {
			addUnnamed(arrow.From)
			result = arrow.To
		}
		if !of.isNamedBy(result) {
			panic(errorAt(result, "a constructor of `%s` must give that type, with its own type variables; for a predicate, write `Inductive %[1]s : T → bool := …`", of.Name.Name))
		}
	}
	c.Span = p.from(c.Name.Start)
	return c
}

// isNamedBy reports whether t is this datatype, bare or applied to its own variables.
func (b *inductiveBody) isNamedBy(t Type) bool {
	named, ok := t.(*NamedType)
	if !ok || named.Name.Name != b.Name.Name {
		return false
	}
	var variables []Ident
	for _, binder := range b.Binders {
		variables = append(variables, binder.Names...)
	}
	return len(named.Args) == 0 || slices.EqualFunc(named.Args, variables, func(arg Type, variable Ident) bool {
		named, ok := arg.(*NamedType)
		return ok && len(named.Args) == 0 && named.Name.Name == variable.Name
	})
}
