package syntax

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// TokenKind classifies a [Token].
type TokenKind int

// The kinds of token.
const (
	TokenName    TokenKind = iota // also the names of commands, tactics and primitives
	TokenKeyword                  // a word that is never a name, such as fun or with
	TokenNumber
	TokenString
	TokenSymbol
	TokenComment
	TokenInvalid // a stray character, or a string or comment that is not closed
	tokenEnd
)

// Token is a word, numeral, string, symbol or comment.
type Token struct {
	Span
	Kind  TokenKind
	Text  string // the standard spelling: → for ->, ∀ for forall. A string keeps its quotes.
	Raw   string // as it was written
	Glued bool   // it touches the token before it
}

// Tokens is a run of tokens.
type Tokens []Token

// String returns the tokens as they were written, with each gap as one space.
func (ts Tokens) String() string {
	var b strings.Builder
	for i, t := range ts {
		if i > 0 && !t.Glued {
			b.WriteByte(' ')
		}
		b.WriteString(t.Raw)
	}
	return b.String()
}

// Where returns the span from the first token to the last.
func (ts Tokens) Where() Span {
	if len(ts) == 0 {
		return Span{}
	}
	return Span{ts[0].Start, ts[len(ts)-1].End}
}

// Tokenize cuts text, which begins at start, into tokens, comments included.
// It never fails: what it cannot read is a TokenInvalid.
func Tokenize(text string, start Pos) Tokens {
	var tokens Tokens
	for s := newScanner(text, start); ; {
		t := s.next()
		if t.Kind == tokenEnd {
			return tokens
		}
		tokens = append(tokens, t)
	}
}

// lex returns the tokens that the parser reads, or the first complaint about one.
func lex(text string, start Pos) (Tokens, *Error) {
	tokens := make(Tokens, 0, min(len(text)/3+2, 1<<15))
	open := 0
	for s := newScanner(text, start); ; {
		t := s.next()
		switch {
		case t.Kind == tokenEnd:
			return tokens, nil
		case t.Kind == TokenComment:
			continue
		case t.Kind == TokenInvalid:
			return nil, invalidToken(t)
		case t.Kind == TokenNumber && len(t.Text) > MaxDigits:
			return nil, limitAt(t, "this numeral has more than %d digits", MaxDigits)
		case t.Kind == TokenName && utf8.RuneCountInString(t.Text) > MaxNameLength:
			return nil, limitAt(t, "this name has more than %d characters", MaxNameLength)
		case len(tokens) == MaxTokens:
			return nil, limitAt(t, "this sentence has more than %d words and symbols", MaxTokens)
		case closerOf(t.Text) != "":
			if open++; open > MaxDepth {
				return nil, tooDeep(t)
			}
		case isCloser(t.Text):
			open--
		}
		if len(tokens) == cap(tokens) {
			tokens = slices.Grow(tokens, len(tokens)) // append grows a long slice in small steps
		}
		tokens = append(tokens, t)
	}
}

func tooDeep(where Node) *Error {
	return limitAt(where, "this is nested more than %d levels deep", MaxDepth)
}

// closerOf returns what closes an opening bracket, and "" for any other token.
func closerOf(opener string) string {
	switch opener {
	case "(":
		return ")"
	case "[":
		return "]"
	case "{":
		return "}"
	case "{{":
		return "}}"
	case "[{":
		return "}]"
	case "<{":
		return "}>"
	case "⌜":
		return "⌝"
	case "match":
		return "end"
	}
	return ""
}

func isCloser(text string) bool {
	switch text {
	case ")", "]", "}", "}}", "}]", "}>", "⌝", "end":
		return true
	}
	return false
}

// A cursor turns increasing byte indexes of a text into positions.
type cursor struct {
	text  string
	index int
	pos   Pos
}

func (c *cursor) moveTo(index int) Pos {
	passed := c.text[c.index:index]
	c.index = index
	c.pos.Offset += len(passed)
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		c.pos.Line += strings.Count(passed, "\n")
		c.pos.Column = 1
		passed = passed[last+1:]
	}
	c.pos.Column += utf8.RuneCountInString(passed)
	return c.pos
}

var startOfText = Pos{Line: 1, Column: 1}

type scanner struct {
	cursor
	previous string // the last token's text
}

func newScanner(text string, start Pos) *scanner {
	return &scanner{cursor: cursor{text: text, pos: start}}
}

func (s *scanner) next() Token {
	from := skipSpace(s.text, s.index)
	t := Token{Glued: from == s.index && s.previous != ""}
	t.Start = s.moveTo(from)
	rest := s.text[from:]
	size := 0
	if t.Glued && s.previous == "[" && strings.HasPrefix(rest, "|") {
		// The bar of [| never starts |- or ||.
		t.Kind, t.Text, size = TokenSymbol, "|", 1
	} else {
		t.Kind, t.Text, size = scanToken(rest)
	}
	t.Raw = rest[:size]
	if t.Text == "" {
		t.Text = t.Raw
	}
	t.End = s.moveTo(from + size)
	s.previous = t.Text
	return t
}

