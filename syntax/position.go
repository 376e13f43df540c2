// Package syntax turns the text of a .proof file into trees.
//
// [Decode] normalises the bytes of a file. [Split] cuts the text into sentences
// without tokenising it, so that a library can be indexed in no time, and [Parse]
// reads one sentence on demand. Commands are a participle grammar. Terms, types,
// programs and tacticals are parsed by precedence climbing, in linear time and
// to a bounded depth. The arguments of a tactic stay raw tokens until the tactic
// reads them with [ParseArgs], so adding a tactic never changes this package.
//
// Trees record what was written. Names are not resolved, and only parentheses
// and the choice between Unicode and ASCII are forgotten.
package syntax

import "fmt"

// Pos is a place in decoded text.
type Pos struct {
	Offset int // in bytes, from 0
	Line   int // from 1
	Column int // in characters, from 1
}

// Span is the text from Start up to, but not including, End.
type Span struct{ Start, End Pos }

// Where returns s. Nodes embed a Span to implement [Node].
func (s Span) Where() Span { return s }

// Node is anything that has a place in the text.
type Node interface{ Where() Span }

// Ident is a name as it was written.
type Ident struct {
	Span
	Name string
}

// Quoted is a "string". Text is what stands between the quotes.
type Quoted struct {
	Span
	Text string
}

// Error is a complaint about text. Every error of this package is an *Error.
type Error struct {
	Span
	Message string
	Limit   bool // the text is too large or too deep, rather than wrong
}

// Error returns the message, without its place.
func (e *Error) Error() string { return e.Message }

func errorAt(where Node, format string, args ...any) *Error {
	return &Error{Span: where.Where(), Message: fmt.Sprintf(format, args...)}
}

func limitAt(where Node, format string, args ...any) *Error {
	err := errorAt(where, format, args...)
	err.Limit = true
	return err
}

// Limits on input. Passing one gives an [Error] with Limit set.
const (
	MaxFileSize   = 16 << 20 // bytes
	MaxSentences  = 200_000  // of a file
	MaxNameLength = 1_000    // characters
	MaxDepth      = 20_000   // levels of a tree
	MaxDigits     = 10_000   // digits of a numeral
	MaxTokens     = 500_000  // words and symbols of a sentence
)
