package prover

import (
	"context"

	"eris-prove/prover/fault"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// Replay is [State.Step] for a file, where nobody can retype a sentence. After a failed step it passes over
// the rest of that proof and declares the lemma as failed, so one mistake hides no other.
func (s *State) Replay(ctx context.Context, sentence syntax.Sentence, style pretty.Style) (*State, Outcome) {
	var unended []Diagnostic
	if s.lemma != nil && Declares(sentence) {
		s, unended = s.End()
	}
	if s.lemma != nil && s.lemma.proof == nil {
		if EndsProof(sentence) {
			s = s.failLemma(sentence)
		}
		return s, Outcome{}
	}
	next, outcome := s.Step(ctx, sentence, style)
	outcome.Diagnostics = append(unended, outcome.Diagnostics...)
	switch {
	case !outcome.Failed:
	case s.lemma != nil && EndsProof(sentence):
		next = s.failLemma(sentence)
	case s.lemma != nil:
		next = s.after(sentence)
		next.lemma = &lemma{name: s.lemma.name, sentence: s.lemma.sentence, params: s.lemma.params, statement: s.lemma.statement}
	case OpensProof(sentence):
		next = s.after(sentence)
		next.lemma = &lemma{name: syntax.Ident{Span: sentence.Span, Name: sentence.DeclaredName()}, sentence: sentence}
	}
	return next, outcome
}

// End fails the proof that is still open, if there is one.
func (s *State) End() (*State, []Diagnostic) {
	l := s.lemma
	if l == nil {
		return s, nil
	}
	var diagnostics []Diagnostic
	if l.proof != nil {
		diagnostics = []Diagnostic{{s.file.path, l.name.Span, Error, fault.Tactic,
			"the proof of " + l.name.Name + " does not end: it needs Qed, Admitted or Abort"}}
	}
	return s.failLemma(syntax.Sentence{}), diagnostics
}

func (s *State) failLemma(sentence syntax.Sentence) *State {
	next := s.after(sentence)
	next.giveUp(s.lemma, Failed)
	return next
}

// OpensProof reports, without parsing it, whether a sentence states a lemma.
func OpensProof(sentence syntax.Sentence) bool { return opensProof(sentence.Keyword()) }

func opensProof(keyword string) bool {
	return keyword == "Lemma" || keyword == "Theorem" || keyword == "Corollary" || keyword == "Example"
}

// EndsProof reports, without parsing it, whether a sentence is Qed, Admitted or Abort.
func EndsProof(sentence syntax.Sentence) bool { return endsProof(sentence.Keyword()) }

func endsProof(keyword string) bool {
	return keyword == "Qed" || keyword == "Admitted" || keyword == "Abort"
}

// Declares reports, without parsing it, whether a sentence is one that cannot stand inside a proof.
func Declares(sentence syntax.Sentence) bool {
	switch sentence.Keyword() {
	case "Import", "Private", "Definition", "Fixpoint", "Inductive", "Type", "Subtype", "Program", "Axiom", "Parameter", "Register", "Seal", "Export", "Tactic":
		return true
	default:
		return OpensProof(sentence)
	}
}
