// Package repl is the read-eval-print loop: sentences in, goals out.
package repl

import (
	"context"
	"os"
	"os/signal"
	"strings"

	"github.com/fatih/color"

	"eris-prove/cmd/eris-prove/internal/terminal"
	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// inputName stands for a file's name in messages about what was typed.
const inputName = "<input>"

// Options say where a session writes, and how.
type Options struct {
	Out, Errs *terminal.Stream
	ASCII     bool
}

// A Session is one run of the REPL.
type Session struct {
	Options
	prover *prover.Prover
	state  *prover.State
	shown  *prover.State // the last state whose goals are on the screen
	script *script       // the file being stepped through, if any
	guide  Guide         // who leads the user, if anyone

	typed   typing
	written map[*prover.State]written // the sentence that led to each state
	keeper  keeper
	failed  bool
	done    bool
}

// A source is text that sentences come from.
type source struct{ name, text string }

// New starts a session with the prelude loaded.
func New(p *prover.Prover, options Options) *Session { return newSession(p, inputName, options) }

func newSession(p *prover.Prover, path string, options Options) *Session {
	s := &Session{Options: options, prover: p, written: map[*prover.State]written{}}
	s.typed.next = syntax.Pos{Line: 1, Column: 1}
	var outcome prover.Outcome
	s.state, outcome = p.Start(context.Background(), path)
	s.answer(source{name: path}, outcome)
	return s
}

// OK reports whether check would pass the session as a file.
func (s *Session) OK() bool {
	proof, _ := s.state.Proof()
	return !s.failed && proof == nil && len(s.state.Unfinished()) == 0
}

func (s *Session) style() pretty.Style { return pretty.Style{Width: s.Out.Width(), ASCII: s.ASCII} }

// run runs one sentence, and reports whether the next may follow. Ctrl-C stops it.
func (s *Session) run(from source, w written) bool {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	before := s.state
	next, outcome := before.Step(ctx, w.sentence, s.style())
	if s.guide != nil {
		if refusal := s.guide.Vet(w.sentence, next); refusal != nil {
			s.Errs.Line(refusal.Error(), color.FgRed)
			return false
		}
		defer s.guide.Stepped(w.sentence)
	}
	s.answer(from, outcome)
	s.moveTo(next, w)
	switch command := outcome.Command.(type) {
	case *syntax.Save:
		return s.save(from, command)
	case *syntax.Quit:
		s.done = true
	case *syntax.Proof:
		if s.shown == before {
			s.shown = next
		}
	default:
		if next.Previous() == before || isUndo(command) && !outcome.Failed {
			s.announce(before, outcome.Command)
		}
	}
	return !outcome.Failed && !outcome.Interrupted && !s.done
}

func isUndo(command syntax.Command) bool {
	_, ok := command.(*syntax.Undo)
	return ok
}

func (s *Session) moveTo(next *prover.State, w written) {
	if _, known := s.written[next]; !known && next != s.state {
		s.written[next] = w
	}
	s.state = next
}

func (s *Session) answer(from source, outcome prover.Outcome) {
	for _, paragraph := range outcome.Output {
		s.Out.Line(paragraph)
	}
	for _, d := range outcome.Diagnostics {
		if d.File = from.name; s.guide != nil && from.name == inputName {
			d.File = "" // a student has no use for the number of a typed line
		}
		if d.Kind == fault.Unfinished { // Undo can take it back, so OK asks the state
			d.Severity = prover.Warning
		}
		s.failed = s.failed || d.Severity == prover.Error
		s.Errs.Diagnostic(d, from.text)
	}
	if outcome.Interrupted {
		s.Errs.Print("\n")
		s.note("Stopped. The proof is as it was.")
	}
}

// typing is all that has been typed, so that messages can point into it.
type typing struct {
	text     strings.Builder
	next     syntax.Pos // where the next sentence can start
	comments string     // those since the last sentence that had an effect
}

// pending is the start of a sentence or comment that has not ended yet.
func (t *typing) pending() string {
	rest := t.text.String()[t.next.Offset:]
	if sentences := syntax.SplitFrom(rest, t.next); len(sentences) == 0 {
		return ""
	}
	return strings.TrimSpace(rest)
}

func (t *typing) discard() {
	text := t.text.String()
	t.next = syntax.Pos{Offset: len(text), Line: strings.Count(text, "\n") + 1, Column: 1}
}

// feed takes more input, and runs the sentences that it completes. With stopAtFailure, as for a line that
// a person typed, a failure drops the rest. Otherwise goals are shown after each sentence.
func (s *Session) feed(input string, stopAtFailure bool) {
	t := &s.typed
	t.text.WriteString(input)
	text := t.text.String()
	sentences := syntax.SplitFrom(text[t.next.Offset:], t.next)
	for i, sentence := range sentences {
		if !sentence.Complete || s.done {
			return
		}
		before, gap := s.state, text[t.next.Offset:sentence.Start.Offset]
		ok := s.run(source{inputName, text}, written{sentence: sentence, gap: t.comments + gap, resume: s.script.cursorAt(s)})
		if t.next = sentence.End; s.state != before {
			t.comments = ""
		} else if strings.TrimSpace(gap) != "" {
			t.comments += gap
		}
		if !stopAtFailure {
			s.showGoals()
		} else if !ok && !s.done && i+1 < len(sentences) {
			s.note("The rest of the line was not run.")
			t.discard()
			return
		}
	}
}

// finish reports a sentence that the end of the input has cut off, and a proof left open.
func (s *Session) finish() {
	text := s.typed.text.String()
	if rest := syntax.SplitFrom(text[s.typed.next.Offset:], s.typed.next); len(rest) > 0 && !s.done {
		s.run(source{inputName, text}, written{sentence: rest[0]})
	}
	_, unended := s.state.End()
	s.answer(source{inputName, text}, prover.Outcome{Diagnostics: unended})
}
