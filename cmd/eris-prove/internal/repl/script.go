package repl

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strconv"
	"strings"

	"github.com/fatih/color"

	"eris-prove/prover"
	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// A script is a file that the user steps through.
type script struct {
	source
	sentences []syntax.Sentence
	// The next sentence is the one that the state's own says to resume at, unless the cursor has moved on
	// in this state, past queries or by :skip.
	cursor int
	state  *prover.State
}

// Step starts a session on a script, at its top or just after the statement of a lemma.
func Step(p *prover.Prover, path, text, lemma string, options Options) (*Session, error) {
	file := &script{source: source{path, text}, sentences: syntax.Split(text)}
	target := 0
	if lemma != "" {
		var lemmas []string
		for i, sentence := range file.sentences {
			if prover.OpensProof(sentence) {
				if lemmas = append(lemmas, sentence.DeclaredName()); sentence.DeclaredName() == lemma {
					target = i + 1
				}
			}
		}
		if target == 0 {
			return nil, fmt.Errorf("%s has no lemma %s%s", path, lemma, fault.DidYouMean(lemma, lemmas))
		}
	}
	s := newSession(p, path, options)
	s.script = file
	s.replayTo(target)
	return s, nil
}

func (f *script) cursorAt(s *Session) int {
	if f == nil {
		return 0
	}
	if f.state != s.state {
		f.state, f.cursor = s.state, s.written[s.state].resume
	}
	return f.cursor
}

func (f *script) written(i int) written {
	start := 0
	if i > 0 {
		start = f.sentences[i-1].End.Offset
	}
	return written{sentence: f.sentences[i], gap: f.text[start:f.sentences[i].Start.Offset], fromScript: true, resume: i + 1}
}

// remainder is the rest of the file from its next declaration on, which Save must not drop.
func (f *script) remainder(s *Session) string {
	if f == nil {
		return ""
	}
	for i := f.cursorAt(s); i < len(f.sentences); i++ {
		if prover.Declares(f.sentences[i]) {
			return "\n\n" + strings.TrimLeft(f.written(i).gap, "\n") + f.text[f.sentences[i].Start.Offset:]
		}
	}
	return ""
}

// replayTo runs the script up to a sentence as check would, with errors but no other answers.
func (s *Session) replayTo(target int) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	for f := s.script; f.cursorAt(s) < target; {
		w := f.written(f.cursor)
		next, outcome := s.state.Replay(ctx, w.sentence, s.style())
		outcome.Output = nil
		s.answer(f.source, outcome)
		if proof, _ := s.state.Proof(); outcome.Interrupted || outcome.Failed && proof != nil && !f.endsBefore(target) {
			return // the user will want to see the goal that the step fails on
		}
		if next == s.state { // a query, or a step passed over: Save keeps its text
			s.written[next] = s.written[next].followedBy(w)
		}
		s.moveTo(next, w)
		f.state, f.cursor = next, w.resume
	}
}

func (w written) followedBy(next written) written {
	w.sentence.Text += next.gap + next.sentence.Text
	return w
}

// endsBefore reports whether the present proof ends before the target.
func (f *script) endsBefore(target int) bool {
	return slices.ContainsFunc(f.sentences[f.cursor:target], prover.Declares)
}

const scriptHelp = `Enter runs the next sentence. Type sentences of your own at any point.
  :next N   run N sentences      :goto LINE   go to just before that line
  :back N   take back N          :end         run to the end
  :skip     pass over the next   :list        show the text around here`

func (s *Session) introduce() {
	if s.guide != nil {
		s.guide.Begin()
	} else if s.script != nil {
		s.Out.Line(scriptHelp + "\n")
		s.showPlace()
	}
}

// steer takes a line that moves in the script, and reports whether it was one.
func (s *Session) steer(line string) bool {
	if s.guide != nil {
		return s.steerGuide(line)
	}
	words := strings.Fields(line)
	if s.script == nil || s.typed.pending() != "" || len(words) > 0 && !strings.HasPrefix(words[0], ":") {
		return false
	}
	command, number, hasNumber := ":next", 1, len(words) > 1
	if len(words) > 0 {
		command = strings.TrimSuffix(words[0], ".")
	}
	if hasNumber {
		var err error
		if number, err = strconv.Atoi(strings.TrimSuffix(words[1], ".")); err != nil || number < 0 {
			s.Errs.Line(command+" takes a number, not "+words[1], color.FgRed)
			return true
		}
	}
	is := func(name string) bool { return len(command) > 1 && strings.HasPrefix(name, command) }
	switch f := s.script; {
	case is(":next"):
		s.forward(number)
	case is(":back"):
		s.back(number)
	case is(":goto") && hasNumber:
		s.goToLine(number)
	case is(":end"):
		s.replayTo(len(f.sentences))
	case is(":skip"):
		f.cursor = min(f.cursorAt(s)+number, len(f.sentences))
	case is(":list"):
		s.list()
		return true
	default:
		s.Out.Line(scriptHelp)
		return true
	}
	s.showPlace()
	return true
}

func (s *Session) forward(count int) {
	f := s.script
	for ; count > 0 && f.cursorAt(s) < len(f.sentences); count-- {
		w := f.written(f.cursor)
		s.Out.Line(w.sentence.Text, color.Bold)
		if keyword := w.sentence.Keyword(); keyword == "Save" || keyword == "Quit" { // a file has no say in those
			f.cursor++
		} else if s.run(f.source, w) {
			f.state, f.cursor = s.state, w.resume
		} else {
			return
		}
	}
}

func (s *Session) back(count int) {
	before := s.state
	for ; count > 0 && s.state.Previous() != nil; count-- {
		s.state = s.state.Previous()
	}
	s.script.state = nil
	s.announceUndo(before)
}

func (s *Session) goToLine(line int) {
	f := s.script
	target := slices.IndexFunc(f.sentences, func(sentence syntax.Sentence) bool { return sentence.End.Line >= line })
	if target < 0 {
		target = len(f.sentences)
	}
	for f.state = nil; f.cursorAt(s) > target; {
		s.state = s.state.Previous()
	}
	s.replayTo(target)
}

func (s *Session) showPlace() {
	s.showGoals()
	f := s.script
	if i := f.cursorAt(s); i < len(f.sentences) {
		first, _, _ := strings.Cut(f.sentences[i].Text, "\n")
		s.Out.Line(fmt.Sprintf("next, line %d: %s", f.sentences[i].Start.Line, first), color.Faint)
	} else {
		s.Out.Line(fmt.Sprintf("This is the end of %s, after %s.", f.name, goal.Count(len(s.state.Theorems()), "theorem")), color.Faint)
	}
}

func (s *Session) list() {
	const around = 6
	f := s.script
	lines := strings.Split(strings.TrimRight(f.text, "\n"), "\n")
	here := len(lines) + 1
	if i := f.cursorAt(s); i < len(f.sentences) {
		here = f.sentences[i].Start.Line
	}
	for line := max(here-around, 1); line <= min(here+around, len(lines)); line++ {
		mark := " "
		if line == here {
			mark = ">"
		}
		s.Out.Line(fmt.Sprintf("%s %4d  %s", mark, line, lines[line-1]))
	}
}
