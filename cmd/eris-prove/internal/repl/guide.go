package repl

import (
	"strings"

	"eris-prove/prover"
	"eris-prove/syntax"
)

// A Guide leads the user through a session, as the course does. It chooses the state, has commands of its own,
// and sees to it that work is saved.
type Guide interface {
	// Begin is called once, before the first prompt.
	Begin()
	// Steer is offered each line that starts outside a sentence, and reports whether it took it.
	Steer(line string) bool
	// Vet may refuse a typed sentence, given the state that it would lead to.
	Vet(sentence syntax.Sentence, next *prover.State) error
	// Stepped is called after each sentence that Vet let through.
	Stepped(sentence syntax.Sentence)
	// Prompt is the label of the prompt.
	Prompt() string
}

// Guided starts a session that a guide leads.
func Guided(p *prover.Prover, guide Guide, options Options) *Session {
	s := New(p, options)
	s.guide = guide
	return s
}

// steerGuide lets a command with a colon through even in mid-sentence: a student who is stuck there needs it most.
func (s *Session) steerGuide(line string) bool {
	if s.typed.pending() != "" {
		name, isCommand := strings.CutPrefix(strings.TrimSpace(line), ":")
		if !isCommand || name == "" || name[0] < 'a' || name[0] > 'z' {
			return false
		}
		s.typed.discard()
	}
	return s.guide.Steer(line)
}

// forgotFullStop reports whether the pending text is a whole step, and line starts another. Read as one sentence,
// the two would fail with a message about something else.
func (s *Session) forgotFullStop(line string) bool {
	pending := syntax.Split(s.typed.pending() + ".")
	words := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t\n.-+*", r) })
	if len(pending) != 1 || !pending[0].Complete || len(words) == 0 {
		return false
	}
	_, startsStep := s.prover.Tactics().Find(words[0])
	command, _ := syntax.Parse(pending[0]) // one that does not parse is not whole
	_, isStep := command.(*syntax.Run)
	return isStep && (startsStep || words[0] == "Qed")
}

// State is where the session stands.
func (s *Session) State() *prover.State { return s.state }

// Open moves to a state that has nothing to do with the last, and shows its goals. Typed lines are counted
// from 1 again, so only Begin and Steer may call it.
func (s *Session) Open(state *prover.State) {
	s.shown, s.typed = nil, typing{next: syntax.Pos{Line: 1, Column: 1}}
	s.Advance(state)
}

// Advance moves to a state, and shows its goals with what has changed.
func (s *Session) Advance(state *prover.State) {
	s.state = state
	s.showGoals()
}

// Type runs a line as if the user had typed it.
func (s *Session) Type(line string) {
	s.feed(line+"\n", true)
	s.showGoals()
}

// Quit ends the session.
func (s *Session) Quit() { s.done = true }
