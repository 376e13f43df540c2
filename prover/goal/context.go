package goal

import (
	"context"
	"fmt"
	"slices"

	"eris-prove/prover/elab"
	"eris-prove/prover/env"
	"eris-prove/prover/fault"
	"eris-prove/prover/kernel"
	"eris-prove/prover/logic"
	"eris-prove/prover/pretty"
	"eris-prove/syntax"
)

// Limits on one sentence. They count steps, not seconds, so a proof that passes on one machine passes on all.
const (
	MaxSteps       = 20_000_000
	MaxGoals       = 10_000 // that one sentence leaves
	MaxRepeats     = 10_000 // rounds of repeat or do
	MaxGrowth      = 500    // rounds of repeat in a row that enlarge the conclusion
	MaxTacticDepth = 1_000  // of users' tactics that call each other
)

// What work counts as, where it takes much longer than a step of search.
const (
	stepsPerTactic     = 400
	stepsPerHypothesis = 40 // of each goal that is deferred
	stepsPerToken      = 50
)

// A Tactic proves g: it returns a theorem with g's conclusion, from no more than g's hypotheses.
// It fails by calling [Context.Failf].
type Tactic func(g *Goal) kernel.Theorem

// A Subgoal is a goal that a theorem still rests on.
type Subgoal struct {
	*Goal
	assumption kernel.Assumption
	side       bool
}

// A Context is all that tactics and queries can reach while one sentence runs.
type Context struct {
	logic.Rules
	Table   *Table
	Printer pretty.Printer

	cancel   context.Context
	steps    int          // of search
	spent    int          // on other work
	call     *syntax.Call // the tactic that messages are about
	depth    int          // of users' tactics
	cache    *env.Cache
	deferred []Subgoal
	output   []string
	warnings []string
}

// NewContext prepares to run one sentence.
func NewContext(cancel context.Context, e *env.Env, table *Table, style pretty.Style) *Context {
	c := &Context{Table: table, Printer: pretty.Printer{Env: e, Style: style}, cancel: cancel}
	c.Rules = logic.New(e, c.tick)
	c.Spend = c.spend
	return c
}

func (c *Context) tick() {
	const stepsPerPoll = 64
	if c.steps%stepsPerPoll == 0 {
		c.spend(0)
	}
	c.steps++
}

func (c *Context) spend(steps int) {
	if c.cancel.Err() != nil {
		panic(fault.Interrupted{})
	}
	if c.spent += steps; c.steps+c.spent > MaxSteps {
		fault.Raise(fault.Limit, nil, "this sentence was stopped after %d steps of search", MaxSteps)
	}
}

// Cancel ends when the user presses Ctrl-C.
func (c *Context) Cancel() context.Context { return c.cancel }

// IsSpent reports whether the sentence has passed [MaxSteps].
func (c *Context) IsSpent() bool { return c.steps+c.spent > MaxSteps }

// Steps is how many steps of search the sentence has taken.
func (c *Context) Steps() int { return c.steps }

// ProofCache lasts as long as the proof that the sentence is a step of. Undo does not empty it, so it is for what
// holds whatever the goal.
func (c *Context) ProofCache() *env.Cache {
	if c.cache == nil {
		c.cache = &env.Cache{}
	}
	return c.cache
}

// Say adds a paragraph to the sentence's answer.
func (c *Context) Say(text string) { c.output = append(c.output, text) }

// Warn adds a warning, which does not fail the sentence.
func (c *Context) Warn(text string) { c.warnings = append(c.warnings, text) }

// Output gives what was said, and what was warned of.
func (c *Context) Output() (said, warnings []string) { return c.output, c.warnings }

// Sprintf is fmt.Sprintf in which %v prints a term, a type or a theorem as the user would write it.
func (c *Context) Sprintf(format string, args ...any) string {
	shown := slices.Clone(args)
	for i, arg := range shown {
		switch arg := arg.(type) {
		case kernel.Term:
			shown[i] = c.Printer.Term(arg)
		case kernel.Theorem:
			shown[i] = c.Printer.Term(arg.Conclusion())
		case kernel.Type:
			shown[i] = c.Printer.Type(arg)
		case func() string:
			shown[i] = arg()
		}
	}
	return fmt.Sprintf(format, shown...)
}

// Failf fails the running tactic, whose name starts the message. The format is that of [Context.Sprintf].
// Nothing is printed unless the user sees it; pass a func() string for anything else that is costly.
func (c *Context) Failf(format string, args ...any) { c.FailAt(nil, format, args...) }

// FailAt is Failf with the caret under one argument of the tactic.
func (c *Context) FailAt(where syntax.Node, format string, args ...any) {
	panic(c.failure(where, func() string { return c.Sprintf(format, args...) }))
}

func (c *Context) failure(where syntax.Node, message func() string) *fault.Error {
	failure := &fault.Error{Kind: fault.Tactic, Message: message}
	if call := c.call; call != nil {
		failure.Span, failure.Message = call.Span, func() string { return call.Name.Name + ": " + message() }
	}
	if where != nil && where.Where() != (syntax.Span{}) {
		failure.Span = where.Where()
	}
	return failure
}

