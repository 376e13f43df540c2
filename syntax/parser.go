package syntax

import (
	"math/big"
	"strconv"
	"strings"
)

// ParseTerm parses the whole of text as a term.
func ParseTerm(text string) (Term, error) { return parseText(text, (*parser).term) }

// ParseProgram parses the whole of text as a program.
func ParseProgram(text string) (Expr, error) { return parseText(text, (*parser).expr) }

// ParsePost parses the whole of text as a postcondition.
func ParsePost(text string) (Post, error) { return parseText(text, (*parser).post) }

// ParseTactic parses the whole of text, which has no final period, as a tactic.
func ParseTactic(text string) (Tactic, error) { return parseText(text, (*parser).tactic) }

func parseText[T any](text string, rule func(*parser) T) (T, error) {
	var zero T
	tokens, err := lex(text, startOfText)
	if err != nil {
		return zero, err
	}
	result, err := parseAll(newParser(tokens, Span{startOfText, startOfText}, "the end of the text"), rule)
	if err != nil {
		return zero, err
	}
	return result, nil
}

func parseAll[T any](p *parser, rule func(*parser) T) (result T, err *Error) {
	err = catch(func() {
		result = rule(p)
		p.expectEnd()
	})
	return result, err
}

// A parser reads tokens by recursive descent, with no backtracking.
// Its methods fail by panicking with an *Error, which catch returns.
type parser struct {
	tokens    Tokens
	end       Token // what peek returns after the last token; its Raw describes it
	index     int
	depth     int
	brackets  int  // how many are open
	stopWords bool // outside brackets, by, at and the like end a term
	inProgram bool // for the wording of errors
}

// newParser reads tokens. With none, errors are placed at the end of before.
func newParser(tokens Tokens, before Span, endName string) *parser {
	if len(tokens) > 0 {
		before = tokens[len(tokens)-1].Span
	}
	return &parser{tokens: tokens, end: Token{Span: Span{before.End, before.End}, Kind: tokenEnd, Raw: endName}}
}

func catch(f func()) (err *Error) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if err, ok = r.(*Error); !ok {
				panic(r)
			}
		}
	}()
	f()
	return nil
}

func (p *parser) ahead(n int) *Token {
	if i := p.index + n; 0 <= i && i < len(p.tokens) {
		return &p.tokens[i]
	}
	return &p.end
}

func (p *parser) peek() *Token        { return p.ahead(0) }
func (p *parser) at(text string) bool { return p.peek().Text == text }
func (p *parser) atEnd() bool         { return p.index >= len(p.tokens) }

// atGlued reports whether the next two tokens are these, with no space between them.
func (p *parser) atGlued(first, second string) bool {
	return p.at(first) && p.ahead(1).Text == second && p.ahead(1).Glued
}

func (p *parser) next() *Token {
	t := p.peek()
	p.index++
	return t
}

func (p *parser) accept(text string) bool {
	if !p.at(text) {
		return false
	}
	p.index++
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		panic(p.unexpected("`" + text + "`"))
	}
}

func (p *parser) expectEnd() {
	if !p.atEnd() {
		panic(p.unexpected(""))
	}
}

// from returns the span from start to the last token read.
func (p *parser) from(start Pos) Span { return Span{start, p.ahead(-1).End} }

// open reads an opening bracket, to be handed to close.
func (p *parser) open() *Token {
	p.brackets++
	return p.next()
}

func (p *parser) close(opener *Token) {
	if closer := closerOf(opener.Text); !p.accept(closer) {
		panic(p.unclosed(opener, closer))
	}
	p.brackets--
}

// descend counts one more level of the tree, and returns the depth to restore.
func (p *parser) descend() int {
	if p.depth++; p.depth > MaxDepth {
		panic(tooDeep(p.peek()))
	}
	return p.depth - 1
}

// atName reports whether a name comes next, other than a word that introduces a tactic's clause.
func (p *parser) atName() bool {
	t := p.peek()
	if t.Kind != TokenName {
		return false
	}
	if p.stopWords && p.brackets == 0 {
		switch t.Text {
		case "by", "at", "using", "into", "generalizing":
			return false
		case "eqn":
			return p.ahead(1).Text != ":"
		}
	}
	return true
}

func (p *parser) name() Ident {
	if p.peek().Kind != TokenName {
		panic(p.notAName())
	}
	return identOf(p.next())
}

func identOf(t *Token) Ident { return Ident{t.Span, t.Text} }

func (p *parser) quoted() Quoted {
	t := p.next()
	return Quoted{t.Span, t.Text[1 : len(t.Text)-1]}
}

// hole = "_" | "?" name, with no space.
func (p *parser) hole() (Span, string) {
	t := p.next()
	if t.Text == "_" {
		return t.Span, ""
	}
	if before := p.ahead(-2).Text; t.Glued && (before == "=" || before == "<" || before == "≤") {
		panic(errorAt(t, "a comparison is a `bool` already, so leave out the `?`"))
	}
	if !p.peek().Glued || p.peek().Kind != TokenName {
		panic(errorAt(t, "`?` needs a name directly after it, as in `?x`; a hole with no name is `_`"))
	}
	name := p.next().Text
	return p.from(t.Start), name
}

func (p *parser) integer() *big.Int {
	t := p.peek()
	if t.Kind != TokenNumber {
		panic(p.unexpected("a numeral"))
	}
	n, ok := new(big.Int).SetString(p.next().Text, 10)
	if !ok {
		panic(errorAt(t, "`%s` is not an integer, and only an integer can stand here", clip(t.Raw)))
	}
	return n
}

// count reads a numeral that counts goals, steps or runs.
func (p *parser) count() int {
	t := p.peek()
	n, err := strconv.ParseInt(p.integer().String(), 10, 32)
	if err != nil {
		panic(limitAt(t, "`%s` is too large a count", clip(t.Raw)))
	}
	return int(n)
}

func (p *parser) number() *Number {
	t := p.next()
	whole, fraction, decimal := strings.Cut(t.Text, ".")
	digits, _ := new(big.Int).SetString(whole+fraction, 10)
	value := new(big.Rat).SetInt(digits)
	if decimal {
		value.SetFrac(digits, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(fraction))), nil))
	}
	return &Number{t.Span, value, decimal}
}

func boolean(word string) (value, ok bool) {
	value = word == "true" || word == "True"
	return value, value || word == "false" || word == "False"
}

// separated = item { separator item }.
func separated[T any](p *parser, separator string, item func() T) []T {
	items := []T{item()}
	for p.accept(separator) {
		items = append(items, item())
	}
	return items
}

// bracketed = opener [ item { separator item } ] closer.
func bracketed[T any](p *parser, separator string, item func() T) (Span, []T) {
	opener := p.open()
	var items []T
	if !p.at(closerOf(opener.Text)) {
		items = separated(p, separator, item)
	}
	p.close(opener)
	return p.from(opener.Start), items
}
