package syntax

// TokenKind classifies a [Token].
type TokenKind int

// The kinds of token.
const (
	TokenName TokenKind = iota
	TokenKeyword
	TokenNumber
	TokenString
	TokenSymbol
	TokenComment
	TokenInvalid
)

// Token is a word or a symbol. A symbol's Text is its Unicode spelling.
type Token struct {
	Span
	Kind TokenKind
	Text string
}

// Tokens is a run of tokens.
type Tokens []Token

func (ts Tokens) String() string { return "" }

// Symbol is a character with its other spellings.
type Symbol struct {
	Unicode, ASCII string
	Escapes        []string
}

// Sentence is one command's text.
type Sentence struct {
	Span
	Text, Doc string
	Complete  bool
}

var errPending = &Error{Message: "the parser is not written yet"}

func (s Sentence) Keyword() string                       { return "" }
func (s Sentence) DeclaredName() string                  { return "" }
func Symbols() []Symbol                                  { return nil }
func Tokenize(text string, start Pos) Tokens             { return nil }
func Decode(data []byte) (string, error)                 { return string(data), nil }
func Split(text string) []Sentence                       { return nil }
func SplitFrom(text string, start Pos) []Sentence        { return nil }
func Parse(s Sentence) (Command, error)                  { return nil, errPending }
func ParseTerm(text string) (Term, error)                { return nil, errPending }
func ParseType(text string) (Type, error)                { return nil, errPending }
func ParseProgram(text string) (Expr, error)             { return nil, errPending }
func ParseTactic(text string) (Tactic, error)            { return nil, errPending }
func Substitute(t Tactic, args map[string]Tokens) Tactic { return t }
func SplitArguments(args Tokens) []Tokens                { return nil }

// ParseArgs reads a call's arguments by the participle grammar T:
//
//	type args struct {
//		Credit syntax.Term           `parser:"@@"`
//		With   *syntax.Quoted        `parser:"('with' @@)?"`
//		As     []syntax.IntroPattern `parser:"('as' @@+)?"`
//		Back   bool                  `parser:"@'<-'?"`
//		At     []int                 `parser:"('at' @Number+)?"`
//	}
//
// Term, Atom, Type, Ident, Quoted, IntroPattern and Tactic are captured with @@.
// A symbol may be given in either spelling ('->' or '→').
func ParseArgs[T any](call *Call) (*T, error) { return nil, errPending }
