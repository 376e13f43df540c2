// Package experiment answers the commands that run programs: Dist, Tree, Sample and Refute.
// It proves nothing.
package experiment

import (
	"strings"

	"eris-prove/prover/fault"
	"eris-prove/prover/goal"
	"eris-prove/prover/kernel"
	"eris-prove/prover/machine"
	"eris-prove/syntax"
)

// Answer is the [goal.Query] for these commands. It also warns of a lemma that is vacuous.
func Answer(c *goal.Context, g *goal.Goal, command syntax.Command) bool {
	switch command := command.(type) {
	case *syntax.Dist:
		l := newLab(c)
		l.say(l.explore(l.program(g, command.Program), machine.Options{}).Distribution().Chart(l.style()))
	case *syntax.Tree:
		newLab(c).tree(g, command)
	case *syntax.Sample:
		newLab(c).sample(g, command)
	case *syntax.Refute:
		if g == nil {
			fault.Raise(fault.Tactic, nil, "Refute: there is no goal here; state a Lemma first")
		}
		c.Say(newLab(c).refute(g))
	case *syntax.Lemma:
		warnIfVacuous(c, g)
		return false
	default:
		return false
	}
	return true
}

func (l *lab) say(drawing string) { l.Say(strings.TrimSuffix(drawing, "\n")) }

func (l *lab) style() machine.Style { return l.translator.Style(l.Printer) }

func (l *lab) program(g *goal.Goal, source syntax.Expr) (e *machine.Expr) {
	t := l.Scope(g, nil).Program(source)
	fault.At(source, func() { e = l.translator.Expr(t) })
	return e
}

func (l *lab) tree(g *goal.Goal, command *syntax.Tree) {
	graph := l.explore(l.program(g, command.Program), machine.Options{})
	draw := func(post machine.Postcondition) {
		tree, err := graph.Tree(l.Cancel(), machine.TreeOptions{Post: post})
		stopIfCancelled(err)
		l.say(tree.Text(l.style()))
	}
	if command.Post == nil {
		draw(nil)
		return
	}
	event := l.Term(g, &syntax.Prob{Span: command.Span, Program: command.Program, Post: *command.Post}, kernel.Real())
	fault.At(command.Post, func() { draw(l.translator.Postcondition(event.Arg())) })
}

// maxRuns keeps a sentence, which shows no progress, short.
const maxRuns = 1_000_000

func (l *lab) sample(g *goal.Goal, command *syntax.Sample) {
	if command.Runs < 1 || command.Runs > maxRuns {
		fault.Raise(fault.Limit, nil, "Sample: the number of runs must lie between 1 and %d; the command eris-prove sample takes more", maxRuns)
	}
	histogram, err := machine.Sample(l.Cancel(), l.program(g, command.Program), command.Runs, machine.SampleOptions{})
	stopIfCancelled(err)
	l.say(histogram.Chart(l.style()))
}

// stopIfCancelled takes an error of the machine, which has no other.
func stopIfCancelled(err error) {
	if err != nil {
		panic(fault.Interrupted{})
	}
}
