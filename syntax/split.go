package syntax

import (
	"strings"
	"unicode/utf8"
)

// Sentence is the text of one command: up to and including its period, or a bullet, or a brace.
type Sentence struct {
	Span
	Text     string
	Doc      string // the comment directly above, without its brackets
	Complete bool   // false for trailing text with no period, and for a comment that is not closed
}

// Split cuts decoded text into sentences. It does not tokenise, and never fails.
func Split(text string) []Sentence { return SplitFrom(text, startOfText) }

// SplitFrom is [Split] for a text whose first character stands at start.
func SplitFrom(text string, start Pos) []Sentence {
	sentences := make([]Sentence, 0, len(text)/32)
	c := cursor{text: text, pos: start}
	for {
		from, doc := skipComments(text, c.index)
		if from == len(text) {
			return sentences
		}
		to, complete := sentenceEnd(text, from)
		span := Span{Start: c.moveTo(from)}
		span.End = c.moveTo(to)
		sentences = append(sentences, Sentence{Span: span, Text: text[from:to], Doc: doc, Complete: complete})
	}
}

// skipComments passes white space and closed comments. The last comment is the
// documentation of what follows if it starts a line and no blank line comes after it.
func skipComments(text string, i int) (next int, doc string) {
	for {
		next = skipSpace(text, i)
		newlines := strings.Count(text[i:next], "\n")
		if newlines > 1 {
			doc = ""
		}
		if !strings.HasPrefix(text[next:], "(*") {
			return next, doc
		}
		end, closed := commentEnd(text, next)
		if !closed {
			return next, ""
		}
		doc = ""
		if i == 0 || newlines > 0 {
			doc = strings.TrimSpace(strings.Trim(text[next+2:end-2], "*"))
		}
		i = end
	}
}

func sentenceEnd(text string, i int) (end int, complete bool) {
	switch mark := text[i]; mark {
	case '{', '}':
		return i + 1, true
	case '-', '+', '*':
		for i < len(text) && text[i] == mark {
			i++
		}
		return i, true
	}
	if end, ok := selectedBraceEnd(text, i); ok {
		return end, true
	}
	for i < len(text) {
		switch text[i] {
		case '"':
			i, _ = stringEnd(text, i)
		case '(':
			if strings.HasPrefix(text[i:], "(*") {
				i, _ = commentEnd(text, i)
			} else {
				i++
			}
		case '.':
			if strings.HasPrefix(text[i:], "..") { // as in [0 .. N]
				i += 2
				continue
			}
			i++
			if r, _ := utf8.DecodeRuneInString(text[i:]); i == len(text) || isSpace(r) {
				return i, true
			}
		default:
			i++
		}
	}
	return len(strings.TrimRightFunc(text, isSpace)), false
}

// selectedBraceEnd returns the index after the 2: { that starts at i, if one does.
func selectedBraceEnd(text string, i int) (end int, ok bool) {
	if !isDigit(text, i) {
		return 0, false
	}
	end = digitsEnd(text, i)
	for _, mark := range []string{":", "{"} {
		if end, _ = skipComments(text, end); !strings.HasPrefix(text[end:], mark) {
			return 0, false
		}
		end++
	}
	return end, true
}

// Keyword returns the sentence's first word, or "" if it does not start with one.
func (s Sentence) Keyword() string {
	word, _ := wordAt(s.Text, 0)
	return word
}

// DeclaredName returns the sentence's second word, which is the name that a declaration
// declares. It passes the rec of Program rec.
func (s Sentence) DeclaredName() string {
	keyword, i := wordAt(s.Text, 0)
	name, i := wordAt(s.Text, i)
	if keyword == "Program" && name == "rec" {
		name, _ = wordAt(s.Text, i)
	}
	return name
}

func wordAt(text string, i int) (word string, end int) {
	i, _ = skipComments(text, i)
	if r, _ := utf8.DecodeRuneInString(text[i:]); !startsName(r) {
		return "", i
	}
	end = nameEnd(text, i)
	return standardName(text[i:end]), end
}
