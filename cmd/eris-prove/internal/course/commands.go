package course

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fatih/color"
	"github.com/mattn/go-runewidth"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
)

const help = `  Enter       turn the page, or run the next step of an example
  :hint       the next hint
  :solution   our proof
  :mine       your proof, and your earlier tries
  :undo       take back a step
  :redo       start this exercise or example again
  :back       the page before
  :skip       the page after, whatever is left to do here
  :list       the chapters; :list 3 for the exercises of one
  :go 3       chapter 3; :go 3.2 for its second exercise
  :quit       leave; so does Ctrl-D

Tactics end with a full stop. ` + "`Help intros.`" + ` explains one, ` + "`Show.`" + ` shows the goal again, and ` + "`Print name.`" + ` a
definition or a lemma. ` + "`Hint.`" + ` lists steps that work on the goal. Tab completes names, and ` + "`Help symbols.`" + ` says how to type symbols.`

var commandNames = []string{"hint", "solution", "mine", "undo", "redo", "back", "skip", "next", "list", "go", "quit", "exit", "help", "qed"}

// Steer takes Enter and the commands. Their colon may be left out, and with it they may be shortened.
func (t *tutor) Steer(line string) bool {
	words := strings.Fields(strings.TrimSuffix(strings.TrimSpace(line), "."))
	if len(words) == 0 {
		if strings.TrimSpace(line) != "" {
			return false
		}
		t.enter()
		return true
	}
	name, hasColon := strings.CutPrefix(words[0], ":")
	if name == "?" {
		name = "help"
	}
	i := slices.IndexFunc(commandNames, func(known string) bool {
		return known == name || hasColon && name != "" && strings.HasPrefix(known, name)
	})
	switch {
	case i >= 0:
		t.obey(commandNames[i], strings.Join(words[1:], "."))
	case hasColon:
		t.Errs.Line("there is no command :"+name+fault.DidYouMean(name, commandNames), color.FgRed)
		t.write.note("`:help` lists them.")
	}
	return i >= 0 || hasColon
}

func (t *tutor) obey(command, argument string) {
	onExercise := map[string]func(*item){"hint": t.hint, "solution": t.solution, "mine": t.showOwnWork}
	if act, ok := onExercise[command]; ok && t.item().kind == task {
		act(t.item())
		return
	} else if ok {
		t.write.note("`:" + command + "` is for exercises. Press Enter to go on.")
		return
	}
	switch command {
	case "undo":
		t.session.Type(strings.TrimSpace("Undo "+argument) + ".")
	case "qed": // every other word of a proof starts in lower case
		t.session.Type("Qed.")
	case "redo":
		t.redo()
	case "back":
		t.back()
	case "skip", "next":
		t.next()
	case "list":
		t.list(argument)
	case "go":
		t.goTo(argument)
	case "quit", "exit":
		t.session.Quit()
	default:
		if argument != "" {
			t.session.Type("Help " + argument + ".")
		} else {
			t.write.prose(help)
		}
	}
}

func (t *tutor) enter() {
	it := t.item()
	switch proof, _ := t.session.State().Proof(); {
	case it.kind == example:
		t.stepExample(it)
	case proof == nil || t.session.State() == t.start && t.record(it).Proof != "":
		t.next()
	case len(proof.Goals())+len(proof.Waiting()) == 0:
		t.write.note("Type `Qed.` to finish.")
	default:
		t.write.note("It is your turn: type a tactic, with its full stop. Or `:hint`, `:skip`, `:help`.")
	}
}

// ordinal reads a number from 1 to count, and gives it counted from 0.
func (t *tutor) ordinal(text string, count int, noun string) (int, bool) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > count {
		t.Errs.Line(fmt.Sprintf("there is no %s %s: the choice is among %s", noun, text, goal.Count(count, noun)), color.FgRed)
		return 0, false
	}
	return n - 1, true
}

func (t *tutor) goTo(target string) {
	if target == "" {
		t.write.note("Say where: `:go 3` for a chapter, `:go 3.2` for an exercise, or the name of a lemma.")
		return
	}
	for i, ch := range t.course.chapters {
		if position := slices.IndexFunc(ch.items, func(it *item) bool { return it.name == target }); position >= 0 {
			t.open(i, position)
			return
		}
	}
	first, second, hasExercise := strings.Cut(target, ".")
	chapter, ok := t.ordinal(first, len(t.course.chapters), "chapter")
	if !ok {
		return
	}
	if exercises := t.course.chapters[chapter].exercises(); !hasExercise {
		t.open(chapter, 0)
	} else if n, ok := t.ordinal(second, len(exercises), "exercise"); ok {
		t.open(chapter, exercises[n])
	}
}

func (t *tutor) score(ch *chapter) (solved, all int) {
	for _, position := range ch.exercises() {
		if all++; t.ledger.current().record(ch.key, ch.items[position].name).Proof != "" {
			solved++
		}
	}
	return solved, all
}

func (t *tutor) list(argument string) {
	t.ledger.refresh()
	if argument != "" {
		if chapter, ok := t.ordinal(argument, len(t.course.chapters), "chapter"); ok {
			t.listExercises(chapter)
		}
		return
	}
	width := 0
	for _, ch := range t.course.chapters {
		width = max(width, runewidth.StringWidth(ch.title))
	}
	for i, ch := range t.course.chapters {
		solved, all := t.score(ch)
		t.row(i == t.chapter, solved == all, fmt.Sprintf("%2d  %s  %d of %d", i+1, runewidth.FillRight(ch.title, width), solved, all))
	}
}

func (t *tutor) listExercises(chapter int) {
	ch := t.course.chapters[chapter]
	for n, position := range ch.exercises() {
		name := ch.items[position].name
		r, status := t.ledger.current().record(ch.key, name), ""
		switch {
		case r.Proof != "" && r.SawSolution:
			status = "solved, after seeing the solution"
		case r.Proof != "":
			status = "solved"
		case r.Draft != "":
			status = "begun"
		}
		t.row(chapter == t.chapter && position == t.position, r.Proof != "", fmt.Sprintf("%2d.%d  %s %s", chapter+1, n+1, runewidth.FillRight(name, 24), status))
	}
}

func (t *tutor) row(isHere, isDone bool, text string) {
	mark, look := "  ", []color.Attribute(nil)
	if isHere {
		mark = "> "
	}
	if isDone {
		look = append(look, color.FgGreen)
	}
	t.Out.Line(strings.TrimRight(mark+text, " "), look...)
}

// sumUp is the page at the end of a chapter.
func (t *tutor) sumUp() {
	solved, all := t.score(t.here())
	t.write.prose(fmt.Sprintf("That is the end of chapter %d. You have solved %d of its %s.", t.chapter+1, solved, goal.Count(all, "exercise")))
	t.listExercises(t.chapter)
	t.Out.Print("\n")
	if t.chapter+1 < len(t.course.chapters) {
		t.write.prose("Next: " + t.course.chapters[t.chapter+1].title + ".")
	} else {
		t.write.prose("It is the end of the course too.")
	}
}

// sayGoodbye prints the work that could not be saved, so that it is not lost.
func (t *tutor) sayGoodbye() {
	if !t.ledger.failing {
		t.write.note("Your progress is saved. The same command brings you back here.")
		return
	}
	if t.ledger.update(func(*courseProgress) {}); !t.ledger.failing {
		return
	}
	if data, err := encode(t.ledger.known); err == nil {
		t.Out.Line("Your progress could not be saved. Put this in a file, and name that with --progress:\n\n" + string(data))
	}
}
