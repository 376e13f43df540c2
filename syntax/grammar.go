package syntax

import (
	"errors"
	"io"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// ParseArgs reads the arguments of a call by the participle grammar T, a named struct:
//
//	type randExpArgs struct {
//		Back   bool                  `parser:"@'<-'?"`
//		Credit syntax.Term           `parser:"@@"`
//		With   *syntax.Quoted        `parser:"('with' @@)?"`
//		As     []syntax.IntroPattern `parser:"('as' @@+)?"`
//		Eqn    *syntax.Ident         `parser:"('eqn' ':' @@)?"`
//		At     []int                 `parser:"('at' @Number+)?"`
//		By     syntax.Tactic         `parser:"('by' @@)?"`
//	}
//
// [Term], [Atom], [Type], [Expr], [Tactic], [Ident], [Quoted], [IntroPattern] and nested
// structs are captured with @@. The token types are Name and Number. A grammar may give a
// symbol in either spelling ('->' or '→'), and accepts both. Alternatives backtrack, and
// an empty struct takes no arguments.
//
// Outside brackets, a term or a run of names stops before as, with, in, by, at, using, into,
// generalizing and eqn:, and before whatever cannot continue it: a comma, $!, a string, forall.
//
// The parser for T is built once, on first use. ParseArgs is safe for concurrent use.
func ParseArgs[T any](call *Call) (*T, error) {
	if len(call.Args) > MaxTokens {
		return nil, limitAt(call, "these arguments have more than %d words and symbols", MaxTokens)
	}
	p := newParser(call.Args, call.Name.Span, "the end of the tactic")
	p.stopWords = true
	args, err := parseBy[T](p)
	if err != nil {
		err.Message = printable(call.Name.Name) + ": " + err.Message
		return nil, err
	}
	return args, nil
}

// A grammar is a participle parser, with the symbols that its tags spell in ASCII.
type grammar[T any] struct {
	parser *participle.Parser[T]
	ascii  map[string]string
}

var grammars sync.Map // from the reflect.Type of T to a func() (*grammar[T], error)

func grammarOf[T any]() (*grammar[T], error) {
	key := reflect.TypeFor[T]()
	build, ok := grammars.Load(key)
	if !ok {
		build, _ = grammars.LoadOrStore(key, sync.OnceValues(buildGrammar[T]))
	}
	return build.(func() (*grammar[T], error))()
}

func buildGrammar[T any]() (*grammar[T], error) {
	built, err := participle.Build[T](
		participle.Lexer(definition{}),
		// Backtracking is cheap, because whatever nests is behind one of these productions.
		participle.UseLookahead(-1),
		production("a term", (*parser).startsTerm, (*parser).term),
		production("a term", (*parser).startsAtom, func(p *parser) Atom { return p.atom() }),
		production("a type", (*parser).startsType, (*parser).typ),
		production("a program", (*parser).startsExpr, (*parser).expr),
		production("a tactic", (*parser).startsTactic, (*parser).tactic),
	)
	g := &grammar[T]{parser: built, ascii: map[string]string{}}
	tags := tagsOf(reflect.TypeFor[T](), map[reflect.Type]bool{})
	for _, s := range notation {
		if strings.Contains(tags, "'"+s.ASCII+"'") || strings.Contains(tags, `"`+s.ASCII+`"`) {
			g.ascii[s.Unicode] = s.ASCII
		}
	}
	return g, err
}

// tagsOf joins the grammar tags of a struct and of the structs in it.
func tagsOf(t reflect.Type, seen map[reflect.Type]bool) string {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || seen[t] {
		return ""
	}
	seen[t] = true
	tags := ""
	for field := range t.Fields() {
		tag, ok := field.Tag.Lookup("parser")
		if !ok {
			tag = string(field.Tag)
		}
		tags += tag + tagsOf(field.Type, seen)
	}
	return tags
}

// definition presents our tokens to participle.
type definition struct{}

var tokenTypes = map[string]lexer.TokenType{
	"EOF": lexer.EOF, "Name": lexer.TokenType(TokenName), "Number": lexer.TokenType(TokenNumber),
}

func (definition) Symbols() map[string]lexer.TokenType { return tokenTypes }

func (definition) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	tokens, lexErr := lex(string(text), startOfText)
	if lexErr != nil {
		return nil, lexErr
	}
	return &tokenStream{tokens: tokens}, nil
}

// A tokenStream gives each token its index for an offset, so that errors lead back to it.
type tokenStream struct {
	tokens Tokens
	ascii  map[string]string
	index  int
}

func (s *tokenStream) Next() (lexer.Token, error) {
	pos := lexer.Position{Offset: s.index}
	if s.index == len(s.tokens) {
		return lexer.EOFToken(pos), nil
	}
	t := &s.tokens[s.index]
	s.index++
	value := t.Text
	if ascii, ok := s.ascii[value]; ok {
		value = ascii
	}
	for t.Kind == TokenNumber && value[0] == '0' && isDigit(value, 1) {
		value = value[1:] // participle would read 010 as octal
	}
	return lexer.Token{Type: lexer.TokenType(t.Kind), Value: value, Pos: pos}, nil
}

