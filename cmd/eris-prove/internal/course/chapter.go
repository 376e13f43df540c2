package course

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"eris-prove/cmd/eris-prove/internal/exercise"
	"eris-prove/prover"
	"eris-prove/syntax"
)

// pageLines is how many lines of the source a page takes before the next paragraph starts a new one.
const pageLines = 20

// A chapter is one file, cut into what the student sees at a time.
type chapter struct {
	path, text string
	number     int    // at the start of the file's name
	key        string // the rest of that name, so that progress outlasts a renumbering
	title      string
	sentences  []syntax.Sentence
	items      []*item
}

type itemKind int

const (
	page itemKind = iota
	example
	task
)

// An item is a page of prose with the declarations after it, a worked example, or an exercise.
type item struct {
	kind     itemKind
	prose    string
	from, to int    // its sentences; those of a lemma run from its statement to its Qed
	name     string // of a lemma
	exercise exercise.Exercise
}

var numbered = regexp.MustCompile(`^(\d+)[-_. ]*(.*)$`)

func readChapter(path, text string) *chapter {
	ch := &chapter{path: path, text: text, key: strings.TrimSuffix(filepath.Base(path), ".proof"), sentences: syntax.Split(text)}
	if parts := numbered.FindStringSubmatch(ch.key); parts != nil {
		ch.number, _ = strconv.Atoi(parts[1]) // one that is too long sorts last
		ch.key = cmp.Or(parts[2], ch.key)
	}
	for i := 0; i < len(ch.sentences); {
		i = ch.readItem(i)
	}
	ch.addPages(ch.commentsBefore(len(ch.sentences)), len(ch.sentences))
	ch.title = ch.key
	if len(ch.items) > 0 && strings.HasPrefix(ch.items[0].prose, "# ") {
		heading, rest, _ := strings.Cut(ch.items[0].prose, "\n")
		ch.title, ch.items[0].prose = strings.TrimSpace(heading[1:]), strings.TrimLeft(rest, "\n")
	}
	return ch
}

// readItem reads what starts at a sentence, with the comments before it, and gives the next sentence.
func (ch *chapter) readItem(i int) int {
	sentence, comments := ch.sentences[i], ch.commentsBefore(i)
	if !prover.OpensProof(sentence) {
		if ch.addPages(comments, i); len(ch.items) == 0 || ch.items[len(ch.items)-1].kind != page {
			ch.items = append(ch.items, &item{from: i})
		}
		ch.items[len(ch.items)-1].to = i + 1
		return i + 1
	}
	lemma := &item{kind: example, name: sentence.DeclaredName(), from: i, to: i + 1}
	if sentence.Doc != "" && len(comments) > 0 {
		lemma.prose, comments = comments[len(comments)-1], comments[:len(comments)-1]
	}
	sentence.Doc = lemma.prose // without its indentation
	marks, isExercise := exercise.Parse(sentence)
	if lemma.prose = marks.Prose; isExercise {
		lemma.kind, lemma.exercise = task, marks
	}
	for lemma.to < len(ch.sentences) && !prover.Declares(ch.sentences[lemma.to]) && !endsProof(ch.sentences[lemma.to-1]) {
		lemma.to++
	}
	ch.addPages(comments, i)
	ch.items = append(ch.items, lemma)
	return lemma.to
}

func endsProof(sentence syntax.Sentence) bool {
	return slices.Contains([]string{"Qed", "Admitted", "Abort"}, sentence.Keyword())
}

func (ch *chapter) addPages(comments []string, at int) {
	for _, comment := range comments {
		current := &item{from: at, to: at}
		for paragraph := range strings.SplitSeq(comment, "\n\n") {
			if current.prose != "" && strings.Count(current.prose+paragraph, "\n") >= pageLines {
				ch.items, current = append(ch.items, current), &item{from: at, to: at}
			}
			current.prose += paragraph + "\n\n"
		}
		ch.items = append(ch.items, current)
	}
}

// commentsBefore gives the comments between a sentence and the one before it, without brackets and indentation.
func (ch *chapter) commentsBefore(i int) (comments []string) {
	start, end := 0, len(ch.text)
	if i > 0 {
		start = ch.sentences[i-1].End.Offset
	}
	if i < len(ch.sentences) {
		end = ch.sentences[i].Start.Offset
	}
	gap, depth, opened := ch.text[start:end], 0, 0
	for at := 0; at+1 < len(gap); at++ {
		switch gap[at : at+2] {
		case "(*":
			if at, depth = at+1, depth+1; depth == 1 {
				opened = at + 1
			}
		case "*)":
			if depth--; depth == 0 {
				if comment := dedent(strings.Trim(gap[opened:at], "*")); comment != "" {
					comments = append(comments, comment)
				}
			}
			at++
		}
	}
	return comments
}

// dedent removes the indentation that the lines of a comment share after its first.
func dedent(comment string) string {
	lines := strings.Split(strings.ReplaceAll(comment, "\t", "    "), "\n")
	margin := len("(* ")
	if first := slices.IndexFunc(lines[1:], func(line string) bool { return strings.TrimSpace(line) != "" }); first == 0 {
		margin = indentation(lines[1])
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(line[min(margin, indentation(line)):], " \r")
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

// source is the text of the sentences from one up to another, as it was written.
func (ch *chapter) source(from, to int) string {
	if from >= to {
		return ""
	}
	start := ch.sentences[from].Start.Offset
	if line := ch.text[strings.LastIndexByte(ch.text[:start], '\n')+1 : start]; strings.TrimSpace(line) == "" {
		start -= len(line)
	}
	return ch.text[start:ch.sentences[to-1].End.Offset]
}

// exercises lists the positions of the exercises among the items.
func (ch *chapter) exercises() (positions []int) {
	for i, it := range ch.items {
		if it.kind == task {
			positions = append(positions, i)
		}
	}
	return positions
}
