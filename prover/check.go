package prover

import (
	"context"
	"slices"
	"sync"
	"time"

	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/syntax"
)

// A Report is the result of replaying a whole file.
type Report struct {
	Env         *env.Env // at the end of the file
	Diagnostics []Diagnostic
	Theorems    []Theorem
	Output      []string // the answers to its queries
	Interrupted bool
}

// An Event tells [Config.Observe] that a sentence of a file has been replayed.
type Event struct {
	File      string
	Library   bool
	Sentences int // in the whole file
	Sentence  syntax.Sentence
	Took      time.Duration
}

// Check replays text as the file at path, whatever the cache holds. A file that is checked and also imported is
// replayed once. The report is the one that [State.Replay] would give, sentence by sentence.
func (p *Prover) Check(ctx context.Context, path, text string) *Report {
	file := &source{origin: origin{path: path}, sentences: syntax.Split(text), text: text}
	if failure := fault.Catch(func() { p.newScan().link(file) }); failure != nil {
		return p.replay(ctx, file) // which meets the same failure at its Import, and goes on
	}
	return p.replayOnce(ctx, file)
}

// CheckLibrary replays one file of the library, such as math/lists, on what it imports.
func (p *Prover) CheckLibrary(ctx context.Context, name string) (*Report, error) {
	var file *source
	if failure := fault.Catch(func() { file = p.librarySource(name, nil) }); failure != nil {
		return nil, failure
	}
	if p.config.Fresh {
		return p.replayOnce(ctx, file), nil
	}
	return p.replay(ctx, file), nil
}

// A pass is one replay of a file. It runs the declarations in order, and hands proofs to workers: see [credit].
type pass struct {
	*Prover
	ctx         context.Context
	file        *source
	undoes      bool       // so every state is kept, and nothing runs ahead
	parts       []*finding // in the order of the file
	credits     []*credit  // those not yet settled, oldest first
	interrupted *credit    // the first whose proof was
}

// A finding is what a stretch of a file adds to its report.
type finding struct {
	output                  []string
	diagnostics, unfinished []Diagnostic
	theorems                []Theorem
}

func (p *Prover) replay(ctx context.Context, file *source) *Report {
	var loading sync.WaitGroup
	defer loading.Wait()
	p.loadAhead(ctx, file, &loading)

	r := &pass{Prover: p, ctx: ctx, file: file, undoes: slices.ContainsFunc(file.sentences, mayUndo)}
	s, found := p.empty(file.origin), r.nextPart()
	if !file.library {
		var outcome Outcome
		s, outcome = p.Start(ctx, file.path)
		found.note(outcome)
	}
	s.imports = file.imports
	for rest := file.sentences; len(rest) > 0 && ctx.Err() == nil; {
		sentence := rest[0]
		if !Declares(sentence) { // a query or a Qed may ask what a lemma rests on
			r.settleAll()
		}
		s, rest = r.run(s, sentence, found), rest[1:]
		if !OpensProof(sentence) || !r.mayRunAhead(s) {
			continue
		}
		if proof := plainProof(rest); proof != nil {
			s, rest = r.runAhead(s, proof, r.nextPart()), rest[len(proof):]
			found = r.nextPart()
		}
	}
	if r.settleAll(); r.interrupted != nil { // the report ends there, as if nothing had run ahead
		s, found = r.interrupted.stated, r.interrupted.found
		r.parts = r.parts[:slices.Index(r.parts, found)+1]
	}
	s, unended := s.End()
	found.diagnostics = append(found.diagnostics, unended...)
	found.take(s)
	return r.report(s.env)
}

func (r *pass) nextPart() *finding {
	r.parts = append(r.parts, &finding{})
	return r.parts[len(r.parts)-1]
}

func (r *pass) run(s *State, sentence syntax.Sentence, found *finding) *State {
	start := time.Now()
	s, outcome := s.Replay(r.ctx, sentence, r.config.Style)
	if observe := r.config.Observe; observe != nil {
		observe(Event{r.file.path, r.file.library, len(r.file.sentences), sentence, time.Since(start)})
	}
	found.note(outcome)
	if r.undoes {
		return s
	}
	found.take(s)
	return s.forgetful()
}

func (f *finding) note(outcome Outcome) {
	f.output = append(f.output, outcome.Output...)
	for _, d := range outcome.Diagnostics {
		if d.Kind != fault.Unfinished { // the state knows which of those stand
			f.diagnostics = append(f.diagnostics, d)
		}
	}
}

// take adds what can no longer be undone.
func (f *finding) take(s *State) {
	f.theorems, f.unfinished = append(f.theorems, s.Theorems()...), append(f.unfinished, s.Unfinished()...)
}

func (r *pass) report(end *env.Env) *Report {
	report := &Report{Env: end, Interrupted: r.ctx.Err() != nil}
	var unfinished []Diagnostic
	for _, part := range r.parts {
		report.Output = append(report.Output, part.output...)
		report.Diagnostics = append(report.Diagnostics, part.diagnostics...)
		report.Theorems = append(report.Theorems, part.theorems...)
		unfinished = append(unfinished, part.unfinished...)
	}
	report.Diagnostics = append(report.Diagnostics, unfinished...)
	slices.SortStableFunc(report.Diagnostics, func(a, b Diagnostic) int { return a.Span.Start.Offset - b.Span.Start.Offset })
	return report
}

func mayUndo(sentence syntax.Sentence) bool {
	return sentence.Keyword() == "Undo" || failsCommand(sentence)
}

// failsCommand reports whether a sentence is Fail before a command, and not before a tactic.
func failsCommand(sentence syntax.Sentence) bool {
	return sentence.Keyword() == "Fail" && isCommandWord(sentence.DeclaredName())
}

func isCommandWord(word string) bool { return word != "" && 'A' <= word[0] && word[0] <= 'Z' }