// An attempt is one run of a grammar. It keeps the failure that got furthest,
// which is the one to report once every alternative has failed.
type attempt struct {
	parser   *parser
	furthest int
	failure  *Error   // of a production that had begun
	expected []string // what could have stood at furthest
}

// attempts finds the attempt that a lexer belongs to, by the address of its
// first token. Participle hands a production nothing but a copy of the lexer.
var attempts sync.Map

func attemptKey(lex *lexer.PeekingLexer) *lexer.Token { return &lex.Range(0, 1)[0] }

// reach notes a failure at index, and reports whether none got further.
func (a *attempt) reach(index int) bool {
	if index > a.furthest && (a.failure == nil || !a.failure.Limit) {
		a.furthest, a.failure, a.expected = index, nil, nil
	}
	return index == a.furthest
}

func (a *attempt) expect(index int, what string) {
	if a.reach(index) && what != "" && !slices.Contains(a.expected, what) {
		a.expected = append(a.expected, what)
	}
}

// delegate lets a hand-written rule read from participle's lexer. If nothing
// that the rule starts with comes next, an error would say that `what` was expected.
func delegate[T any](lex *lexer.PeekingLexer, into *T, what string, starts func(*parser) bool, rule func(*parser) T) error {
	found, ok := attempts.Load(attemptKey(lex))
	if !ok {
		return errors.New("this grammar can only be run by syntax.ParseArgs")
	}
	a := found.(*attempt)
	p := a.parser
	p.index, p.depth, p.brackets, p.inProgram = lex.Cursor(), 0, 0, false
	if !starts(p) {
		a.expect(p.index, what)
		return participle.NextMatch
	}
	if err := catch(func() { *into = rule(p) }); err != nil {
		if (a.reach(p.index) && a.failure == nil) || err.Limit {
			a.failure = err
		}
		return participle.NextMatch
	}
	lex.FastForward(lexer.RawCursor(p.index - 1))
	return nil
}

func production[T any](what string, starts func(*parser) bool, rule func(*parser) T) participle.Option {
	return participle.ParseTypeWith(func(lex *lexer.PeekingLexer) (result T, err error) {
		err = delegate(lex, &result, what, starts, rule)
		return result, err
	})
}

// Parse lets an Ident be a field of a grammar for [ParseArgs].
func (i *Ident) Parse(lex *lexer.PeekingLexer) error {
	return delegate(lex, i, "a name", (*parser).atName, (*parser).name)
}

// Parse lets a Quoted be a field of a grammar for [ParseArgs].
func (q *Quoted) Parse(lex *lexer.PeekingLexer) error {
	atString := func(p *parser) bool { return p.peek().Kind == TokenString }
	return delegate(lex, q, "a string in double quotes", atString, (*parser).quoted)
}

// Parse lets an IntroPattern be a field of a grammar for [ParseArgs].
func (i *IntroPattern) Parse(lex *lexer.PeekingLexer) error {
	return delegate(lex, i, "a name or an introduction pattern", (*parser).startsIntroPattern, (*parser).introPattern)
}

// parseBy reads all the tokens of p by the grammar T.
func parseBy[T any](p *parser) (*T, *Error) {
	if t := reflect.TypeFor[T](); t.Kind() == reflect.Struct && t.NumField() == 0 {
		return new(T), catch(p.expectEnd)
	}
	g, err := grammarOf[T]()
	if err != nil {
		return nil, errorAt(p.peek(), "internal error in the grammar: %v", err)
	}
	lex, _ := lexer.Upgrade(&tokenStream{tokens: p.tokens, ascii: g.ascii}) // a tokenStream never fails
	a, key := &attempt{parser: p}, attemptKey(lex)
	attempts.Store(key, a)
	defer attempts.Delete(key)
	result, err := g.run(lex)
	if err != nil {
		return nil, a.explain(err)
	}
	return result, nil
}

// run turns participle's panic about an alternative that matches nothing into an error.
func (g *grammar[T]) run(lex *lexer.PeekingLexer) (result *T, err error) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if err, ok = r.(participle.Error); !ok {
				panic(r)
			}
		}
	}()
	return g.parser.ParseFromLexer(lex)
}

// explain words the furthest failure. Participle's own message names Go types.
func (a *attempt) explain(err error) *Error {
	p := a.parser
	p.depth, p.brackets, p.inProgram = 0, 0, false
	if failed, ok := errors.AsType[participle.Error](err); ok {
		p.index = failed.Position().Offset
		if errors.Is(err, strconv.ErrRange) || errors.Is(err, strconv.ErrSyntax) {
			return errorAt(p.peek(), "expected a small whole number, but found %s", describe(p.peek()))
		}
		a.expect(p.index, expectedToken(failed))
	}
	if a.failure != nil {
		return a.failure
	}
	p.index = a.furthest
	return p.unexpected(strings.Join(a.expected, " or "))
}

var firstExpected = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(` \(expected \(*(?:"([^"]+)"|<(\w+)>)`)
})

// expectedToken returns the literal or token that a sequence lacked, if that is what it lacked.
func expectedToken(err participle.Error) string {
	defer func() { _ = recover() }() // participle cannot print a grammar with an anonymous struct
	switch m := firstExpected().FindStringSubmatch(err.Message()); {
	case m == nil:
		return ""
	case m[1] != "":
		return "`" + m[1] + "`"
	default:
		return "a " + m[2]
	}
}
