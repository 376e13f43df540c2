package exercise

import (
	"slices"
	"strings"

	"eris-prove/prover"
	"eris-prove/syntax"
)

// Handout puts Admitted in place of the proof of each exercise, and says how many there were.
// In a file that marks none, every lemma is one. All other text stays as it is.
func Handout(text string, keepHints bool) (handout string, exercises int) {
	sentences := syntax.Split(text)
	isMarked := func(s syntax.Sentence) bool {
		_, marked := Parse(s)
		return marked
	}
	isExercise := isMarked
	if !slices.ContainsFunc(sentences, isMarked) {
		isExercise = prover.OpensProof
	}
	var b strings.Builder
	copied := 0
	for i, statement := range sentences {
		if !isExercise(statement) {
			continue
		}
		length := slices.IndexFunc(sentences[i:], func(s syntax.Sentence) bool { return s.Keyword() == "Qed" || s.Keyword() == "Admitted" })
		if length < 0 || slices.ContainsFunc(sentences[i+1:i+length], prover.Declares) {
			continue // the proof is aborted
		}
		above := copied
		if i > 0 {
			above = sentences[i-1].End.Offset
		}
		comments := text[above:statement.Start.Offset]
		if !keepHints {
			comments = withoutHints(comments)
		}
		b.WriteString(text[copied:above] + comments + statement.Text + "\nProof.\nAdmitted.")
		copied, exercises = sentences[i+length].End.Offset, exercises+1
	}
	return b.String() + text[copied:], exercises
}

// withoutHints drops the lines of hints from the last of some comments.
func withoutHints(comments string) string {
	end := strings.LastIndex(comments, "*)")
	start := strings.LastIndex(comments, "Exercise")
	if start < 0 || end < start || !strings.Contains(comments[start:end], hintMark) {
		return comments
	}
	var kept []string
	inHint := false
	for line := range strings.SplitSeq(comments[start:end], "\n") {
		trimmed := strings.TrimSpace(line)
		endsHint := trimmed == "" || strings.HasPrefix(trimmed, withoutMark) || strings.HasPrefix(trimmed, pointsMark)
		if inHint = strings.HasPrefix(trimmed, hintMark) || inHint && !endsHint; !inHint {
			kept = append(kept, line)
		}
	}
	return comments[:start] + strings.TrimRight(strings.Join(kept, "\n"), " \n") + " " + comments[end:]
}
