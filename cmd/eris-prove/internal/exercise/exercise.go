// Package exercise reads the marks that make a lemma an exercise, for the course, hand-outs and grading.
//
// The comment directly above a lemma marks it if it starts with the word Exercise:
//
//	(* Exercise. Swap the two halves.
//	   Hint: Take the hypothesis apart first.
//	   Without: auto done
//	   Points: 2 *)
package exercise

import (
	"math"
	"strconv"
	"strings"

	"eris-prove/prover"
	"eris-prove/syntax"
)

// An Exercise is what the comment above a lemma says.
type Exercise struct {
	Prose   string   // the comment without the lines below; it starts with "Exercise"
	Hints   []string // in order; a hint runs on to the next mark or blank line
	Without []string // the tactics that would spoil it
	Points  float64  // 1 unless the comment gives a number that is not negative
}

const (
	hintMark    = "Hint:"
	withoutMark = "Without:"
	pointsMark  = "Points:"
)

// Parse reads the comment above a sentence, and reports whether it marks an exercise.
// The points of a lemma count whether or not it does.
func Parse(sentence syntax.Sentence) (Exercise, bool) {
	e, marks := ParseComment(sentence.Doc)
	return e, marks && prover.OpensProof(sentence)
}

// ParseComment is [Parse] for the text of a comment alone.
func ParseComment(text string) (Exercise, bool) {
	e, inHint := Exercise{Points: 1}, false
	var prose []string
	for line := range strings.SplitSeq(text, "\n") {
		trimmed := strings.TrimSpace(line)
		if hint, ok := strings.CutPrefix(trimmed, hintMark); ok {
			e.Hints, inHint = append(e.Hints, strings.TrimSpace(hint)), true
		} else if names, ok := strings.CutPrefix(trimmed, withoutMark); ok {
			e.Without, inHint = append(e.Without, strings.Fields(strings.NewReplacer(",", " ", ".", " ").Replace(names))...), false
		} else if number, ok := strings.CutPrefix(trimmed, pointsMark); ok {
			points, err := strconv.ParseFloat(strings.TrimSuffix(strings.TrimSpace(number), "."), 64)
			if inHint = false; err == nil && points >= 0 && !math.IsInf(points, 0) {
				e.Points = points
			}
		} else if inHint = inHint && trimmed != ""; inHint {
			e.Hints[len(e.Hints)-1] += " " + trimmed
		} else {
			prose = append(prose, line)
		}
	}
	e.Prose = strings.TrimSpace(strings.Join(prose, "\n"))
	return e, strings.HasPrefix(e.Prose, "Exercise")
}