// scanToken reads the token that text starts with. Its standard spelling is "" if it is as written.
func scanToken(text string) (kind TokenKind, standard string, size int) {
	r, width := utf8.DecodeRuneInString(text)
	switch {
	case text == "":
		return tokenEnd, "", 0
	case startsName(r):
		size = nameEnd(text, 0)
		kind, standard = classifyWord(standardName(text[:size]))
		return kind, standard, size
	case isDigit(text, 0):
		size = digitsEnd(text, 0)
		if isDigit(text, size+1) && text[size] == '.' {
			size = digitsEnd(text, size+1)
		}
		if end := nameEnd(text, size); end > size {
			return TokenInvalid, "", end
		}
		return TokenNumber, "", size
	case r == '"':
		size, closed := stringEnd(text, 0)
		if !closed || strings.ContainsFunc(text[:size], isControl) {
			return TokenInvalid, "", size
		}
		return TokenString, "", size
	case strings.HasPrefix(text, "(*"):
		size, closed := commentEnd(text, 0)
		if !closed {
			return TokenInvalid, "", size
		}
		return TokenComment, "", size
	case r == '\\' && !strings.HasPrefix(text, `\/`):
		size = 1
		for size < len(text) && text[size] < utf8.RuneSelf && unicode.IsLetter(rune(text[size])) {
			size++
		}
		for _, s := range notation {
			if slices.Contains(s.Escapes, text[:size]) {
				return TokenSymbol, s.Unicode, size
			}
		}
		return TokenInvalid, "", size
	case strings.HasPrefix(text, "[{{") && !strings.HasPrefix(text, "[{{{"):
		return TokenSymbol, "", 1 // a list that starts with a triple
	}
	for _, s := range spellings()[text[0]] {
		if strings.HasPrefix(text, s.written) {
			return TokenSymbol, s.standard, len(s.written)
		}
	}
	return TokenInvalid, "", width
}

func classifyWord(word string) (TokenKind, string) {
	switch word {
	case "_":
		return TokenSymbol, word
	case "forall":
		return TokenKeyword, "∀"
	case "exists":
		return TokenKeyword, "∃"
	case "fun", "let", "in", "if", "then", "else", "match", "with", "end", "as", "div", "mod", "WP", "RET":
		return TokenKeyword, word
	}
	return TokenName, word
}

type spelling struct{ written, standard string }

// spellings lists the symbols by their first byte, longest first.
var spellings = sync.OnceValue(func() *[256][]spelling {
	var table [256][]spelling
	add := func(written, standard string) {
		table[written[0]] = append(table[written[0]], spelling{written, standard})
	}
	for _, s := range notation {
		add(s.Unicode, s.Unicode)
		// [| and |] stay two tokens, because of the introduction pattern [|x r].
		if s.Unicode != "⌜" && s.Unicode != "⌝" {
			add(s.ASCII, s.Unicode)
		}
	}
	for _, s := range punctuation {
		add(s, s)
	}
	for written, standard := range lookalikes {
		add(written, standard)
	}
	for _, row := range table {
		slices.SortFunc(row, func(a, b spelling) int { return len(b.written) - len(a.written) })
	}
	return &table
})

func isDigit(text string, i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }

func digitsEnd(text string, i int) int {
	for isDigit(text, i) {
		i++
	}
	return i
}

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) && !isInvisible(r) }

// isInvisible holds of the letters and marks that show nothing, and so could make two names look like one.
func isInvisible(r rune) bool {
	return r >= utf8.RuneSelf && unicode.In(r, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

func continuesName(r rune) bool {
	return startsName(r) || r == '\'' || unicode.IsDigit(r) ||
		r >= utf8.RuneSelf && (r == '′' || r == '’' || '₀' <= r && r <= '₉' || unicode.IsMark(r) && !isInvisible(r))
}

func nameEnd(text string, i int) int {
	for n, r := range text[i:] {
		if !continuesName(r) {
			return i + n
		}
	}
	return len(text)
}

// standardName folds the variants that a PDF has for a letter or a prime, so that ϵ and 𝜀 are ε.
func standardName(name string) string {
	if utf8.RuneCountInString(name) == len(name) {
		return name
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r == '′' || r == '’':
			return '\''
		case r == 'ϵ' || r == 'ϕ' || r == 'µ' || r == 'ℎ' || '𝐀' <= r && r <= '𝟿':
			r, _ = utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
		}
		return r
	}, name))
}

// isSpace counts the spaces that have no width too.
func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// isControl reports whether r could act on a terminal, or reorder what it shows.
func isControl(r rune) bool {
	return unicode.IsControl(r) && r != '\n' && r != '\t' && r != '\r' ||
		r >= utf8.RuneSelf && unicode.Is(unicode.Bidi_Control, r)
}

func skipSpace(text string, i int) int {
	for n, r := range text[i:] {
		if !isSpace(r) {
			return i + n
		}
	}
	return len(text)
}

// commentEnd returns the index after the comment that opens at i.
func commentEnd(text string, i int) (end int, closed bool) {
	for depth := 0; i+1 < len(text); i++ {
		if text[i] == '(' && text[i+1] == '*' {
			depth++
			i++
		} else if text[i] == '*' && text[i+1] == ')' {
			if depth--; depth == 0 {
				return i + 2, true
			}
			i++
		}
	}
	return len(text), false
}

// stringEnd returns the index after the string that opens at i. A string may run over lines, but
// not past a period that ends one: a missing quote then spoils a line, not the rest of the file.
func stringEnd(text string, i int) (end int, closed bool) {
	for i++; i < len(text); i++ {
		switch text[i] {
		case '"':
			return i + 1, true
		case '.':
			if rest := strings.TrimLeft(text[i+1:], " \t\r"); rest == "" || rest[0] == '\n' {
				return i, false
			}
		}
	}
	return len(text), false
}
