package course

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"

	"github.com/fatih/color"

	"eris-prove/prover"
	"eris-prove/prover/goal"
	"eris-prove/syntax"
)

// An attempt is the work on the exercise that is open.
type attempt struct {
	saved *prover.State // the last state that went to the ledger
	draft string        // what this process last read from it or wrote to it
	hints int           // how many have been shown
}

func (t *tutor) record(it *item) record { return t.ledger.current().record(t.here().key, it.name) }

func (t *tutor) updateRecord(change func(*record)) {
	chapter, name := t.here().key, t.item().name
	t.ledger.update(func(c *courseProgress) {
		r := c.record(chapter, name)
		change(&r)
		c.setRecord(chapter, name, r)
	})
}

func (t *tutor) openExercise(it *item) {
	t.write.prose(strings.TrimLeft(strings.TrimPrefix(it.prose, "Exercise."), " "))
	if barred := t.worthNaming(it.exercise.Without); len(barred) > 0 {
		t.write.note("Do it without " + anyOf(barred) + ".")
	}
	t.start = t.stateBefore(it.from + 1).Barring(it.exercise.Without)
	r, state := t.record(it), t.start
	t.attempt = attempt{draft: r.Draft}
	switch {
	case r.Draft != "":
		t.session.Open(t.start) // to show what is to be proved, which the later goals do not
		state = t.resume(r.Draft)
	case r.Proof != "":
		t.write.paragraph("You have solved this one. Enter goes on, `:mine` shows your proof, or you can prove it again.", color.FgGreen)
	default:
		t.write.note("If you are stuck: `:hint`, `:back` to reread, `:skip`.")
	}
	t.Out.Print("\n")
	t.attempt.saved = state
	t.session.Open(state)
}

func anyOf(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return "`" + names[0] + "`"
	}
	return "`" + strings.Join(names[:last], "`, `") + "` or `" + names[last] + "`"
}

// worthNaming leaves out the barred tactics that the course has not mentioned yet. They are barred all the same.
func (t *tutor) worthNaming(barred []string) []string {
	var read strings.Builder
	for i, ch := range t.course.chapters[:t.chapter+1] {
		items := ch.items
		if i == t.chapter {
			items = items[:t.position+1]
		}
		for _, it := range items {
			read.WriteString(it.prose)
		}
	}
	return slices.DeleteFunc(slices.Clone(barred), func(name string) bool { return !strings.Contains(read.String(), "`"+name) })
}

// resume replays a draft as far as it goes. If that is not to its end, all of it is shown and kept.
func (t *tutor) resume(draft string) *prover.State {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	state := t.start
	for _, sentence := range syntax.Split(draft) {
		next, outcome := state.Step(ctx, sentence, t.style())
		if proof, _ := next.Proof(); outcome.Failed || outcome.Interrupted || proof == nil || t.Vet(sentence, next) != nil {
			t.write.paragraph("Your unfinished proof no longer works from `"+sentence.Text+"` on. The exercise may have changed. "+
				"The steps before that are in place, and `:mine` keeps all of it:", color.FgYellow)
			t.Out.Print("\n")
			t.write.code(draft)
			t.updateRecord(func(r *record) { r.keep(draft) })
			return state
		}
		state = next
	}
	t.write.paragraph("Your steps so far, which `:redo` clears:")
	t.Out.Print("\n")
	t.write.code(draft)
	return state
}

// steps is the text of what the student has done since the statement.
func (t *tutor) steps() string {
	var lines []string
	for state := t.session.State(); state != t.start; state = state.Previous() {
		text := state.Sentence().Text
		if start, isLate := strings.CutSuffix(text, "\n."); isLate {
			text = strings.TrimSpace(start) + "."
		}
		lines = append(lines, text)
	}
	slices.Reverse(lines)
	var b strings.Builder
	for _, line := range lines {
		if b.WriteString(line); isBullet(line) {
			b.WriteString(" ")
		} else {
			b.WriteString("\n")
		}
	}
	return strings.TrimSpace(b.String())
}

func (t *tutor) saveAttempt() {
	state := t.session.State()
	if state == t.attempt.saved {
		return
	}
	proof, _ := state.Proof()
	steps, solved := t.steps(), proof == nil
	if changedNothing(t.attempt.saved, state) {
		t.write.note("`" + state.Sentence().Text + "` changed nothing.")
	}
	t.attempt.saved = state
	if !solved {
		t.replaceDraft(steps, "")
		return
	}
	t.replaceDraft("", steps)
	done, all := t.score(t.here())
	t.write.note(fmt.Sprintf("That is %d of %d in this chapter. `:solution` shows ours.", done, all))
}

// changedNothing reports whether a tactic led from one state to the next, and left the goals as they were.
func changedNothing(before, after *prover.State) bool {
	was, _ := before.Proof()
	is, _ := after.Proof()
	return was != nil && is != nil && after.Previous() == before && isProofStep(after.Sentence()) &&
		slices.EqualFunc(was.Goals(), is.Goals(), (*goal.Goal).Same)
}

// replaceDraft saves a draft, and a finished proof if there is one. A draft that another process has saved
// meanwhile is kept.
func (t *tutor) replaceDraft(draft, proof string) {
	seen := t.attempt.draft
	t.attempt.draft = draft
	t.updateRecord(func(r *record) {
		if r.Draft != seen && r.Draft != draft {
			r.keep(r.Draft)
		}
		if r.Draft = draft; proof != "" {
			r.Proof = proof
		}
	})
}

func (t *tutor) hint(it *item) {
	hints := it.exercise.Hints
	if t.attempt.hints >= len(hints) {
		t.write.paragraph("There are no more hints. `:solution` shows a whole proof.")
		return
	}
	t.attempt.hints++
	shown := t.attempt.hints
	t.write.paragraph(fmt.Sprintf("Hint %d of %d. %s", shown, len(hints), hints[shown-1]))
	t.updateRecord(func(r *record) { r.Hints = max(r.Hints, shown) })
}

func (t *tutor) solution(it *item) {
	t.Out.Print("\n")
	t.write.code(t.here().bareProof(it))
	if t.record(it).Proof == "" {
		t.write.note("Type it in to see why it works; `:redo` clears your own steps first.")
		t.updateRecord(func(r *record) { r.SawSolution = true })
	}
}

func (t *tutor) showOwnWork(it *item) {
	r := t.record(it)
	show := func(label, text string) {
		if text != "" {
			t.write.prose(label)
			t.write.code(text)
		}
	}
	show("Your proof:", r.Proof)
	show("Your steps so far:", r.Draft)
	for _, draft := range r.Earlier {
		show("An earlier try:", draft)
	}
	if r.Proof == "" && r.Draft == "" && len(r.Earlier) == 0 {
		t.write.note("You have taken no step here yet.")
	}
}

func (t *tutor) redo() {
	if t.item().kind == task {
		draft := t.attempt.draft
		t.updateRecord(func(r *record) { r.keep(draft) })
		t.replaceDraft("", "")
	}
	t.open(t.chapter, t.position)
}
