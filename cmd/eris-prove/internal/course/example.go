package course

import (
	"strings"

	"github.com/fatih/color"
)

func (t *tutor) openExample(it *item) {
	t.write.prose(it.prose)
	t.cursor, t.start = it.from+1, t.stateBefore(it.from+1)
	t.session.Open(t.start)
}

// stepExample runs the next step of a worked example, after the comments that explain it. Steps that the student
// has tried meanwhile are dropped.
func (t *tutor) stepExample(it *item) {
	ch := t.here()
	if t.cursor >= it.to {
		t.next()
		return
	}
	if t.session.State() != t.stateBefore(t.cursor) {
		t.write.note("Back to the example's own proof.")
	}
	if ch.sentences[t.cursor].Keyword() == "Proof" && t.cursor+1 < it.to {
		t.narrate()
	}
	// A bullet needs a step of its own only if it brings a new goal into view.
	proof, _ := t.stateBefore(t.cursor).Proof()
	step := t.narrate()
	if isBullet(step) && proof != nil && len(proof.Goals()) > 0 && t.cursor < it.to {
		step += " " + t.narrate()
	}
	t.Out.Line("\n  "+t.write.spell.Replace(step)+"\n", color.FgCyan, color.Bold)
	t.showAnswer(t.cursor - 1)
	t.session.Advance(t.stateBefore(t.cursor))
	if t.cursor == it.to {
		t.write.prose("`" + it.name + "` is proved. Here are all the steps.")
		t.write.code(ch.bareProof(it))
	}
}

// narrate writes the comments before the next sentence of an example, and passes that sentence.
func (t *tutor) narrate() (sentence string) {
	for _, comment := range t.here().commentsBefore(t.cursor) {
		t.write.paragraph(comment)
	}
	t.cursor++
	return t.here().sentences[t.cursor-1].Text
}

func isBullet(sentence string) bool { return strings.Trim(sentence, "-+*") == "" }

// bareProof is the proof of a lemma, laid out as it was written but without its comments.
func (ch *chapter) bareProof(it *item) string {
	var b strings.Builder
	for i := it.from + 1; i < it.to; i++ {
		sentence, before := ch.sentences[i], ch.sentences[i-1]
		switch {
		case i == it.from+1:
		case isBullet(before.Text) || sentence.Start.Line == before.End.Line:
			b.WriteString(" ")
		default:
			b.WriteString("\n" + strings.Repeat(" ", sentence.Start.Column-1))
		}
		b.WriteString(sentence.Text)
	}
	return b.String()
}
