package course

import (
	"strings"

	"github.com/fatih/color"
)

func (t *tutor) openExample(it *item) {
	t.write.prose(it.prose)
	t.write.code(t.here().source(it.from, it.from+1))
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
	t.Out.Line("\n  "+t.write.spell.Replace(t.narrate())+"\n", color.FgCyan, color.Bold)
	t.showAnswer(t.cursor - 1)
	t.session.Advance(t.stateBefore(t.cursor))
	if t.cursor == it.to {
		t.write.paragraph("Here is the whole proof.")
		t.Out.Print("\n")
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

// bareProof is the proof of a lemma, laid out as it was written but without its comments.
func (ch *chapter) bareProof(it *item) string {
	var b strings.Builder
	for i := it.from + 1; i < it.to; i++ {
		sentence, before := ch.sentences[i], ch.sentences[i-1]
		switch isBullet := strings.Trim(before.Text, "-+*") == ""; {
		case i == it.from+1:
		case isBullet || sentence.Start.Line == before.End.Line:
			b.WriteString(" ")
		default:
			b.WriteString("\n" + strings.Repeat(" ", sentence.Start.Column-1))
		}
		b.WriteString(sentence.Text)
	}
	return b.String()
}
