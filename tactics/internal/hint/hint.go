// Package hint answers Hint: it tries plausible next steps, and lists those that work.
package hint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/logic"
	"eris-prove/syntax"
)

const (
	stepsPerTrial = 20_000
	maxTotalSteps = 200_000
	maxClosing    = 2
	maxListed     = 8
)

// Answer is the [goal.Query] for Hint.
func Answer(c *goal.Context, g *goal.Goal, command syntax.Command) bool {
	if _, ok := command.(*syntax.Hint); !ok {
		return false
	}
	if g == nil {
		fault.Raise(fault.Tactic, nil, "Hint: there is no goal here")
	}
	a := &adviser{Context: c, goal: g}
	if mode, ok := logic.AsProofMode(g.Conclusion); ok {
		a.inProofMode(mode)
	} else {
		a.inPureLogic()
	}
	c.Say(a.list())
	return true
}

// An adviser tries steps on one goal, best first.
type adviser struct {
	*goal.Context
	goal            *goal.Goal
	closing, others []step
	notes           []string
	spent           int
}

// A step is a tactic that works, with what it leaves.
type step struct {
	text  string
	goals []goal.Subgoal
}

// aside runs f where it can neither speak to the user nor take long, and reports whether it went well.
func (a *adviser) aside(f func(c *goal.Context)) bool {
	if a.spent > maxTotalSteps {
		return false
	}
	c := a.Aside(stepsPerTrial)
	before := c.Steps()
	failure := fault.Catch(func() { f(c) })
	a.spent += c.Steps() - before
	_, warnings := c.Output()
	return failure == nil && len(warnings) == 0
}

func (a *adviser) run(text string) (s step, ok bool) {
	tree, err := syntax.ParseTactic(text)
	s.text = text
	return s, err == nil && a.aside(func(c *goal.Context) { _, s.goals = c.Collect(c.Interpret(tree), a.goal) })
}

// try lists a step if it works, and does something that no better one does. It reports whether it works.
func (a *adviser) try(format string, args ...any) bool {
	s, ok := a.run(fmt.Sprintf(format, args...))
	sameGoals := func(other step) bool {
		return slices.EqualFunc(s.goals, other.goals, func(g, h goal.Subgoal) bool { return g.Same(h.Goal) })
	}
	switch {
	case !ok || len(s.goals) == 1 && s.goals[0].Same(a.goal):
		return false
	case len(s.goals) == 0:
		a.closing = append(a.closing, s)
	case !slices.ContainsFunc(a.others, sameGoals):
		a.others = append(a.others, s)
	}
	return true
}

// tryToClose lists the first of some steps that closes the goal.
func (a *adviser) tryToClose(texts ...string) {
	for _, text := range texts {
		if len(a.closing) >= maxClosing {
			return
		}
		if s, ok := a.run(text); ok && len(s.goals) == 0 {
			a.closing = append(a.closing, s)
			return
		}
	}
}

// list gives the steps as a script would have them, so that any line can be pasted whole.
func (a *adviser) list() string {
	steps := slices.Concat(a.closing[:min(len(a.closing), maxClosing)], a.others)
	if len(steps) == 0 {
		return strings.Join(append([]string{"None of the usual steps works here. Refute looks for a counterexample, and Search goal for lemmas that fit."}, a.notes...), "\n")
	}
	const widest = 36
	steps, width := steps[:min(len(steps), maxListed)], 0
	for _, s := range steps {
		if own := runewidth.StringWidth(s.text) + 1; own <= widest {
			width = max(width, own)
		}
	}
	lines := []string{"These steps work here:"}
	for _, s := range steps {
		effect := "closes the goal"
		if len(s.goals) > 0 {
			effect = "leaves " + goal.Count(len(s.goals), "goal")
		}
		lines = append(lines, fmt.Sprintf("  %s  (* %s *)", runewidth.FillRight(s.text+".", width), effect))
	}
	return strings.Join(append(lines, a.notes...), "\n")
}

// names hands out names that the goal does not use.
type names struct{ taken []string }

func (a *adviser) names() *names {
	n := &names{a.goal.Names()}
	if mode, ok := logic.AsProofMode(a.goal.Conclusion); ok {
		for _, r := range resources(mode) {
			n.taken = append(n.taken, r.Name)
		}
	}
	return n
}

func (n *names) fresh(stem string) string {
	name := stem
	for i := 0; slices.Contains(n.taken, name); i++ {
		name = fmt.Sprint(stem, i)
	}
	n.taken = append(n.taken, name)
	return name
}

// without frees the name of a hypothesis that the step uses up.
func (n *names) without(name string) *names {
	n.taken = slices.DeleteFunc(n.taken, func(other string) bool { return other == name })
	return n
}
