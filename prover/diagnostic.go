package prover

import (
	"fmt"

	"eris-prove/prover/fault"
	"eris-prove/syntax"
)

// Severity says whether a diagnostic fails its file. The values are those of the JSON output.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is a complaint about a place in a file.
type Diagnostic struct {
	File     string
	Span     syntax.Span
	Severity Severity
	Kind     fault.Kind
	Message  string
}

// IsMistake reports whether d is an error other than work left unfinished.
func (d Diagnostic) IsMistake() bool { return d.Severity == Error && d.Kind != fault.Unfinished }

// String gives file:line:column: message.
func (d Diagnostic) String() string {
	return fmt.Sprintf("%s:%d:%d: %s", d.File, d.Span.Start.Line, d.Span.Start.Column, d.Message)
}

// Status is how the proof of a theorem ended. The values are those of the JSON output.
type Status string

// The ways for a proof to end.
const (
	Proved   Status = "proved"
	Admitted Status = "admitted"
	Failed   Status = "failed"
)

// A Theorem is the verdict on one lemma.
type Theorem struct {
	Name   string
	Span   syntax.Span // of its statement
	Status Status
	// Assumptions names what it rests on beyond the library's axioms: the user's axioms, and lemmas that
	// are admitted or failed.
	Assumptions []string
}

// An Outcome is what one sentence did, besides giving the next state.
type Outcome struct {
	Command     syntax.Command // nil if the sentence did not parse, or was passed over
	Output      []string       // the paragraphs of its answer
	Diagnostics []Diagnostic
	Failed      bool // the sentence had no effect
	Interrupted bool // by Ctrl-C; it had no effect, and nothing is wrong with it
}
