package prover

import (
	"slices"

	"eris-prove/prover/env"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// A State is everything at one place in a file. It is a persistent value: keeping it is all that undo needs.
type State struct {
	prover  *Prover
	file    origin
	env     *env.Env
	lemma   *lemma       // the one being proved
	imports []dependency // those that have been read already, when a whole file is checked

	previous *State
	sentence syntax.Sentence // led here from previous
	eager    string          // the eager tactic that it ended with, or that it was passed over for
	// What that sentence concluded. Undo takes both back.
	verdicts   []Theorem
	unfinished []Diagnostic
}

// origin is where text comes from: the disk, or the embedded library.
type origin struct {
	path    string
	library bool
}

// Env is what has been declared.
func (s *State) Env() *env.Env { return s.env }

// Proof is the proof in progress, and the name of its lemma. It is nil outside a proof, and while
// [State.Replay] passes over the rest of a failed one.
func (s *State) Proof() (*goal.Proof, string) {
	if s.lemma == nil {
		return nil, ""
	}
	return s.lemma.proof, s.lemma.name.Name
}

// InProof reports whether a proof is open, even one that has failed.
func (s *State) InProof() bool { return s.lemma != nil }

// Previous is the state that Undo goes back to, or nil at the start.
func (s *State) Previous() *State { return s.previous }

// Sentence is the one that led to s.
func (s *State) Sentence() syntax.Sentence { return s.sentence }

// Script lists the sentences that led to s, without queries, failures and what was undone.
func (s *State) Script() []syntax.Sentence {
	return gather(s, func(s *State) []syntax.Sentence { return []syntax.Sentence{s.sentence} })
}

// Theorems lists the verdicts so far.
func (s *State) Theorems() []Theorem {
	return gather(s, func(s *State) []Theorem { return s.verdicts })
}

// Unfinished lists the diagnostics of kind unfinished that still stand.
func (s *State) Unfinished() []Diagnostic {
	return gather(s, func(s *State) []Diagnostic { return s.unfinished })
}

func gather[T any](s *State, part func(*State) []T) []T {
	var all []T
	for ; s.previous != nil; s = s.previous {
		for _, item := range slices.Backward(part(s)) {
			all = append(all, item)
		}
	}
	slices.Reverse(all)
	return all
}

// after starts the state that follows s.
func (s *State) after(sentence syntax.Sentence) *State {
	return &State{prover: s.prover, file: s.file, env: s.env, lemma: s.lemma, imports: s.imports, previous: s, sentence: sentence}
}

// forgetful gives s without its past, which would keep every earlier proof in memory.
func (s *State) forgetful() *State {
	next := s.after(syntax.Sentence{})
	next.previous, next.eager = nil, s.eager
	return next
}
