package course

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"

	"github.com/fatih/color"

	"eris-prove/cmd/eris-prove/internal/repl"
	"eris-prove/prover"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// A tutor leads a student through a course. It is the [repl.Guide] of their session.
type tutor struct {
	repl.Options
	write   typesetter
	prover  *prover.Prover
	course  *Course
	ledger  *ledger
	session *repl.Session
	replays map[*chapter][]*prover.State // the state before each sentence, as far as it has been needed

	chapter, position int           // the item on the screen; the position after the last is the chapter's end
	start             *prover.State // of that item: Undo goes no further back
	cursor            int           // in an example, the sentence that Enter runs
	attempt           attempt       // in an exercise
}

// Teach runs a course on standard input, and keeps the student's progress in a file.
func Teach(p *prover.Prover, c *Course, progressFile string, options repl.Options) error {
	t := newTutor(p, c, progressFile, options)
	_, err := t.session.Run()
	t.sayGoodbye()
	return err
}

func newTutor(p *prover.Prover, c *Course, progressFile string, options repl.Options) *tutor {
	t := &tutor{Options: options, write: newTypesetter(options.Out, options.ASCII), prover: p, course: c, replays: map[*chapter][]*prover.State{}}
	t.ledger = newLedger(progressFile, c.key, func(message string) { t.Errs.Line(message, color.FgYellow) })
	t.session = repl.Guided(p, t, options)
	return t
}

// Begin goes to where the student left off.
func (t *tutor) Begin() {
	t.ledger.refresh()
	t.ledger.update(func(*courseProgress) {}) // so that trouble with the file is the first thing said
	saved := t.ledger.current().Place
	chapter := slices.IndexFunc(t.course.chapters, func(ch *chapter) bool { return ch.key == saved.Chapter })
	if chapter < 0 {
		t.write.paragraph("Welcome. Enter turns the page, `:help` lists the commands, and Ctrl-D leaves. Your work is saved as you go.")
		t.open(0, 0)
		return
	}
	t.write.paragraph("Welcome back. `:list` shows how far you are, and `:help` the other commands.")
	t.open(chapter, t.course.chapters[chapter].locate(saved))
}

func (t *tutor) here() *chapter { return t.course.chapters[t.chapter] }

// item is the one on the screen. The end of a chapter is an empty page.
func (t *tutor) item() *item {
	ch := t.here()
	if t.position < len(ch.items) {
		return ch.items[t.position]
	}
	return &item{from: len(ch.sentences), to: len(ch.sentences)}
}

func (t *tutor) open(chapter, position int) {
	t.chapter, t.position = chapter, position
	ch, it := t.here(), t.item()
	at := ch.placeOf(position)
	t.ledger.update(func(c *courseProgress) { c.Place = at })
	heading := fmt.Sprintf("%d. %s", chapter+1, ch.title)
	switch it.kind {
	case task:
		exercises := ch.exercises()
		t.write.rule(fmt.Sprintf("%s: exercise %d of %d", heading, slices.Index(exercises, position)+1, len(exercises)))
		t.openExercise(it)
	case example:
		t.write.rule(heading + ": example, " + it.name)
		t.openExample(it)
	default:
		t.write.rule(heading)
		t.openPage(it)
	}
}

func (t *tutor) openPage(it *item) {
	ch := t.here()
	if t.position == len(ch.items) {
		t.sumUp()
	}
	t.write.prose(it.prose)
	for i := it.from; i < it.to; i++ {
		t.write.code(ch.source(i, i+1))
		if !prover.Declares(ch.sentences[i]) {
			t.showAnswer(i)
		}
	}
	t.start = t.stateBefore(it.to)
	t.session.Open(t.start)
}

func (t *tutor) next() {
	switch {
	case t.position < len(t.here().items):
		t.open(t.chapter, t.position+1)
	case t.chapter+1 < len(t.course.chapters):
		t.open(t.chapter+1, 0)
	default:
		t.write.note("This is the last page. `:list` shows what is left to solve, and Ctrl-D leaves.")
	}
}

func (t *tutor) back() {
	switch {
	case t.position > 0:
		t.open(t.chapter, t.position-1)
	case t.chapter > 0:
		t.open(t.chapter-1, len(t.course.chapters[t.chapter-1].items)-1)
	default:
		t.write.note("This is the first page.")
	}
}

