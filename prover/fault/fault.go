// Package fault is how a step fails.
//
// Elaboration and tactics recurse deeply, and a failure ends the whole step unless a tactical
// backtracks. So they [Raise] an [*Error] by panicking, and the few places that can go on use [Catch].
// The engine catches everything: no panic leaves package prover.
package fault

import (
	"fmt"

	"eris-prove/prover/kernel"
	"eris-prove/syntax"
)

// Kind classifies a diagnostic. The values are those of the JSON output.
type Kind string

// The kinds of diagnostic.
const (
	Syntax     Kind = "syntax"
	Type       Kind = "type"
	Definition Kind = "definition"
	Tactic     Kind = "tactic"
	Unfinished Kind = "unfinished"
	Import     Kind = "import"
	Limit      Kind = "limit"
	Internal   Kind = "internal"
)

// An Error is a failure with its place and cause.
type Error struct {
	Kind Kind
	Span syntax.Span // zero if the place is the whole sentence
	// Message is called late, if at all: most failures are backtracked over and never shown.
	Message func() string
}

func (e *Error) Error() string { return e.Message() }

// Interrupted is the panic value that unwinds a cancelled step. [Catch] lets it pass.
type Interrupted struct{}

// Raise fails at where, which may be nil.
func Raise(kind Kind, where syntax.Node, format string, args ...any) {
	e := &Error{Kind: kind, Message: func() string { return fmt.Sprintf(format, args...) }}
	if where != nil {
		e.Span = where.Where()
	}
	panic(e)
}

// Must raises an error that package syntax returned, if there is one.
func Must(err error) {
	if err != nil {
		panic(err)
	}
}

// Catch runs f, and returns the failure that ended it, if any.
func Catch(f func()) *Error {
	failure, interrupted := catch(f)
	if interrupted {
		panic(Interrupted{}) // from inside the deferred call, deep nesting would take quadratic time to unwind
	}
	return failure
}

func catch(f func()) (failure *Error, interrupted bool) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case Interrupted:
			interrupted = true
		case *Error:
			failure = r
		case *syntax.Error:
			failure = &Error{Kind: Syntax, Span: r.Span, Message: r.Error}
			if r.Limit {
				failure.Kind = Limit
			}
		case *kernel.Refusal:
			failure = fromRefusal(r)
		default:
			panic(r)
		}
	}()
	f()
	return nil, false
}

// At runs f, and gives a failure that has no place of its own this one.
func At(where syntax.Node, f func()) {
	if failure := Catch(f); failure != nil {
		if failure.Span == (syntax.Span{}) {
			failure.Span = where.Where()
		}
		panic(failure)
	}
}

func fromRefusal(r *kernel.Refusal) *Error {
	if r.Limit {
		return &Error{Kind: Limit, Message: r.Error}
	}
	return &Error{Kind: Internal, Message: func() string {
		return fmt.Sprintf("the kernel refused this step (%s: %s). That is a bug in eris-prove, not in your proof", r.Rule, r.Reason)
	}}
}