// Mismatch words how two terms differ: both of them, and the first place where they part.
func (c *Context) Mismatch(has, wants kernel.Term) func() string {
	return func() string {
		text := c.Sprintf("\n  have: %v\n  need: %v", has, wants)
		if x, y, differ := c.FirstDifference(has, wants); differ && !x.Equal(has) {
			text += c.Sprintf("\n  they first differ at %v against %v", x, y)
		}
		return text
	}
}

// Scope is what names mean in g. With a unifier, terms may have holes.
func (c *Context) Scope(g *Goal, u *logic.Unifier) elab.Scope {
	if g == nil {
		return elab.Scope{Rules: c.Rules, Unifier: u}
	}
	return elab.Scope{Rules: c.Rules, Types: g.Types, Vars: g.Vars, Unifier: u}
}

// Term elaborates an argument of a tactic, which may have no holes. If expected is zero, the type is inferred.
func (c *Context) Term(g *Goal, t syntax.Term, expected kernel.Type) kernel.Term {
	return c.Scope(g, nil).Term(t, expected)
}

// Defer leaves g to the user. As a [Tactic], it is the one that does nothing.
// Subgoals appear in the order in which they were deferred.
func (c *Context) Defer(g *Goal) kernel.Theorem {
	if len(c.deferred) >= MaxGoals {
		fault.Raise(fault.Limit, nil, "this would leave more than %d goals", MaxGoals)
	}
	c.Spend(stepsPerHypothesis * len(g.Hyps))
	th, assumption := kernel.Postulate(kernel.Label{}, kernel.Subgoal, g.props(), g.Conclusion)
	c.deferred = append(c.deferred, Subgoal{Goal: g, assumption: assumption})
	return th
}

// DeferSide leaves a side condition to the user, after the main goals of the running tactic.
func (c *Context) DeferSide(g *Goal) kernel.Theorem {
	th := c.Defer(g)
	c.deferred[len(c.deferred)-1].side = true
	return th
}

// Attempt runs f, and backtracks if it fails. It catches neither Ctrl-C, nor a limit, nor a syntax error.
func (c *Context) Attempt(f func() kernel.Theorem) (th kernel.Theorem, failure *fault.Error) {
	deferred, output, warnings, call, depth := len(c.deferred), len(c.output), len(c.warnings), c.call, c.depth
	if failure = fault.Catch(func() { th = f() }); failure != nil {
		if failure.Kind == fault.Limit || failure.Kind == fault.Syntax {
			panic(failure)
		}
		c.deferred, c.output, c.warnings = c.deferred[:deferred], c.output[:output], c.warnings[:warnings]
		c.call, c.depth = call, depth
	}
	return th, failure
}

// Collect runs a tactic and takes over the subgoals that it deferred. The caller closes each with
// [Context.Close], if only by deferring it again. The theorem is checked against g.
func (c *Context) Collect(tactic Tactic, g *Goal) (kernel.Theorem, []Subgoal) {
	start := len(c.deferred)
	th := tactic(g)
	if th.IsZero() || !th.Conclusion().Equal(g.Conclusion) {
		fault.Raise(fault.Internal, nil, "a tactic proved something other than its goal. That is a bug in eris-prove, not in your proof")
	}
	var main, side []Subgoal
	if len(c.deferred) > start {
		needed := map[kernel.Assumption]bool{}
		for _, a := range th.Assumptions() {
			needed[a] = true
		}
		for _, s := range c.deferred[start:] {
			if needed[s.assumption] && s.side {
				side = append(side, s)
			} else if needed[s.assumption] {
				main = append(main, s)
			}
			delete(needed, s.assumption) // a goal that was kept twice must not count as two
		}
	}
	c.deferred = c.deferred[:start]
	return th, append(main, side...)
}

// Close runs a tactic on a subgoal of th, which then rests on that tactic's subgoals instead.
func (c *Context) Close(th kernel.Theorem, s Subgoal, tactic Tactic) kernel.Theorem {
	return kernel.Discharge(th, s.assumption, tactic(s.Goal))
}

// Keep leaves a subgoal to the user as it is, and in its turn.
func (c *Context) Keep(s Subgoal) {
	s.side = false
	c.deferred = append(c.deferred, s)
}

// Then runs first on g, and next on each subgoal.
func (c *Context) Then(first Tactic, g *Goal, next Tactic) kernel.Theorem {
	th, subgoals := c.Collect(first, g)
	for _, s := range subgoals {
		th = c.Close(th, s, next)
	}
	return th
}

// Solve reports whether a tactic proves g with nothing left.
func (c *Context) Solve(tactic Tactic, g *Goal) (kernel.Theorem, bool) {
	left := 0
	th, failure := c.Attempt(func() kernel.Theorem {
		th, subgoals := c.Collect(tactic, g)
		left = len(subgoals)
		return th
	})
	return th, failure == nil && left == 0
}