func (t *tutor) style() pretty.Style { return pretty.Style{Width: t.Out.Width(), ASCII: t.ASCII} }

// stateBefore replays the solved chapter up to a sentence. So an exercise can use the lemmas before it, solved by
// the student or not, and never itself.
func (t *tutor) stateBefore(sentence int) *prover.State {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	ch := t.here()
	states := t.replays[ch]
	if states == nil {
		first, outcome := t.prover.Start(context.Background(), ch.path)
		t.reportFaults(outcome)
		states = append(states, first)
	}
	for i := len(states) - 1; i < sentence; i++ {
		next, outcome := states[i].Replay(ctx, ch.sentences[i], t.style())
		if outcome.Interrupted {
			t.write.note("Stopped before the chapter was read this far. `:redo` tries again.")
			return outsideProof(states)
		}
		t.reportFaults(outcome)
		states = append(states, next)
	}
	t.replays[ch] = states
	return states[sentence]
}

func outsideProof(states []*prover.State) *prover.State {
	state, _ := states[len(states)-1].End()
	return state
}

// reportFaults shows what is wrong with the chapter itself.
func (t *tutor) reportFaults(outcome prover.Outcome) {
	for _, d := range outcome.Diagnostics {
		if outcome.Failed {
			d.Message = "a fault in the course, not yours: " + d.Message
			t.Errs.Diagnostic(d, "")
		}
	}
}

// showAnswer shows what a query in the chapter prints.
func (t *tutor) showAnswer(sentence int) {
	if ch := t.here(); ch.sentences[sentence].Keyword() != "" {
		state := t.stateBefore(sentence)
		if t.stateBefore(sentence+1) != state {
			return
		}
		_, outcome := state.Step(context.Background(), ch.sentences[sentence], t.style())
		for _, paragraph := range outcome.Output {
			t.Out.Line(paragraph + "\n")
		}
	}
}

// Vet keeps the student to the lemma on the screen: it can be neither left unproved nor replaced.
func (t *tutor) Vet(sentence syntax.Sentence, next *prover.State) error {
	switch keyword := sentence.Keyword(); {
	case keyword == "Admitted" || keyword == "Abort":
		return errors.New(keyword + " proves nothing. :skip leaves this for later, and :redo starts again.")
	case keyword == "Save":
		return errors.New("there is no need: your work is saved after every step")
	case prover.Declares(sentence):
		return errors.New("for declarations of your own, run eris-prove without learn")
	case t.item().kind == page && isProofStep(sentence):
		return errors.New("there is nothing to prove on this page: press Enter to go on")
	}
	for state := next; state != t.start; state = state.Previous() {
		if state == nil {
			return errors.New("there are not that many steps to undo")
		}
	}
	return nil
}

func isProofStep(sentence syntax.Sentence) bool {
	command, _ := syntax.Parse(sentence) // one that does not parse gets the parser's message
	_, isTactic := command.(*syntax.Run)
	return isTactic
}

// Stepped saves the work on an exercise.
func (t *tutor) Stepped(sentence syntax.Sentence) {
	if t.item().kind != task {
		return
	}
	t.saveAttempt()
	if sentence.Keyword() == "Hint" {
		t.write.note("A step that works may still lead nowhere. `:hint` has advice on this exercise.")
	}
}

// Prompt is the name of the exercise while it is open, and otherwise says what to press.
func (t *tutor) Prompt() string {
	switch proof, name := t.session.State().Proof(); {
	case proof != nil && t.item().kind == task:
		return name
	case proof != nil:
		return "Enter for the next step"
	case t.chapter+1 == len(t.course.chapters) && t.position == len(t.here().items):
		return "The end"
	default:
		return "Enter to go on"
	}
}

func (ch *chapter) placeOf(position int) place {
	at := place{Chapter: ch.key}
	for _, it := range ch.items[position:] {
		if at.Lemma = it.name; it.kind != page {
			break
		}
		at.PagesBefore++
	}
	return at
}

// locate finds a place again, or the start of the chapter if its lemma is gone.
func (ch *chapter) locate(at place) int {
	position := len(ch.items)
	if at.Lemma != "" {
		position = slices.IndexFunc(ch.items, func(it *item) bool { return it.name == at.Lemma })
	}
	return max(position-max(at.PagesBefore, 0), 0)
}
