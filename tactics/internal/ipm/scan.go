package ipm

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// A scanner reads the inside of a string of patterns, and knows where it is in the file.
type scanner struct {
	c     *goal.Context
	rest  string
	pos   syntax.Pos
	end   syntax.Pos // of the last thing read
	depth int
}

func scan(c *goal.Context, text syntax.Quoted) *scanner {
	s := &scanner{c: c, rest: `"` + text.Text, pos: text.Start}
	s.advance(1)
	return s
}

// advance passes size bytes, and the white space after them.
func (s *scanner) advance(size int) {
	s.move(size)
	s.end = s.pos
	s.move(len(s.rest) - len(strings.TrimLeftFunc(s.rest, unicode.IsSpace)))
}

func (s *scanner) move(size int) {
	for _, r := range s.rest[:size] {
		if s.pos.Column++; r == '\n' {
			s.pos.Line, s.pos.Column = s.pos.Line+1, 1
		}
	}
	s.pos.Offset, s.rest = s.pos.Offset+size, s.rest[size:]
}

func (s *scanner) done() bool            { return s.rest == "" }
func (s *scanner) at(symbol string) bool { return strings.HasPrefix(s.rest, symbol) }

// glued reports whether what comes next touches what was read.
func (s *scanner) glued() bool { return s.pos == s.end }

// accept passes the first of the spellings that comes next.
func (s *scanner) accept(spellings ...string) bool {
	for _, symbol := range spellings {
		if s.at(symbol) {
			s.advance(len(symbol))
			return true
		}
	}
	return false
}

func (s *scanner) expect(symbol string) {
	if !s.accept(symbol) {
		s.unexpected("`" + symbol + "`")
	}
}

func (s *scanner) since(start syntax.Pos) syntax.Span { return syntax.Span{Start: start, End: s.end} }

// word is the name that comes next, if any.
func (s *scanner) word() string {
	end := strings.IndexFunc(s.rest, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) && r != '_' && r != '\''
	})
	if end < 0 {
		return s.rest
	}
	return s.rest[:end]
}

func (s *scanner) name() syntax.Ident {
	start, word := s.pos, s.word()
	if word == "" || word == "_" {
		s.unexpected("the name of a hypothesis")
	}
	s.advance(len(word))
	return syntax.Ident{Span: s.since(start), Name: word}
}

// descend guards against brackets that would exhaust the stack. Call what it returns on the way out.
func (s *scanner) descend() func() {
	if s.depth++; s.depth > syntax.MaxDepth {
		fault.Raise(fault.Limit, syntax.Span{Start: s.pos, End: s.pos}, "this pattern is nested more than %d levels deep", syntax.MaxDepth)
	}
	return func() { s.depth-- }
}

func (s *scanner) unexpected(expected string) {
	start, found := s.pos, "the end of the string"
	if !s.done() {
		_, size := utf8.DecodeRuneInString(s.rest)
		size = max(size, len(s.word()))
		quoted := fmt.Sprintf("%q", s.rest[:size])
		found = "`" + quoted[1:len(quoted)-1] + "`"
		s.move(size)
	}
	failure := fault.Catch(func() {
		s.c.FailAt(syntax.Span{Start: start, End: s.pos}, "expected %s, but found %s", expected, found)
	})
	failure.Kind = fault.Syntax
	panic(failure)
}
